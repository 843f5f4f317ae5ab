namespace NetSim.Hosting;

internal static class PluginFolders
{
    private const string DependencyList = ".deps.json";

    /// <summary>Where a user keeps plugins for every run of the command.</summary>
    public static string OfUser => Path.Combine(Environment.GetFolderPath(Environment.SpecialFolder.UserProfile), ".netsim", "plugins");

    /// <summary>The main assemblies in a plugin's folder or, if it is not one, those lying in it and in the folders directly under it.</summary>
    public static List<string> Assemblies(string folder)
    {
        List<string> found = MainAssemblies(folder);
        if (!found.Exists(library => File.Exists(library[..^4] + DependencyList)))
        {
            foreach (string child in Sorted(Directory.GetDirectories(folder, "*", new EnumerationOptions())))
            {
                found.AddRange(MainAssemblies(child));
            }
        }

        return found;
    }

    /// <summary>A build names its main assembly with a list of dependencies. Failing that it is named as its folder, or stands alone.</summary>
    private static List<string> MainAssemblies(string folder)
    {
        string[] libraries = Sorted(Directory.GetFiles(folder, "*.dll", new EnumerationOptions()));
        List<string> main = [.. Array.FindAll(libraries, library => File.Exists(library[..^4] + DependencyList))];
        return main.Count > 0 ? main
            : [.. Array.FindAll(libraries, library => libraries.Length == 1 || Path.GetFileNameWithoutExtension(library) == Path.GetFileName(folder))];
    }

    private static string[] Sorted(string[] paths)
    {
        Array.Sort(paths, StringComparer.Ordinal);
        return paths;
    }
}
