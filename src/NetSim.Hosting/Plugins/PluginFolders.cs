namespace NetSim.Hosting;

internal static class PluginFolders
{
    private const string DependencyList = ".deps.json";

    /// <summary>Where a user keeps plugins for every run of the command.</summary>
    public static string OfUser =>
        Path.Combine(Environment.GetFolderPath(Environment.SpecialFolder.UserProfile), ".netsim", "plugins");

    /// <summary>The main assemblies in a folder, and in the folders directly under it. Under a plugin's own folder, only other builds count.</summary>
    public static List<string> Assemblies(string folder)
    {
        List<string> own = MainAssemblies(folder),
            found = [.. own];
        foreach (string child in Sorted(Directory.GetDirectories(folder, "*", new EnumerationOptions())))
        {
            found.AddRange(
                MainAssemblies(child)
                    .FindAll(library =>
                        !own.Exists(IsBuild)
                        || (
                            IsBuild(library)
                            && !own.Exists(above => Path.GetFileName(above) == Path.GetFileName(library))
                        )
                    )
            );
        }

        return found;
    }

    private static bool IsBuild(string library) => File.Exists(library[..^4] + DependencyList);

    /// <summary>A build names its main assembly with a list of dependencies. Failing that it is named as its folder, or stands alone.</summary>
    private static List<string> MainAssemblies(string folder)
    {
        string[] libraries = Sorted(Directory.GetFiles(folder, "*.dll", new EnumerationOptions()));
        List<string> main = [.. Array.FindAll(libraries, IsBuild)];
        return main.Count > 0
            ? main
            :
            [
                .. Array.FindAll(libraries, library =>
                    libraries.Length == 1 || Path.GetFileNameWithoutExtension(library) == Path.GetFileName(folder)
                ),
            ];
    }

    private static string[] Sorted(string[] paths)
    {
        Array.Sort(paths, StringComparer.Ordinal);
        return paths;
    }
}
