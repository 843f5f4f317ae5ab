using System.Text;

namespace NetSim.Formats;

/// <summary>
/// An EPANET file cut at its headings. A file may have its sections in any order, so it is cut up first. Each section
/// can then be read after the sections that it depends on.
/// </summary>
internal sealed class InpSections
{
    /// <summary>No more bytes than this are read of a heading, so that a message about it stays short.</summary>
    private const int LongestHeading = 80;

    /// <summary>The name given to a section whose heading is empty, to tell it from the preamble.</summary>
    private const string Unnamed = "?";

    private readonly List<InpSectionText> texts;

    private InpSections(List<InpSectionText> texts) => this.texts = texts;

    /// <summary>
    /// Whether the file has any heading. The first piece is always the preamble, the text before any heading, even if
    /// that is empty.
    /// </summary>
    public bool HasHeadings => texts.Count > 1;

    /// <summary>The sections that EPANET does not know, which other programs have added.</summary>
    public IEnumerable<InpSectionText> Foreign =>
        texts.Where(text => text.Section != InpSection.Preamble && !InpSection.Known.Contains(text.Section));

    /// <summary>The text under each heading with this name, in the order of the file.</summary>
    public InpSectionText[] this[string section] => [.. texts.Where(text => text.Section == section)];

    /// <summary>Cuts a file at its headings. All that follows [END] is one text, since EPANET stops there.</summary>
    public static InpSections Split(ReadOnlyMemory<byte> file, InpProblems problems)
    {
        ReadOnlySpan<byte> bytes = file.Span;
        var texts = new List<InpSectionText>();
        string section = InpSection.Preamble;
        int textStart = 0;
        int firstLine = 1;
        while (section != InpSection.End && TryFindHeading(bytes, textStart, out int bracket))
        {
            ReadOnlyMemory<byte> text = file[textStart..StartOfIndent(bytes, bracket)];
            texts.Add(new InpSectionText(section, text, firstLine));

            int headingLine = firstLine + text.Span.Count((byte)'\n');
            textStart = StartOfNextLine(bytes, bracket);
            firstLine = headingLine + 1;

            int headingEnd = Math.Min(textStart, bracket + LongestHeading);
            string heading = Encoding.UTF8.GetString(bytes[(bracket + 1)..headingEnd]);
            section = SectionName(heading, headingLine, problems);
        }

        texts.Add(new InpSectionText(section, file[textStart..], firstLine));
        return new InpSections(texts);
    }

    /// <summary>The same sections with each piece changed. The change must keep the lines where they are.</summary>
    public InpSections Select(Converter<InpSectionText, InpSectionText> change) => new(texts.ConvertAll(change));

    /// <summary>Finds the next opening bracket that has only blanks before it on its line.</summary>
    private static bool TryFindHeading(ReadOnlySpan<byte> bytes, int searchStart, out int bracket)
    {
        // Brackets are rare, so a search for them is much faster than a look at the start of every line.
        while (true)
        {
            int distance = bytes[searchStart..].IndexOf((byte)'[');
            bracket = searchStart + distance;
            if (distance < 0)
            {
                return false;
            }

            int indent = StartOfIndent(bytes, bracket);
            if (indent == 0 || bytes[indent - 1] == '\n')
            {
                return true;
            }

            searchStart = bracket + 1;
        }
    }

    /// <summary>Goes back from a position over any spaces, tabs and carriage returns.</summary>
    private static int StartOfIndent(ReadOnlySpan<byte> bytes, int position)
    {
        while (position > 0 && bytes[position - 1] is (byte)' ' or (byte)'\t' or (byte)'\r')
        {
            position--;
        }

        return position;
    }

    private static int StartOfNextLine(ReadOnlySpan<byte> bytes, int position)
    {
        int distance = bytes[position..].IndexOf((byte)'\n');
        return distance >= 0 ? position + distance + 1 : bytes.Length;
    }

    /// <summary>The name of a section, from what follows the opening bracket of its heading.</summary>
    private static string SectionName(string heading, int line, InpProblems problems)
    {
        string name = heading.Split(']', ';')[0].Trim().ToUpperInvariant();
        if (InpSection.Known.Contains(name))
        {
            return name;
        }

        // If a misspelt heading were taken for a section of another program, its elements would silently drop out of
        // the network. A heading counts as misspelt if it is close to a known name and has the same first letter.
        string? nearest = Words.Nearest(name, InpSection.Known);
        if (nearest is not null && nearest[0] == name[0])
        {
            problems.Add(line, $"[{name}]", $"is not a section. Did you mean [{nearest}]?");
            return nearest;
        }

        return name.Length == 0 ? Unnamed : name;
    }
}
