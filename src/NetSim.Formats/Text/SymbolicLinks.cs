namespace NetSim.Formats;

/// <summary>Finds the file that a path really leads to.</summary>
internal static class SymbolicLinks
{
    /// <summary>The full path of a file or, if the file is a symbolic link, of the link's final target.</summary>
    public static string Follow(string path)
    {
        string fullPath = Path.GetFullPath(path);
        if (!File.Exists(fullPath))
        {
            return fullPath;
        }

        FileSystemInfo? target = File.ResolveLinkTarget(fullPath, returnFinalTarget: true);
        return target?.FullName ?? fullPath;
    }
}
