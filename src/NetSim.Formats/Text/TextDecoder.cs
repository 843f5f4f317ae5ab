using System.Text;
using System.Text.Unicode;

namespace NetSim.Formats;

/// <summary>
/// Decodes the bytes of a text file, for every format. Whatever encoding a file has, its reader gets UTF-8
/// without a byte order mark and without padding or line ends after the last line.
/// </summary>
internal static class TextDecoder
{
    /// <summary>The code of the findings that say how a file was decoded.</summary>
    public const string FindingCode = "code-page";

    /// <summary>Unicode's replacement character, which stands in for a byte that could not be decoded.</summary>
    private const char Replacement = '\uFFFD';

    /// <summary>DOS programs end a text file with this byte.</summary>
    private const byte CtrlZ = 0x1A;

    private static ReadOnlySpan<byte> ByteOrderMark => "\uFEFF"u8;

    /// <summary>Decodes a whole file. A file that is already clean UTF-8 is not copied.</summary>
    /// <param name="bytes">The file's content.</param>
    /// <param name="file">The file's name, for messages.</param>
    /// <param name="legacyEncoding">The code page to use where the bytes are not Unicode, or null to infer it.</param>
    /// <param name="findings">Gets a note where the decoding was a guess.</param>
    /// <exception cref="InputException">The file is not text, or the code page is not known.</exception>
    public static ReadOnlyMemory<byte> ToUtf8(
        ReadOnlyMemory<byte> bytes,
        string file,
        string? legacyEncoding,
        List<Finding> findings
    ) => ToUtf8(bytes, file, legacyEncoding, findings, out _);

    /// <summary>Decodes a whole file, and also gives the code page that was used, which is null for Unicode.</summary>
    /// <exception cref="InputException">The file is not text, or the code page is not known.</exception>
    public static ReadOnlyMemory<byte> ToUtf8(
        ReadOnlyMemory<byte> bytes,
        string file,
        string? legacyEncoding,
        List<Finding> findings,
        out Encoding? codePage
    )
    {
        codePage = null;
        ReadOnlyMemory<byte> text = ConvertWideEncoding(bytes);
        text = TrimMarkAndPadding(text);
        text = ConvertOldMacLineEnds(text);
        RefuseBinary(text.Span, file);

        if (Utf8.IsValid(text.Span))
        {
            return text;
        }

        codePage = legacyEncoding is null ? GuessCodePage(text.Span, file, findings) : FindCodePage(legacyEncoding);
        return Encoding.UTF8.GetBytes((codePage ?? Encoding.UTF8).GetString(text.Span));
    }

    /// <summary>The code page that the user names, such as "windows-1252", "cp1252" or "1252".</summary>
    /// <exception cref="InputException">The name is not known.</exception>
    public static Encoding FindCodePage(string name)
    {
        string digits = name.StartsWith("cp", StringComparison.OrdinalIgnoreCase) ? name[2..] : name;
        bool isNumber = int.TryParse(digits, out int codePage) && codePage is > 0 and <= ushort.MaxValue;
        EncodingProvider codePages = CodePagesEncodingProvider.Instance;
        Encoding? encoding = isNumber ? codePages.GetEncoding(codePage) : codePages.GetEncoding(name);
        if (encoding is not null)
        {
            return encoding;
        }

        // Latin-1 is built into .NET, so the provider of the other code pages does not have it.
        if (name.ToLowerInvariant() is "latin1" or "latin-1" or "iso-8859-1")
        {
            return Encoding.Latin1;
        }

        throw new InputException(
            $"'{name}' is not a known code page. Use a name such as windows-1252, ibm850 or gbk. "
                + "Unicode needs no option."
        );
    }

    /// <summary>The line, from 1, on which the byte at this offset stands.</summary>
    public static int LineAt(ReadOnlySpan<byte> text, int offset) => text[..offset].Count((byte)'\n') + 1;

    /// <summary>Converts UTF-16 and UTF-32 to UTF-8, and leaves any other bytes as they are.</summary>
    private static ReadOnlyMemory<byte> ConvertWideEncoding(ReadOnlyMemory<byte> bytes)
    {
        Encoding? wideEncoding = DetectWideEncoding(bytes.Span);
        if (wideEncoding is null)
        {
            return bytes;
        }

        // An odd byte at the end cannot be a character.
        int evenLength = bytes.Length - (bytes.Length % 2);
        return Encoding.UTF8.GetBytes(wideEncoding.GetString(bytes.Span[..evenLength]));
    }

    /// <summary>
    /// Recognises UTF-16 or UTF-32 by its byte order mark. UTF-16 without a mark is recognised by the zero byte that
    /// makes up half of each ASCII letter. The result is null for any other encoding.
    /// </summary>
    private static Encoding? DetectWideEncoding(ReadOnlySpan<byte> bytes) =>
        bytes switch
        {
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
            [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: false),
            [0xFF, 0xFE, ..] or [not 0, 0, not 0, 0, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] or [0, not 0, 0, not 0, ..] => Encoding.BigEndianUnicode,
            _ => null,
        };

    private static ReadOnlyMemory<byte> TrimMarkAndPadding(ReadOnlyMemory<byte> text)
    {
        while (text.Span.StartsWith(ByteOrderMark))
        {
            text = text[ByteOrderMark.Length..];
        }

        // Old Windows programs pad a file with NUL bytes, and DOS programs end it with Ctrl-Z.
        while (!text.IsEmpty && text.Span[^1] is 0 or CtrlZ or (byte)'\r' or (byte)'\n')
        {
            text = text[..^1];
        }

        return text;
    }

    /// <summary>Classic Mac OS, and Excel on a Mac long after it, end each line with a lone carriage return.</summary>
    private static ReadOnlyMemory<byte> ConvertOldMacLineEnds(ReadOnlyMemory<byte> text)
    {
        if (text.Span.Contains((byte)'\n') || !text.Span.Contains((byte)'\r'))
        {
            return text;
        }

        byte[] converted = text.ToArray();
        converted.AsSpan().Replace((byte)'\r', (byte)'\n');
        return converted;
    }

    private static void RefuseBinary(ReadOnlySpan<byte> text, string file)
    {
        int firstNul = text.IndexOf((byte)0);
        if (firstNul >= 0)
        {
            throw new InputException(
                new SourceLocation(file, LineAt(text, firstNul)),
                "this is not a text file: it has a NUL byte here. Save it again as plain text, or check its extension."
            );
        }
    }

    /// <summary>
    /// The code page of text that is not valid UTF-8, or null if the text is UTF-8 with a few stray bytes. The guess is
    /// noted in a finding.
    /// </summary>
    private static Encoding? GuessCodePage(ReadOnlySpan<byte> text, string file, List<Finding> findings)
    {
        string asUtf8 = Encoding.UTF8.GetString(text);
        if (IsUtf8WithStrayBytes(asUtf8))
        {
            findings.Add(StrayByteFinding(asUtf8, file));
            return null;
        }

        Encoding codePage = CodePageDetector.Detect(text);
        findings.Add(CodePageFinding(text, codePage, file));
        return codePage;
    }

    /// <summary>
    /// Text in a code page seldom makes valid UTF-8 by chance. So if no more than a quarter of the characters beyond
    /// ASCII failed to decode, the file is UTF-8 with a few stray bytes.
    /// </summary>
    private static bool IsUtf8WithStrayBytes(string asUtf8)
    {
        int failed = asUtf8.Count(letter => letter == Replacement);
        int beyondAscii = asUtf8.Count(letter => !char.IsAscii(letter));
        return failed * 4 <= beyondAscii;
    }

    private static Finding StrayByteFinding(string asUtf8, string file)
    {
        int firstFailure = asUtf8.IndexOf(Replacement, StringComparison.Ordinal);
        var location = new SourceLocation(file, asUtf8.AsSpan(0, firstFailure).Count('\n') + 1);
        string message =
            $"{location} has a byte that is not UTF-8, as the rest of the file is. It was read as {Replacement}.";
        return Finding.Info(FindingCode, element: null, message);
    }

    private static Finding CodePageFinding(ReadOnlySpan<byte> text, Encoding codePage, string file)
    {
        int firstBeyondAscii = text.IndexOfAnyInRange((byte)0x80, (byte)0xFF);
        var location = new SourceLocation(file, LineAt(text, firstBeyondAscii));
        string message =
            $"{location} is not UTF-8, so the file was read as {codePage.WebName}. "
            + "If a name looks wrong, give its code page with --encoding, or save it as UTF-8.";
        return Finding.Info(FindingCode, element: null, message);
    }
}
