using System.Text;
using System.Text.Unicode;

namespace NetSim.Formats;

/// <summary>The one place where bytes become text, for every format. Readers get UTF-8 without a mark or trailing padding.</summary>
internal static class TextDecoder
{
    /// <param name="bytes">The file's content.</param>
    /// <param name="file">Its name, for messages.</param>
    /// <param name="legacyEncoding">The code page to use where the bytes are not Unicode. It is inferred if null.</param>
    /// <param name="findings">Gets a note when a code page was inferred.</param>
    public static ReadOnlyMemory<byte> ToUtf8(
        ReadOnlyMemory<byte> bytes,
        string file,
        string? legacyEncoding,
        List<Finding> findings
    )
    {
        ReadOnlyMemory<byte> text = WideEncoding(bytes.Span) is { } wide
            ? Encoding.UTF8.GetBytes(wide.GetString(bytes.Span[..(bytes.Length & ~1)]))
            : bytes;
        while (text.Span.StartsWith("\uFEFF"u8))
        {
            text = text[3..];
        }

        // Old Windows programs pad a file with NULs, and DOS ones end it with Ctrl-Z.
        while (text.Span is [.., 0 or 0x1A or (byte)'\r' or (byte)'\n'])
        {
            text = text[..^1];
        }

        // Classic Mac OS, and Excel on a Mac long after it, end lines with a lone carriage return.
        if (!text.Span.Contains((byte)'\n') && text.Span.Contains((byte)'\r'))
        {
            text = text.ToArray().Select(letter => letter == '\r' ? (byte)'\n' : letter).ToArray();
        }

        if (text.Span.IndexOf((byte)0) is int nul and >= 0)
        {
            throw new InputException(
                new SourceLocation(file, LineAt(text.Span, nul)),
                "this is not a text file: it has a NUL byte here. Save it again as plain text, or check its extension."
            );
        }

        if (Utf8.IsValid(text.Span))
        {
            return text;
        }

        if (
            legacyEncoding is null
            && Encoding.UTF8.GetString(text.Span) is var lossy
            && lossy.Count(letter => letter == '\uFFFD') * 4 <= lossy.Count(letter => letter > 0x7F)
        )
        {
            int line = lossy.AsSpan(0, lossy.IndexOf('\uFFFD', StringComparison.Ordinal)).Count('\n') + 1;
            findings.Add(
                Finding.Info(
                    "code-page",
                    null,
                    $"{new SourceLocation(file, line)} has a byte that is not UTF-8, as the rest of the file is. It was read as \uFFFD."
                )
            );
            return Encoding.UTF8.GetBytes(lossy);
        }

        Encoding encoding = legacyEncoding is null ? InferCodePage(text.Span) : Named(legacyEncoding);
        if (legacyEncoding is null)
        {
            var first = new SourceLocation(
                file,
                LineAt(text.Span, text.Span.IndexOfAnyInRange((byte)0x80, (byte)0xFF))
            );
            findings.Add(
                Finding.Info(
                    "code-page",
                    null,
                    $"{first} is not UTF-8, so the file was read as {encoding.WebName}. If a name looks wrong, give its code page with --encoding, or save it as UTF-8."
                )
            );
        }

        return Encoding.UTF8.GetBytes(encoding.GetString(text.Span));
    }

    public static Encoding Named(string name)
    {
        string number = name.StartsWith("cp", StringComparison.OrdinalIgnoreCase) ? name[2..] : name;
        Encoding? encoding =
            int.TryParse(number, out int codePage) && codePage is > 0 and < 65536
                ? CodePagesEncodingProvider.Instance.GetEncoding(codePage)
                : CodePagesEncodingProvider.Instance.GetEncoding(name);
        return encoding
            ?? (
                name.ToLowerInvariant() is "latin1" or "latin-1" or "iso-8859-1"
                    ? Encoding.Latin1
                    : throw new InputException(
                        $"'{name}' is not a known code page. Use a name such as windows-1252, ibm850 or gbk. Unicode needs no option."
                    )
            );
    }

    private static int LineAt(ReadOnlySpan<byte> text, int offset) => text[..offset].Count((byte)'\n') + 1;

    /// <summary>UTF-16 or UTF-32, by its mark or, without one, by the zero that is half of each ASCII letter.</summary>
    private static Encoding? WideEncoding(ReadOnlySpan<byte> bytes) =>
        bytes switch
        {
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
            [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: false),
            [0xFF, 0xFE, ..] or [not 0, 0, not 0, 0, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] or [0, not 0, 0, not 0, ..] => Encoding.BigEndianUnicode,
            _ => null,
        };

    /// <summary>
    /// Western text has its accented letters one by one: above 0xBF in Windows and below 0xA6 in DOS. Cyrillic and Chinese come
    /// in runs, and only Chinese always in pairs that reach down into 0xA1 to 0xBF.
    /// </summary>
    private static Encoding InferCodePage(ReadOnlySpan<byte> text)
    {
        int high = 0,
            inRuns = 0,
            oddRuns = 0,
            dosLetters = 0,
            windowsLetters = 0,
            lowerCyrillic = 0;
        for (int at = 0, run = 0; at <= text.Length; at++)
        {
            if (at < text.Length && text[at] >= 0x80)
            {
                (high, run) = (high + 1, run + 1);
                bool inWord =
                    at > 0
                    && at + 1 < text.Length
                    && char.IsAsciiLetter((char)text[at - 1])
                    && char.IsAsciiLetter((char)text[at + 1]);
                dosLetters +=
                    text[at] is (>= 0x81 and <= 0x84) or (>= 0x86 and <= 0x90) or (>= 0xA1 and <= 0xA2) or 0xA4 or 0xA5
                    || (inWord && text[at] is 0x94 or 0xA0 or 0xA3)
                        ? 1
                        : 0;
                windowsLetters += text[at] is >= 0xC0 or 0xB0 or 0xB2 or 0xB3 ? 1 : 0;
                lowerCyrillic += text[at] >= 0xE0 ? 1 : 0;
            }
            else if (run > 0)
            {
                (inRuns, oddRuns, run) = (inRuns + (run >= 4 ? run : 0), oddRuns + (run % 2), 0);
            }
        }

        int codePage =
            2 * inRuns > high ? (oddRuns == 0 && 2 * lowerCyrillic < high ? 936 : 1251)
            : dosLetters > windowsLetters ? 850
            : 1252;
        return CodePagesEncodingProvider.Instance.GetEncoding(codePage)!;
    }
}
