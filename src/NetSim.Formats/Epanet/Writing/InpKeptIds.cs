namespace NetSim.Formats;

/// <summary>
/// Tells which words are ids of nodes or links, in a line that was kept as text from an imported EPANET file.
/// </summary>
internal static class InpKeptIds
{
    /// <summary>The first letters of each keyword that is followed by a node's id.</summary>
    private static readonly string[] NodeKeywords = ["NODE", "JUNC", "TANK", "RESE", "TRACE"];

    /// <summary>The first letters of each keyword that is followed by a link's id.</summary>
    private static readonly string[] LinkKeywords = ["LINK", "PIPE", "PUMP", "VALVE", "BULK", "WALL"];

    /// <summary>What a word is the id of.</summary>
    public enum Kind
    {
        NotAnId,
        Node,
        Link,
    }

    /// <summary>
    /// Whether a word is the id of a node, the id of a link, or neither. Above each case is an example of its lines.
    /// </summary>
    public static Kind KindOf(string section, InpLine line, int word) =>
        (section, word) switch
        {
            // "J1 0.5". A longer line is about a range of nodes, whose two ends need not exist.
            (InpSection.Quality, 0) when line.WordCount == 2 => Kind.Node,

            // "J1 CONCEN 1.2" and "T1 MIXED"
            (InpSection.Sources or InpSection.Mixing, 0) => Kind.Node,

            // "P1 1.0 0.5"
            (InpSection.Leakage, 0) => Kind.Link,

            // "NODE J1 north" and "PUMP P1 PRICE 0.1"
            (InpSection.Tags or InpSection.Energy, 1) => KindAfter(line, keywordWord: 0),

            // "LINK P1 CLOSED IF NODE T1 ABOVE 4". EPANET takes any word for LINK and for NODE.
            (InpSection.Controls, 1) => Kind.Link,
            (InpSection.Controls, 5) when !line.Is(4, "TIME") && !line.Is(4, "CLOCK") => Kind.Node,

            // "WALL P1 -0.5". A longer line is about a range.
            (InpSection.Reactions, 1) when line.WordCount == 3 => KindAfter(line, keywordWord: 0),

            // "QUALITY TRACE R1"
            (InpSection.Options, 2) when line.Is(0, "QUAL") => KindAfter(line, keywordWord: 1),

            // "IF TANK T1 LEVEL ABOVE 4"
            (InpSection.Rules, 2) when !line.Is(0, "RULE") => KindAfter(line, keywordWord: 1),

            // "NODES J1 J2 J3"
            (InpSection.Report, > 0) when !IsAllOrNone(line, word) => KindAfter(line, keywordWord: 0),
            _ => Kind.NotAnId,
        };

    private static bool IsAllOrNone(InpLine line, int word) => line[word].ToUpperInvariant() is "ALL" or "NONE";

    /// <summary>The kind of id that follows the keyword at a position on the line.</summary>
    private static Kind KindAfter(InpLine line, int keywordWord)
    {
        if (Array.Exists(NodeKeywords, keyword => line.Is(keywordWord, keyword)))
        {
            return Kind.Node;
        }

        if (Array.Exists(LinkKeywords, keyword => line.Is(keywordWord, keyword)))
        {
            return Kind.Link;
        }

        return Kind.NotAnId;
    }
}
