using NetSim.Formats;

namespace NetSim.Hosting;

/// <summary>
/// Writes files that belong together, so that a failure or an interruption leaves none of them half written.
/// </summary>
public static class FileSet
{
    /// <summary>
    /// Writes each file under a temporary name in its folder, and then renames them all. Missing folders are made.
    /// </summary>
    /// <param name="files">The content of each file, keyed by its path. An existing file is replaced.</param>
    /// <param name="cancellation">Stops the writing before any file is replaced.</param>
    /// <exception cref="InputException">A file cannot be written.</exception>
    public static void Write(IReadOnlyDictionary<string, byte[]> files, CancellationToken cancellation = default)
    {
        using var output = new OutputFiles(cancellation);
        foreach ((string path, byte[] content) in files)
        {
            output.Write(path, stream => stream.Write(content));
        }

        output.Commit();
    }
}
