using System.Globalization;
using System.Text;

namespace NetSim.Formats;

/// <summary>
/// The text of an EPANET file while it is put together. One element may need lines in several sections, so each section
/// is gathered apart, and the file is written out at the end.
/// </summary>
internal sealed class InpText
{
    /// <summary>
    /// The greatest length of a comment or a title, in characters. EPANET cuts a line that is too long, and reads the
    /// remainder as a line of its own.
    /// </summary>
    private const int LongestFreeText = 250;

    private const int BufferSize = 1 << 16;

    /// <summary>UTF-8 without a byte order mark, which would hide the first heading from EPANET.</summary>
    public static readonly Encoding Utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);

    private static readonly string[] SectionOrder =
    [
        InpSection.Title,
        .. InpSection.OfElements,
        .. InpSection.OfSettings,
        .. InpSection.OfPlan,
        InpSection.End,
    ];

    private readonly Dictionary<string, StringBuilder> sections = [];

    /// <summary>A number to twelve digits, which hides the rounding of a conversion to SI and back.</summary>
    public static string Digits(double value)
    {
        // Adding zero turns a negative zero, which would be written as "-0", into a plain zero.
        return (value + 0.0).ToString("g12", CultureInfo.InvariantCulture);
    }

    /// <summary>Makes free text safe for one line, by cutting it short and blanking its control characters.</summary>
    public static string OneLine(string text)
    {
        var line = new StringBuilder();
        foreach (char letter in text.AsSpan(0, Math.Min(text.Length, LongestFreeText)))
        {
            bool isUnsafe = char.IsControl(letter) && letter != '\t';
            line.Append(isUnsafe ? ' ' : letter);
        }

        return line.ToString();
    }

    /// <summary>
    /// Adds a line to a section. Each word is a string, or a double in the file's units. A word after the first may be
    /// null, and is then left out.
    /// </summary>
    public void Add(string section, params ReadOnlySpan<object?> words) => AddWithComment(section, null, words);

    /// <summary>Adds a line as <see cref="Add"/> does, and ends it with the comment, if there is one.</summary>
    public void AddWithComment(string section, string? comment, params ReadOnlySpan<object?> words)
    {
        if (!sections.TryGetValue(section, out StringBuilder? text))
        {
            text = new StringBuilder();
            sections[section] = text;
        }

        string separator = "";
        foreach (object? word in words)
        {
            if (word is not null)
            {
                text.Append(separator);
                text.Append(word is double number ? Digits(number) : word);
                separator = " ";
            }
        }

        if (comment is not null)
        {
            text.Append(" ;").Append(OneLine(comment));
        }

        text.Append('\n');
    }

    /// <summary>A letter of the text that a code page does not have, or null if it has them all.</summary>
    public string? FirstLetterNotIn(Encoding codePage)
    {
        var strict = (Encoding)codePage.Clone();
        strict.EncoderFallback = EncoderFallback.ExceptionFallback;
        try
        {
            WriteTo(Stream.Null, strict, CancellationToken.None);
            return null;
        }
        catch (EncoderFallbackException error)
        {
            return error.IsUnknownSurrogate()
                ? $"{error.CharUnknownHigh}{error.CharUnknownLow}"
                : $"{error.CharUnknown}";
        }
    }

    /// <summary>Writes the sections that have lines, and always [END].</summary>
    public void WriteTo(Stream stream, Encoding encoding, CancellationToken cancellation)
    {
        using var writer = new StreamWriter(stream, encoding, BufferSize, leaveOpen: true);
        foreach (string section in SectionOrder)
        {
            cancellation.ThrowIfCancellationRequested();
            if (sections.TryGetValue(section, out StringBuilder? text) || section == InpSection.End)
            {
                writer.Write($"[{section}]\n");
                writer.Write(text);
                writer.Write('\n');
            }
        }
    }
}
