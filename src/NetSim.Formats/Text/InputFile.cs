namespace NetSim.Formats;

internal static class InputFile
{
    private const int WorthMapping = 1 << 20;

    /// <summary>The path of a file that another names. One saved on Windows may part its folders with backslashes. The command line has no lines, and names files from the current folder.</summary>
    public static string Beside(SourceLocation namedAt, string name) =>
        Path.Combine(namedAt.Line > 0 ? Path.GetDirectoryName(namedAt.File) ?? "" : "", name.Replace('\\', '/'));

    /// <summary>Calls a reader with the whole file, or throws an <see cref="InputException"/> that says why not.</summary>
    /// <param name="path">As the user gave it.</param>
    /// <param name="namedAt">Where another file names this one, if it does.</param>
    /// <param name="read">It must not keep the bytes.</param>
    public static T Read<T>(string path, SourceLocation? namedAt, Func<ReadOnlyMemory<byte>, T> read)
    {
        ReadOnlyMemory<byte> bytes = Open(path, namedAt, out MappedFile? mapped);
        using (mapped)
        {
            return read(bytes);
        }
    }

    private static ReadOnlyMemory<byte> Open(string path, SourceLocation? namedAt, out MappedFile? mapped)
    {
        mapped = null;
        try
        {
            if (Directory.Exists(path))
            {
                throw Refusal("is a folder. Name a file in it.");
            }

            using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0);
            if (stream.CanSeek && stream.Length >= WorthMapping)
            {
                mapped = stream.Length <= Limits.FileBytes ? new MappedFile(stream) : throw TooLarge();
                return mapped.Memory;
            }

            if (stream.CanSeek && stream.Length > 0)
            {
                byte[] bytes = new byte[stream.Length];
                stream.ReadExactly(bytes);
                return bytes;
            }

            // A pipe or a device has no length, and may have no end.
            using var copy = new MemoryStream();
            byte[] buffer = new byte[1 << 16];
            for (int read; (read = stream.Read(buffer)) > 0; )
            {
                copy.Write(buffer, 0, copy.Length + read <= Limits.FileBytes ? read : throw TooLarge());
            }

            return copy.ToArray();
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException)
        {
            throw Refusal("does not exist. " + Neighbour(path));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw Refusal($"cannot be read: {error.Message}");
        }

        InputException TooLarge() => Refusal($"is larger than the limit of {Limits.FileBytes >> 20} MB for a file.");

        InputException Refusal(string why) =>
            namedAt is { } at
                ? new(at, $"the file '{path}' {why}")
                : new(new SourceLocation(path, 0), $"this file {why}");
    }

    private static string Neighbour(string path)
    {
        string folder = Path.GetDirectoryName(path) is { Length: > 0 } given ? given : ".";
        IEnumerable<string> files = Directory.Exists(folder)
            ? Directory.EnumerateFiles(folder, "*", new EnumerationOptions())
            : [];
        return Words.Nearest(Path.GetFileName(path), files.Select(file => Path.GetFileName(file))) is { } nearest
            ? $"Did you mean '{nearest}'?"
            : "Check the path.";
    }
}
