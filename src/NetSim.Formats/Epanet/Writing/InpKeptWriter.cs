namespace NetSim.Formats;

/// <summary>Puts back the lines that were kept as text, following elements that have been renamed or removed since.</summary>
internal sealed class InpKeptWriter(InpDraft draft, bool pressureDriven)
{
    private static readonly string[] NodeWords = ["NODE", "JUNC", "TANK", "RESE", "TRACE"];
    private static readonly string[] LinkWords = ["LINK", "PIPE", "PUMP", "VALVE", "BULK", "WALL"];

    public void Write()
    {
        WriteTitle();
        foreach (string section in InpSection.OfSettings)
        {
            for (InpLine line = draft.Kept(section); line.NextIncludingComments(); )
            {
                bool superseded =
                    section == "OPTIONS"
                    && (
                        !draft.Options.KeptLines.Contains(line.Raw)
                        || (pressureDriven && InpOptionsReader.IsPressureDrivenOption(line))
                    );
                if (!superseded && Rewrite(section, line) is { } text)
                {
                    draft.Add(section, null, AsText(text));
                }
            }
        }

        Array.ForEach(InpKept.Lines(draft.Network.Settings, "END"), line => draft.Add("END", null, line));
    }

    /// <summary>A line that starts with a bracket would open a section.</summary>
    private static string AsText(string line) => line.TrimStart() is ['[', ..] or ['"', '[', ..] ? ";" + line : line;

    private void WriteTitle()
    {
        string[] kept = InpKept.Lines(draft.Network.Settings, "TITLE");
        if (draft.Network.Settings.Name is { } name && !kept.Any(line => line.Trim() == name))
        {
            draft.Add(
                "TITLE",
                null,
                InpDraft.OneLine(name).Trim() is var line && AsText(line) == line ? line : "'" + line
            );
        }

        Array.ForEach(kept, line => draft.Add("TITLE", null, AsText(InpDraft.OneLine(line))));
    }

    /// <summary>Null where the line is about an element that is gone.</summary>
    private string? Rewrite(string section, InpLine line)
    {
        string[] words = [.. Enumerable.Range(0, line.WordCount).Select(word => line[word])];
        bool changed = false;
        for (int word = 0; word < words.Length; word++)
        {
            if (IsNode(section, line, word) is not bool isNode)
            {
                continue;
            }

            if ((isNode ? draft.Network.Nodes.IndexOf(words[word]) : draft.Network.Links.IndexOf(words[word])) < 0)
            {
                if (section == "RULES")
                {
                    throw InpDraft.Refusal(
                        "data.epanet.rules",
                        $"a rule names '{words[word]}', which the network no longer has. Change that rule, or remove the rules with --set data.epanet.rules=~."
                    );
                }

                draft.Note(
                    "lines-dropped",
                    words[word],
                    $"Lines about elements that the network no longer has were left out, the first in [{section}] about {words[word]}."
                );
                return null;
            }

            string legal = (isNode ? draft.Nodes : draft.Links)[words[word]];
            (changed, words[word]) = (changed || legal != words[word], legal);
        }

        return changed ? string.Join(' ', words) + (line.Comment is { } comment ? $" ;{comment}" : "") : line.Raw;
    }

    /// <summary>Whether a word is a node's id or a link's, or null where it is neither.</summary>
    private static bool? IsNode(string section, InpLine line, int word) =>
        (section, word) switch
        {
            ("QUALITY", 0) when line.WordCount == 2 => true,
            ("SOURCES" or "MIXING", 0) => true,
            ("LEAKAGE", 0) => false,
            ("TAGS" or "CONTROLS" or "ENERGY", 1) or ("CONTROLS", 5) => After(line, word),
            ("REACTIONS", 1) when line.WordCount == 3 => After(line, word),
            ("OPTIONS", 2) when line.Is(0, "QUAL") => After(line, word),
            ("RULES", 2) when !line.Is(0, "RULE") => After(line, word),
            ("REPORT", > 0) when !line.Is(word, "ALL") && !line.Is(word, "NONE") => After(line, 1),
            _ => null,
        };

    private static bool? After(InpLine line, int word) =>
        Array.Exists(NodeWords, keyword => line.Is(word - 1, keyword)) ? true
        : Array.Exists(LinkWords, keyword => line.Is(word - 1, keyword)) ? false
        : null;
}
