using System.Text;
using System.Text.RegularExpressions;

namespace NetSim.Formats;

/// <summary>
/// Settles what each no-break space in an EPANET file is. To EPANET it is a letter like any other, so an id may contain
/// one. But text that was copied from a web page or a word processor has no-break spaces between its words. So a word
/// stays whole where the file uses it as an id, and every other no-break space becomes a blank.
/// </summary>
internal sealed partial class InpNoBreakSpaces
{
    private const char NoBreakSpace = '\u00A0';

    /// <summary>The sections in which a line is an id that is followed by numbers.</summary>
    private static readonly string[] SectionsOfNumbers =
    [
        InpSection.Reservoirs,
        InpSection.Tanks,
        InpSection.Patterns,
        InpSection.Curves,
    ];

    private readonly InpSections sections;
    private readonly InpProblems problems;
    private readonly HashSet<string> ids = [];

    private InpNoBreakSpaces(InpSections sections, InpProblems problems)
    {
        this.sections = sections;
        this.problems = problems;
    }

    public static bool AreIn(ReadOnlySpan<byte> text) => text.IndexOf("\u00A0"u8) >= 0;

    /// <summary>The same sections, with blanks in place of the no-break spaces that are no part of an id.</summary>
    public static InpSections Resolve(InpSections sections, InpProblems problems)
    {
        var spaces = new InpNoBreakSpaces(sections, problems);
        spaces.CollectIdsOfLinksAndTheirNodes();
        spaces.CollectIdsBeforeNumbers();
        return sections.Select(spaces.WithBlanks);
    }

    [GeneratedRegex("""(;[^\n]*)|("[^"\r\n]*")|(?<word>[^ \t\r\n;]+)""", RegexOptions.ExplicitCapture)]
    private static partial Regex CommentQuotationOrWord();

    /// <summary>
    /// A link's line reads as EPANET reads it if its second and third words each start the line of a node. Its first
    /// three words are then ids.
    /// </summary>
    private void CollectIdsOfLinksAndTheirNodes()
    {
        var nodes = new HashSet<string>();
        foreach (InpLine line in LinesOf(InpSection.OfNodes))
        {
            nodes.Add(line[0]);
        }

        foreach (InpLine line in LinesOf(InpSection.OfLinks))
        {
            bool hasFromNode = AddIfNode(line[1]);
            bool hasToNode = AddIfNode(line[2]);
            if (hasFromNode && hasToNode)
            {
                Add(line[0]);
            }
        }

        bool AddIfNode(string word)
        {
            bool isNode = nodes.Contains(word);
            if (isNode)
            {
                Add(word);
            }

            return isNode;
        }
    }

    /// <summary>
    /// Such a line reads as EPANET reads it if its second word is a number. A first word that ends with a no-break
    /// space is only padded.
    /// </summary>
    private void CollectIdsBeforeNumbers()
    {
        foreach (InpLine line in LinesOf(SectionsOfNumbers))
        {
            string id = line[0];
            if (id == id.Trim(NoBreakSpace) && InpNumber.TryParse(line.Bytes(1), out _))
            {
                Add(id);
            }
        }
    }

    private void Add(string id)
    {
        if (id.Contains(NoBreakSpace, StringComparison.Ordinal))
        {
            ids.Add(id);
        }
    }

    /// <summary>Gives a cursor at each line of the sections in turn.</summary>
    private IEnumerable<InpLine> LinesOf(string[] names)
    {
        foreach (string name in names)
        {
            var line = new InpLine(sections[name], problems);
            while (line.Next())
            {
                yield return line;
            }
        }
    }

    private InpSectionText WithBlanks(InpSectionText text)
    {
        bool isFreeText =
            text.Section is InpSection.Title or InpSection.End || !InpSection.Known.Contains(text.Section);
        if (isFreeText || !AreIn(text.Text.Span))
        {
            return text;
        }

        string resolved = CommentQuotationOrWord().Replace(Encoding.UTF8.GetString(text.Text.Span), WithBlanks);
        return text with { Text = Encoding.UTF8.GetBytes(resolved) };
    }

    private string WithBlanks(Match match)
    {
        string text = match.Value;
        if (!match.Groups["word"].Success || ids.Contains(text))
        {
            return text;
        }

        // An id may be padded with no-break spaces on one line and not on another.
        string unpadded = text.Trim(NoBreakSpace);
        return ids.Contains(unpadded) ? unpadded : text.Replace(NoBreakSpace, ' ');
    }
}
