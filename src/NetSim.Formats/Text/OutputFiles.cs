namespace NetSim.Formats;

/// <summary>
/// Writes a set of files so that a failure or Ctrl-C leaves the old files whole. <see cref="Write"/> puts each file
/// under a temporary name beside its target, and <see cref="Commit"/> then moves them all into place. Disposal deletes
/// whatever was not committed.
/// </summary>
internal sealed class OutputFiles(CancellationToken cancellation) : IDisposable
{
    private const int BufferBytes = 1 << 16;

    private readonly List<PendingFile> pendingFiles = [];

    /// <summary>Writes one file under a temporary name, and makes its folder if need be.</summary>
    /// <exception cref="InputException">The file cannot be written there.</exception>
    public void Write(string path, Action<Stream> write) => ExplainFailure(path, () => WriteTemporary(path, write));

    /// <summary>Moves every file that has been written into its place.</summary>
    /// <param name="remove">Files to delete afterwards, such as those left over from an earlier run.</param>
    /// <exception cref="InputException">A file cannot be moved or deleted.</exception>
    public void Commit(params IEnumerable<string> remove)
    {
        cancellation.ThrowIfCancellationRequested();
        foreach (PendingFile file in pendingFiles)
        {
            ExplainFailure(file.Target, () => File.Move(file.Temporary, file.Target, overwrite: true));
        }

        pendingFiles.Clear();
        foreach (string path in remove)
        {
            ExplainFailure(path, () => File.Delete(path));
        }
    }

    public void Dispose()
    {
        foreach (PendingFile file in pendingFiles)
        {
            File.Delete(file.Temporary);
        }
    }

    /// <summary>The full path of the file to replace or create.</summary>
    private static string ResolveTarget(string path)
    {
        string fullPath = Path.GetFullPath(path);
        if (Directory.Exists(fullPath))
        {
            throw new IOException("a folder has that name.");
        }

        // If the path is a symbolic link, the file that it points to is replaced. Replacing the link itself would leave
        // that file out of date.
        return SymbolicLinks.Follow(fullPath);
    }

    /// <summary>Does something to a file, and turns a refusal by the system into a problem for the user.</summary>
    private static void ExplainFailure(string path, Action action)
    {
        try
        {
            action();
        }
        catch (Exception error) when (IsFaultOfPath(error, path))
        {
            throw new InputException(new SourceLocation(path, 0), $"cannot be written: {DescribeFailure(error, path)}");
        }
    }

    /// <summary>
    /// Whether the user can mend the failure by choosing another path. An <c>ArgumentException</c> counts only if the
    /// path is empty, because otherwise it means a bug in the program.
    /// </summary>
    private static bool IsFaultOfPath(Exception error, string path) =>
        error is IOException or UnauthorizedAccessException || (error is ArgumentException && path.Length == 0);

    private static string DescribeFailure(Exception error, string path)
    {
        string? folder = Path.GetDirectoryName(path);
        if (File.Exists(folder))
        {
            return $"{folder} is a file, not a folder. Choose another place.";
        }

        return $"{error.Message} Choose another place, or close the program that has it open.";
    }

    private void WriteTemporary(string path, Action<Stream> write)
    {
        string target = ResolveTarget(path);
        string folder = Directory.CreateDirectory(Path.GetDirectoryName(target)!).FullName;
        string temporary = Path.Combine(folder, $".netsim-{Path.GetRandomFileName()}.tmp");
        using var stream = new FileStream(temporary, FileMode.CreateNew, FileAccess.Write, FileShare.None, BufferBytes);

        // The file is listed before it is written, so that disposal deletes it if the writing fails.
        pendingFiles.Add(new PendingFile(temporary, target));
        write(stream);
        stream.Flush(flushToDisk: true);

        // A file that is replaced keeps its permissions.
        if (!OperatingSystem.IsWindows() && File.Exists(target))
        {
            File.SetUnixFileMode(temporary, File.GetUnixFileMode(target));
        }
    }

    /// <summary>A file that has been written under a temporary path, and has yet to be moved to its target.</summary>
    private sealed record PendingFile(string Temporary, string Target);
}
