namespace NetSim.Formats;

/// <summary>Writes files beside their targets and moves them into place together, so that a failure or Ctrl-C leaves the old ones whole.</summary>
internal sealed class OutputFiles(CancellationToken cancellation) : IDisposable
{
    private readonly List<(string Temporary, string Target)> written = [];

    public void Write(string path, Action<Stream> write) => Guard(path, () =>
        {
            string target = Path.GetFullPath(path);
            if (Directory.Exists(target))
            {
                throw new IOException("a folder has that name.");
            }

            // Replacing a symbolic link would leave the file that the user keeps there out of date.
            target = File.Exists(target)
                ? File.ResolveLinkTarget(target, returnFinalTarget: true)?.FullName ?? target
                : target;
            string folder = Directory.CreateDirectory(Path.GetDirectoryName(target)!).FullName;
            string temporary = Path.Combine(folder, $".netsim-{Path.GetRandomFileName()}.tmp");
            using var stream = new FileStream(temporary, FileMode.CreateNew, FileAccess.Write, FileShare.None, 1 << 16);
            written.Add((temporary, target));
            write(stream);
            stream.Flush(flushToDisk: true);
            if (!OperatingSystem.IsWindows() && File.Exists(target))
            {
                File.SetUnixFileMode(temporary, File.GetUnixFileMode(target));
            }
        });

    public void Commit(params IEnumerable<string> remove)
    {
        cancellation.ThrowIfCancellationRequested();
        foreach ((string temporary, string target) in written)
        {
            Guard(target, () => File.Move(temporary, target, overwrite: true));
        }

        written.Clear();
        foreach (string path in remove)
        {
            Guard(path, () => File.Delete(path));
        }
    }

    public void Dispose() => written.ForEach(file => File.Delete(file.Temporary));

    private static void Guard(string path, Action action)
    {
        try
        {
            action();
        }
        catch (Exception error)
            when (error is IOException or UnauthorizedAccessException
                || (error is ArgumentException && path.Length == 0)
            )
        {
            throw new InputException(
                new SourceLocation(path, 0),
                File.Exists(Path.GetDirectoryName(path))
                    ? $"cannot be written: {Path.GetDirectoryName(path)} is a file, not a folder. Choose another place."
                    : $"cannot be written: {error.Message} Choose another place, or close the program that has it open."
            );
        }
    }
}
