namespace NetSim.Hosting;

/// <summary>
/// Tells which of the .dll files in a folder are plugins. A plugin's folder also holds the libraries that the plugin
/// depends on, and those must not be loaded as plugins themselves.
/// </summary>
internal static class PluginFinder
{
    /// <summary>
    /// A .NET build writes this list of dependencies for its main assembly only, and not for its libraries.
    /// </summary>
    private const string DependencyListExtension = ".deps.json";

    /// <summary>The main assembly of each plugin in a folder, and in the folders directly under it.</summary>
    public static List<string> FindPlugins(string folder)
    {
        List<string> topAssemblies = FindMainAssemblies(folder);
        bool isFolderOfOnePlugin = topAssemblies.Exists(HasDependencyList);

        var found = new List<string>(topAssemblies);
        foreach (string subfolder in Sort(Directory.GetDirectories(folder, "*", SkipHiddenAndUnreadable())))
        {
            foreach (string assembly in FindMainAssemblies(subfolder))
            {
                // The subfolders of a plugin's own folder hold parts of that plugin, such as its translations or a
                // published copy of it. An assembly there counts as a plugin only if it has its own list of
                // dependencies and a different file name.
                if (!isFolderOfOnePlugin || IsAnotherBuild(assembly, topAssemblies))
                {
                    found.Add(assembly);
                }
            }
        }

        return found;
    }

    /// <summary>
    /// The main assemblies of a folder are those with a list of dependencies. Where none has such a list, the main
    /// assembly is the only .dll in the folder, or the .dll that is named as the folder is.
    /// </summary>
    private static List<string> FindMainAssemblies(string folder)
    {
        List<string> libraries = Sort(Directory.GetFiles(folder, "*.dll", SkipHiddenAndUnreadable()));
        List<string> builds = libraries.FindAll(HasDependencyList);
        if (builds.Count > 0)
        {
            return builds;
        }

        if (libraries.Count == 1)
        {
            return libraries;
        }

        string folderName = Path.GetFileName(folder);
        return libraries.FindAll(library => Path.GetFileNameWithoutExtension(library) == folderName);
    }

    private static bool IsAnotherBuild(string assembly, List<string> knownAssemblies)
    {
        string fileName = Path.GetFileName(assembly);
        return HasDependencyList(assembly) && !knownAssemblies.Exists(known => Path.GetFileName(known) == fileName);
    }

    private static bool HasDependencyList(string assembly) =>
        File.Exists(Path.ChangeExtension(assembly, DependencyListExtension));

    /// <summary>By default, enumeration options skip hidden entries and those that may not be read.</summary>
    private static EnumerationOptions SkipHiddenAndUnreadable() => new();

    /// <summary>
    /// Where two plugins export one name the first found wins, so the order must not depend on the file system.
    /// </summary>
    private static List<string> Sort(string[] paths)
    {
        Array.Sort(paths, StringComparer.Ordinal);
        return new List<string>(paths);
    }
}
