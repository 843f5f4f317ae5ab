using System.CommandLine;
using NetSim.Hosting;

namespace NetSim.Cli;

/// <summary>The argument of every command that needs the solvers: where to look for more plugins.</summary>
internal sealed class PluginArguments
{
    private readonly Option<string[]> folders = new("--plugins")
    {
        HelpName = "DIR",
        Description = "A plugin's folder, or a folder of them. May be repeated.",
    };

    public void AddTo(Command command) => command.Add(folders);

    /// <summary>
    /// A host with these plugins and the user's own. The encoding is that of the CSV files that solvers read.
    /// </summary>
    public NetSimHost CreateHost(ParseResult parsed, string? encoding = null)
    {
        var options = new HostOptions
        {
            PluginFolders = parsed.GetValue(folders) ?? [],
            UserPlugins = true,
            Encoding = encoding,
        };
        return new NetSimHost(options);
    }
}
