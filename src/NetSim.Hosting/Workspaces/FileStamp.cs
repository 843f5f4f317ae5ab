namespace NetSim.Hosting;

/// <summary>The length of a file and the time of its last change, by which a change on disk is noticed.</summary>
internal sealed record FileStamp(long Length, DateTime LastWrite)
{
    /// <summary>Null where there is no such file. A symbolic link has the stamp of the file that it leads to.</summary>
    public static FileStamp? Of(string path)
    {
        if (!File.Exists(path))
        {
            return null;
        }

        try
        {
            var file = new FileInfo(path);
            FileInfo target = file.ResolveLinkTarget(returnFinalTarget: true) as FileInfo ?? file;
            return target.Exists ? new FileStamp(target.Length, target.LastWriteTimeUtc) : null;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // The error can be ignored here: reading the file will meet the same error, and report it.
            return null;
        }
    }
}
