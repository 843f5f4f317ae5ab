namespace NetSim.Formats;

/// <summary>
/// Gets the bytes of any input file for its reader. Whatever goes wrong with the file becomes a problem that the user
/// can act on.
/// </summary>
internal static class InputFile
{
    /// <summary>From this many bytes on, a file is quicker to map into memory than to copy there.</summary>
    private const int LeastBytesToMap = 1 << 20;

    private const int PipeBufferBytes = 1 << 16;

    private const int BytesInMegabyte = 1 << 20;

    /// <summary>
    /// The path of a file that the input names. A name given in another file is relative to the folder of that other
    /// file. A name on the command line, whose location has line 0, is relative to the current folder.
    /// </summary>
    public static string ResolvePath(SourceLocation namedAt, string name)
    {
        string? folder = namedAt.Line > 0 ? Path.GetDirectoryName(namedAt.File) : null;

        // A file that was saved on Windows may separate its folders with backslashes.
        return Path.Combine(folder ?? "", name.Replace('\\', '/'));
    }

    /// <summary>Calls a reader with the whole file, and returns what the reader makes of it.</summary>
    /// <param name="path">The path as the user gave it.</param>
    /// <param name="namedAt">Where another file names this file, or null if none does.</param>
    /// <param name="read">The reader. It must not keep the bytes, which may be gone when it returns.</param>
    /// <exception cref="InputException">The file cannot be read.</exception>
    public static T Read<T>(string path, SourceLocation? namedAt, Func<ReadOnlyMemory<byte>, T> read)
    {
        ReadOnlyMemory<byte> bytes = Open(path, namedAt, out MappedFile? mapping);
        using (mapping)
        {
            return read(bytes);
        }
    }

    /// <summary>
    /// Gives the file's bytes. If they are mapped into memory, the caller must dispose of the mapping.
    /// </summary>
    private static ReadOnlyMemory<byte> Open(string path, SourceLocation? namedAt, out MappedFile? mapping)
    {
        mapping = null;
        if (Directory.Exists(path))
        {
            throw Refusal(path, namedAt, "is a folder. Name a file in it.");
        }

        try
        {
            using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0);

            // Some special files can seek, and report a length of zero although they have content.
            if (!stream.CanSeek || stream.Length == 0)
            {
                return ReadUnknownLength(stream, path, namedAt);
            }

            if (stream.Length > Limits.FileBytes)
            {
                throw TooLarge(path, namedAt);
            }

            if (stream.Length >= LeastBytesToMap)
            {
                mapping = new MappedFile(stream);
                return mapping.Memory;
            }

            byte[] bytes = new byte[stream.Length];
            stream.ReadExactly(bytes);
            return bytes;
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException)
        {
            throw Refusal(path, namedAt, $"does not exist. {SuggestSimilarFile(path)}");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw Refusal(path, namedAt, $"cannot be read: {error.Message}");
        }
    }

    /// <summary>Reads from a shell's pipe or from a device, which has no length and may have no end.</summary>
    private static byte[] ReadUnknownLength(FileStream stream, string path, SourceLocation? namedAt)
    {
        using var copy = new MemoryStream();
        byte[] buffer = new byte[PipeBufferBytes];
        while (true)
        {
            int bytesRead = stream.Read(buffer);
            if (bytesRead == 0)
            {
                return copy.ToArray();
            }

            if (copy.Length + bytesRead > Limits.FileBytes)
            {
                throw TooLarge(path, namedAt);
            }

            copy.Write(buffer, 0, bytesRead);
        }
    }

    /// <summary>
    /// A sentence for a file that does not exist. It offers a file with a similar name in the same folder.
    /// </summary>
    private static string SuggestSimilarFile(string path)
    {
        string? folder = Path.GetDirectoryName(path);
        if (string.IsNullOrEmpty(folder))
        {
            folder = ".";
        }

        string? nearest = null;
        if (Directory.Exists(folder))
        {
            // These options skip hidden files, and whatever the user may not read.
            IEnumerable<string> files = Directory.EnumerateFiles(folder, "*", new EnumerationOptions());
            nearest = Words.Nearest(Path.GetFileName(path), files.Select(file => Path.GetFileName(file)));
        }

        return nearest is null ? "Check the path." : $"Did you mean '{nearest}'?";
    }

    private static InputException TooLarge(string path, SourceLocation? namedAt) =>
        Refusal(path, namedAt, $"is larger than the limit of {Limits.FileBytes / BytesInMegabyte} MB for a file.");

    /// <summary>
    /// The error for a file that cannot be read. If another file names this one, the error points to that line, since
    /// the name is what the user has to correct.
    /// </summary>
    private static InputException Refusal(string path, SourceLocation? namedAt, string complaint)
    {
        if (namedAt is null)
        {
            return new InputException(new SourceLocation(path, 0), $"this file {complaint}");
        }

        return new InputException(namedAt.Value, $"the file '{path}' {complaint}");
    }
}
