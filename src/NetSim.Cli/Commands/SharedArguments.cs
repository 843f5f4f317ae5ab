using System.CommandLine;
using NetSim.Formats;
using NetSim.Hosting;

namespace NetSim.Cli;

/// <summary>The arguments of every command that reads a network.</summary>
internal sealed class NetworkArguments
{
    private readonly Argument<string> file;
    private readonly Option<string[]> set = new("--set")
    {
        HelpName = "PATH=VALUE",
        Description = "Overrides a key of the file, as in blocks.north.layout=C2OD. May be repeated.",
    };
    private readonly Option<string> encoding = new("--encoding")
    {
        HelpName = "NAME",
        Description = "The code page of a file that is not Unicode, such as windows-1251.",
    };

    public NetworkArguments(Command command, string name = "FILE")
    {
        command.Add(file = new(name) { Description = "A network: .yaml, .nsim or .inp." });
        command.Add(set);
        command.Add(encoding);
    }

    public string Path(ParseResult parsed) => parsed.GetRequiredValue(file);

    public string? Encoding(ParseResult parsed) => parsed.GetValue(encoding);

    public NetworkReading Read(ParseResult parsed, Terminal terminal) =>
        NetworkReading.OfFile(
            Path(parsed),
            new LoadOptions
            {
                Overrides = parsed.GetValue(set) ?? [],
                Encoding = Encoding(parsed),
                Cancellation = terminal.Cancellation,
            }
        );
}

/// <summary>The argument of every command that needs the solvers.</summary>
internal sealed class PluginArguments
{
    private readonly Option<string[]> folders = new("--plugins")
    {
        HelpName = "DIR",
        Description = "A plugin's folder, or a folder of them. May be repeated.",
    };

    public PluginArguments(Command command) => command.Add(folders);

    public NetSimHost Host(ParseResult parsed, string? encoding = null) =>
        new(
            new HostOptions
            {
                PluginFolders = parsed.GetValue(folders) ?? [],
                UserPlugins = true,
                Encoding = encoding,
            }
        );
}
