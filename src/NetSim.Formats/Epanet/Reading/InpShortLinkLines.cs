namespace NetSim.Formats;

/// <summary>
/// Deals with the lines of [PIPES], [PUMPS] and [VALVES] that are too short to define a link. EPANET passes over such a
/// line. Each was given an index before its length was known, so the links are numbered again without them.
/// </summary>
internal static class InpShortLinkLines
{
    /// <summary>
    /// The fewest words from which EPANET makes a link: an id and two nodes, and for a valve two more.
    /// </summary>
    public static int FewestWords(string section) => section == InpSection.Valves ? 5 : 3;

    /// <summary>
    /// Returns the links without the placeholders of the short lines. If a junction would be left with no link, EPANET
    /// refuses the file. The short lines are then reported as problems, and the links are returned as they are.
    /// </summary>
    public static InpLinks Remove(InpSource source, InpLinks links, int junctionCount)
    {
        HashSet<int> linkedNodes = [.. links.FromNodes, .. links.ToNodes];
        bool mayBeIgnored = Enumerable.Range(0, junctionCount).All(linkedNodes.Contains);

        var remaining = new List<int>();
        int link = 0;
        foreach (string section in InpSection.OfLinks)
        {
            for (InpLine line = source.Lines(section); line.Next(); link++)
            {
                if (line.WordCount >= FewestWords(section))
                {
                    remaining.Add(link);
                }
                else if (mayBeIgnored && !IsPartedByCommas(line))
                {
                    line.Doubt(InpDoubts.ShortLinkLine);
                    source.IgnoredLines.Add(line.Number);
                }
                else
                {
                    ReportShortLine(line, section);
                    remaining.Add(link);
                }
            }
        }

        return links.Only(remaining);
    }

    /// <summary>A line with commas between its values does define a link, which must not drop out.</summary>
    private static bool IsPartedByCommas(InpLine line) => line.Bytes(0).Count((byte)',') > 1;

    private static void ReportShortLine(InpLine line, string section)
    {
        (int words, string layout) = section switch
        {
            InpSection.Pipes => (6, "id, two nodes, length, diameter and roughness"),
            InpSection.Pumps => (5, "id, two nodes, and HEAD with a curve or POWER with a number"),
            _ => (6, "id, two nodes, diameter, type and setting"),
        };
        line.Require(words, layout);
    }
}
