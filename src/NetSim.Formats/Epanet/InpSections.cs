using System.Text;

namespace NetSim.Formats;

/// <summary>The lines under one heading. A heading may come more than once.</summary>
internal sealed record InpBlock(string Section, ReadOnlyMemory<byte> Text, int FirstLine);

/// <summary>An EPANET file cut at its headings, so that the sections can be read in the order that they need each other.</summary>
internal sealed class InpSections
{
    /// <summary>The sections that become elements.</summary>
    public static readonly string[] Modelled =
    [
        "JUNCTIONS",
        "RESERVOIRS",
        "TANKS",
        "PIPES",
        "PUMPS",
        "VALVES",
        "DEMANDS",
        "EMITTERS",
        "STATUS",
        "COORDINATES",
        "VERTICES",
    ];

    /// <summary>The sections whose lines are kept as text, all or in part, in the order they are written.</summary>
    public static readonly string[] Kept =
    [
        "TITLE",
        "OPTIONS",
        "TIMES",
        "PATTERNS",
        "CURVES",
        "CONTROLS",
        "RULES",
        "ENERGY",
        "LEAKAGE",
        "QUALITY",
        "SOURCES",
        "REACTIONS",
        "MIXING",
        "ROUGHNESS",
        "TAGS",
        "REPORT",
        "LABELS",
        "BACKDROP",
        "END",
    ];

    private readonly List<InpBlock> blocks = [];

    public InpSections(ReadOnlyMemory<byte> text, InpProblems problems)
    {
        ReadOnlySpan<byte> bytes = text.Span;
        (string section, int start, int line) = ("", 0, 1);
        for (int at = 0; section != "END" && bytes[at..].IndexOf((byte)'[') is int offset and >= 0; at++)
        {
            at += offset;
            int lineStart = at;
            while (lineStart > 0 && bytes[lineStart - 1] is (byte)' ' or (byte)'\t')
            {
                lineStart--;
            }

            if (lineStart > 0 && bytes[lineStart - 1] != '\n')
            {
                continue;
            }

            blocks.Add(new InpBlock(section, text[start..lineStart], line));
            line += bytes[start..lineStart].Count((byte)'\n');
            start = bytes[at..].IndexOf((byte)'\n') is int length and >= 0 ? at + length + 1 : bytes.Length;
            section = Recognise(Encoding.UTF8.GetString(bytes[(at + 1)..Math.Min(start, at + 80)]), line++, problems);
            at = start - 1;
        }

        blocks.Add(new InpBlock(section, text[start..], line));
    }

    /// <summary>Sections of other programs.</summary>
    public IEnumerable<InpBlock> Foreign =>
        blocks.Where(block =>
            block.Section.Length > 0 && !Modelled.Contains(block.Section) && !Kept.Contains(block.Section)
        );

    public bool HasAny => blocks.Count > 1;

    /// <summary>The text before the first heading is under the empty name.</summary>
    public InpBlock[] this[string section] => [.. blocks.Where(block => block.Section == section)];

    /// <summary>Every line that is not blank, comments included.</summary>
    public static IEnumerable<string> RawLines(IEnumerable<InpBlock> blocks) =>
        blocks
            .SelectMany(block => Encoding.UTF8.GetString(block.Text.Span).Split('\n'))
            .Select(line => line.TrimEnd())
            .Where(line => line.Length > 0);

    private static string Recognise(string heading, int line, InpProblems problems)
    {
        string name = heading.Split(']', ';')[0].Trim().ToUpperInvariant();
        if (Modelled.Contains(name) || Kept.Contains(name))
        {
            return name;
        }

        // A misspelt heading would silently take its elements out of the network.
        if (Words.Nearest(name, [.. Modelled, .. Kept]) is { } meant && meant[0] == name[0])
        {
            problems.Add(line, $"[{name}]", $"is not a section. Did you mean [{meant}]?");
            return meant;
        }

        return name.Length == 0 ? "?" : name;
    }
}
