using System.CommandLine;
using NetSim.Hosting;

namespace NetSim.Cli;

/// <summary>The arguments of every command that reads a network: the file, its overrides and its encoding.</summary>
internal sealed class NetworkArguments(string fileArgumentName = "FILE")
{
    private readonly Argument<string> file = new(fileArgumentName) { Description = "A network: .yaml, .nsim or .inp." };
    private readonly Option<string[]> overrides = new("--set")
    {
        HelpName = "PATH=VALUE",
        Description = "Overrides a key of the file, as in blocks.north.layout=C2OD. May be repeated.",
    };
    private readonly Option<string> encoding = new("--encoding")
    {
        HelpName = "NAME",
        Description = "The code page of a file that is not Unicode, such as windows-1251.",
    };

    public void AddTo(Command command)
    {
        command.Add(file);
        command.Add(overrides);
        command.Add(encoding);
    }

    public string Path(ParseResult parsed) => parsed.GetRequiredValue(file);

    public string? Encoding(ParseResult parsed) => parsed.GetValue(encoding);

    /// <summary>
    /// Opens the file. If <paramref name="expectedRun"/> is given, the solver for that run is loaded on another thread
    /// meanwhile.
    /// </summary>
    public Workspace Open(ParseResult parsed, NetSimHost host, Terminal terminal, RunRequest? expectedRun = null)
    {
        var options = new WorkspaceOptions
        {
            Overrides = parsed.GetValue(overrides) ?? [],
            Encoding = Encoding(parsed),
            ExpectedRun = expectedRun,
            Cancellation = terminal.Cancellation,
        };
        return Workspace.Open(host, Path(parsed), options);
    }
}
