using System.Text;

namespace NetSim.Formats;

/// <summary>
/// The text of a file together with its bytes. Changed text is encoded as the file was, so that a line that was not
/// edited keeps every byte.
/// </summary>
internal sealed class EncodedText
{
    private const char ByteOrderMark = '\uFEFF';

    /// <summary>Old Windows programs pad a file with NULs, and DOS programs end it with Ctrl-Z.</summary>
    private static readonly char[] Padding = ['\0', '\u001A'];

    private static readonly char[] PaddingAndLineEnds = [.. Padding, '\r', '\n'];

    private readonly Encoding encoding;

    /// <summary>The byte-order mark before the text, if the file has one.</summary>
    private readonly string prefix;

    /// <summary>The padding after the text, if the file has any.</summary>
    private readonly string suffix;

    private EncodedText(string text, byte[] bytes, Encoding encoding, string prefix, string suffix)
    {
        Text = text;
        Bytes = bytes;
        this.encoding = encoding;
        this.prefix = prefix;
        this.suffix = suffix;
    }

    /// <summary>The text with the file's own line endings, and without its byte-order mark and padding.</summary>
    public string Text { get; }

    public byte[] Bytes { get; }

    public static EncodedText InUtf8(string text) => new(text, Encoding.UTF8.GetBytes(text), Encoding.UTF8, "", "");

    /// <exception cref="InputException">The bytes are not text.</exception>
    public static EncodedText Decode(byte[] bytes, string path, string? codePage)
    {
        Encoding encoding = FindEncoding(bytes, path, codePage);
        string whole = encoding.GetString(bytes);
        int start = whole.Length - whole.TrimStart(ByteOrderMark).Length;

        // The file may end in a mix of line ends and padding. The text runs up to the first padding character there.
        int lastLineEnd = whole.TrimEnd(PaddingAndLineEnds).Length;
        int end = whole.IndexOfAny(Padding, lastLineEnd);
        if (end < 0)
        {
            end = whole.Length;
        }

        return new EncodedText(whole[start..end], bytes, encoding, whole[..start], whole[end..]);
    }

    /// <summary>Whether the file's encoding has every character of the text.</summary>
    public bool CanHold(string text) => encoding.GetString(encoding.GetBytes(text)) == text;

    /// <summary>Encodes new text with this file's encoding, byte-order mark and padding.</summary>
    public EncodedText With(string text)
    {
        byte[] bytes = Encode(prefix + text + suffix);
        return new EncodedText(text, bytes, encoding, prefix, suffix);
    }

    /// <summary>
    /// Whether loading <c>Bytes</c> gives <c>Text</c> again. With a code page this can fail in two ways: the code page
    /// may lack a character, or the edited text may make the loader infer a different code page.
    /// </summary>
    public bool ReadsBack(string path, string? codePage)
    {
        if (encoding is UTF8Encoding or UnicodeEncoding or UTF32Encoding)
        {
            return true;
        }

        return ReadAsLoaded(Bytes, path, codePage) == Normalise(Text);
    }

    /// <summary>
    /// Finds the encoding that the loader uses for these bytes, by trying each candidate until one gives the same text
    /// as the loader does.
    /// </summary>
    private static Encoding FindEncoding(byte[] bytes, string path, string? codePage)
    {
        string loaded = ReadAsLoaded(bytes, path, codePage);
        foreach (Encoding candidate in Candidates(codePage))
        {
            if (Normalise(candidate.GetString(bytes)) == loaded)
            {
                return candidate;
            }
        }

        throw new InputException(new SourceLocation(path, 0), "this file's encoding is damaged. Save it as UTF-8.");
    }

    private static IEnumerable<Encoding> Candidates(string? codePage)
    {
        yield return Encoding.UTF8;
        yield return Encoding.Unicode;
        yield return Encoding.BigEndianUnicode;
        yield return Encoding.UTF32;
        yield return new UTF32Encoding(bigEndian: true, byteOrderMark: false);
        if (codePage is not null)
        {
            yield return TextDecoder.FindCodePage(codePage);
        }

        foreach (int number in CodePageDetector.CodePages)
        {
            yield return CodePagesEncodingProvider.Instance.GetEncoding(number)!;
        }
    }

    private static string ReadAsLoaded(byte[] bytes, string path, string? codePage) =>
        Normalise(Encoding.UTF8.GetString(TextDecoder.ToUtf8(bytes, path, codePage, findings: []).Span));

    /// <summary>
    /// Prepares text for comparison by removing what loading may drop or change. The byte-order mark, the padding and
    /// the final line ends are cut off, and each carriage return becomes a line feed.
    /// </summary>
    private static string Normalise(string text) =>
        text.TrimStart(ByteOrderMark).TrimEnd(PaddingAndLineEnds).Replace('\r', '\n');

    private byte[] Encode(string whole)
    {
        // The code below splits the file at the byte of a line feed, which does not work for UTF-16 or UTF-32.
        if (encoding is UnicodeEncoding or UTF32Encoding)
        {
            return encoding.GetBytes(whole);
        }

        // Bytes that are not valid in the encoding were lost in decoding. So a line that had such bytes, and has not
        // been edited, is copied from the original bytes.
        Dictionary<string, byte[]> damagedLines = FindDamagedLines();
        var bytes = new List<byte>(whole.Length + 1);
        foreach (string line in whole.Split('\n'))
        {
            bytes.AddRange(damagedLines.GetValueOrDefault(line) ?? encoding.GetBytes(line));
            bytes.Add((byte)'\n');
        }

        // No line feed follows the last piece of the split.
        bytes.RemoveAt(bytes.Count - 1);
        return [.. bytes];
    }

    /// <summary>
    /// Finds the lines that contain bytes which are not valid in the encoding, and maps the decoded text of each to its
    /// original bytes.
    /// </summary>
    private Dictionary<string, byte[]> FindDamagedLines()
    {
        var damagedLines = new Dictionary<string, byte[]>();
        ReadOnlySpan<byte> bytes = Bytes;
        foreach (Range range in bytes.Split((byte)'\n'))
        {
            string line = encoding.GetString(bytes[range]);
            if (!bytes[range].SequenceEqual(encoding.GetBytes(line)))
            {
                damagedLines[line] = Bytes[range];
            }
        }

        return damagedLines;
    }
}
