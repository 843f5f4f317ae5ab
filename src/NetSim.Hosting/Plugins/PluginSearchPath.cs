namespace NetSim.Hosting;

/// <summary>
/// The folders in which a host looks for plugins, in the order of their precedence: the shipped plugins, then the
/// folders that the caller named, then the user's own folder.
/// </summary>
internal sealed class PluginSearchPath
{
    /// <summary>What to tell a user whose program has been deployed without the shipped plugins.</summary>
    public const string MissingShippedPluginsAdvice =
        "The shipped solvers belong in 'plugins' beside the program, where the package NetSim puts them.";

    private readonly List<string> namedFolders;

    private PluginSearchPath(List<string> folders, List<string> namedFolders)
    {
        Folders = folders;
        this.namedFolders = namedFolders;
    }

    /// <summary>The folder beside the program that holds the plugins which come with NetSim.</summary>
    public static string ShippedFolder { get; } = Path.Combine(AppContext.BaseDirectory, "plugins");

    /// <summary>Full paths. The shipped folder and the user's folder need not exist.</summary>
    public IReadOnlyList<string> Folders { get; }

    /// <summary>Where a user keeps plugins for every run of the command.</summary>
    private static string UserFolder =>
        Path.Combine(Environment.GetFolderPath(Environment.SpecialFolder.UserProfile), ".netsim", "plugins");

    /// <exception cref="InputException">One of the named folders does not exist.</exception>
    public static PluginSearchPath From(IReadOnlyList<string> pluginFolders, bool includesUserFolder)
    {
        List<string> namedFolders = [];
        foreach (string folder in pluginFolders)
        {
            if (!Directory.Exists(folder))
            {
                throw new InputException(
                    new SourceLocation(folder, 0),
                    "this plugin folder does not exist. "
                        + "Name the folder that holds the plugin's .dll, or a folder of such folders."
                );
            }

            namedFolders.Add(Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder)));
        }

        List<string> folders = [ShippedFolder];
        folders.AddRange(namedFolders);
        if (includesUserFolder)
        {
            folders.Add(UserFolder);
        }

        return new PluginSearchPath(folders, namedFolders);
    }

    /// <summary>Whether the assembly at this path is one of the plugins that come with NetSim.</summary>
    public static bool IsShipped(string pluginPath) =>
        pluginPath.StartsWith(Path.Combine(ShippedFolder, "NetSim."), StringComparison.Ordinal);

    /// <summary>Whether the caller named this folder, and therefore expects it to hold a plugin.</summary>
    public bool WasNamed(string folder) => namedFolders.Contains(folder);
}
