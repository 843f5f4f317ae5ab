using System.CommandLine;
using NetSim.Hosting;

namespace NetSim.Cli;

/// <summary>
/// The arguments of every command that needs the solvers: where to look for more plugins, and which steady solver to
/// use.
/// </summary>
internal sealed class PluginArguments
{
    private readonly Option<string[]> folders = new("--plugins")
    {
        HelpName = "DIR",
        Description = "A plugin's folder, or a folder of them. May be repeated.",
    };
    private readonly Option<string> steady = new("--steady")
    {
        HelpName = "NAME",
        Description = "The steady solver under solvers such as sizing and transient. The default is looped.",
    };

    /// <summary>Adds <c>--plugins</c> alone, for a command that needs no steady solver.</summary>
    public void AddTo(Command command) => command.Add(folders);

    /// <summary>Adds <c>--plugins</c> and <c>--steady</c>, for a command that gives a network to the solvers.</summary>
    public void AddWithSteadyTo(Command command)
    {
        command.Add(folders);
        command.Add(steady);
    }

    /// <summary>
    /// A host with the plugins that <c>--plugins</c> names and those that the user has installed. The encoding is that
    /// of the CSV files that solvers read.
    /// </summary>
    public NetSimHost CreateHost(ParseResult parsed, string? encoding = null)
    {
        var options = new HostOptions
        {
            PluginFolders = parsed.GetValue(folders) ?? [],
            UserPlugins = true,
            Encoding = encoding,
            Steady = parsed.GetValue(steady),
        };
        return new NetSimHost(options);
    }
}
