namespace NetSim.Formats;

/// <summary>
/// Puts back the lines that a network kept as text from an EPANET file. Where a line names an element that has another
/// id in the new file, the line is changed to match. Where the element has been removed, the line is left out.
/// </summary>
internal sealed class InpKeptWriter(InpDraft draft, InpOutletOptions outletOptions)
{
    private readonly Network network = draft.Network;

    /// <summary>Writes every kept line but those of [CONTROLS], which go between the network's own controls.</summary>
    /// <exception cref="InputException">A rule names an element that has been removed.</exception>
    public void WriteAllButControls()
    {
        WriteTitle();
        foreach (string section in InpSection.OfSettings)
        {
            if (section != InpSection.Controls)
            {
                WriteLines(section, InpKept.Lines(network.Settings, section));
            }
        }

        // EPANET reads nothing after [END], so these lines are written unchecked.
        foreach (string line in InpKept.Lines(network.Settings, InpSection.End))
        {
            draft.Text.Add(InpSection.End, line);
        }
    }

    /// <summary>Writes some of the kept lines of a section.</summary>
    public void WriteLines(string section, string[] lines)
    {
        // The lines are only split into words here, which can raise no problem.
        InpLine line = InpLine.Over(section, lines, new InpProblems(file: ""));
        while (line.NextIncludingComments())
        {
            if (section == InpSection.Options && IsSupersededOption(line))
            {
                continue;
            }

            if (WithFileIds(section, line) is string text)
            {
                draft.Text.Add(section, CommentOutIfHeading(text));
            }
        }
    }

    /// <summary>EPANET takes a line for a heading if it starts with a bracket, even a bracket in quotes.</summary>
    private static bool LooksLikeHeading(string line) => line.TrimStart() is ['[', ..] or ['"', '[', ..];

    private static string CommentOutIfHeading(string line) => LooksLikeHeading(line) ? ";" + line : line;

    private void WriteTitle()
    {
        string[] keptLines = InpKept.Lines(network.Settings, InpSection.Title);
        string? name = network.Settings.Name;
        if (name is not null && !keptLines.Any(line => line.Trim() == name))
        {
            // A name that starts with a bracket gets an apostrophe before it, so that EPANET does not take it for a
            // heading. A semicolon would make the line a comment, which is not read back as the name.
            string nameLine = InpText.OneLine(name).Trim();
            draft.Text.Add(InpSection.Title, LooksLikeHeading(nameLine) ? "'" + nameLine : nameLine);
        }

        foreach (string line in keptLines)
        {
            draft.Text.Add(InpSection.Title, CommentOutIfHeading(InpText.OneLine(line)));
        }
    }

    /// <summary>
    /// Whether a kept line of [OPTIONS] must be left out, because <see cref="InpOptionsWriter"/> sets that option from
    /// the network. The pressures and the exponent of pressure-driven demand are set there only if the file needs such
    /// demand. Otherwise their kept lines stay.
    /// </summary>
    private bool IsSupersededOption(InpLine line)
    {
        // A user may have added an option such as UNITS to data.epanet.options. InpOptionsReader leaves out of
        // KeptLines every option that is set from the network, so a line that is missing there is such an option.
        if (!draft.Kept.Options.KeptLines.Contains(line.Raw))
        {
            return true;
        }

        return outletOptions.DemandLaw is not null && InpOptionsReader.IsPressureDrivenOption(line);
    }

    /// <summary>The line with the ids of the new file, or null if it is about an element that is gone.</summary>
    private string? WithFileIds(string section, InpLine line)
    {
        string[] words = new string[line.WordCount];
        bool hasChanged = false;
        for (int index = 0; index < words.Length; index++)
        {
            string word = line[index];
            string? inFile = InpKeptIds.KindOf(section, line, index) switch
            {
                InpKeptIds.Kind.Node => network.Nodes.IndexOf(word) >= 0 ? draft.NodeIds[word] : null,
                InpKeptIds.Kind.Link => network.Links.IndexOf(word) >= 0 ? draft.LinkIds[word] : null,
                _ => word,
            };
            if (inFile is null)
            {
                ReportMissingElement(section, word);
                return null;
            }

            words[index] = inFile;
            hasChanged |= inFile != word;
        }

        if (!hasChanged)
        {
            return line.Raw;
        }

        string text = string.Join(' ', words);
        return line.Comment is string comment ? $"{text} ;{comment}" : text;
    }

    private void ReportMissingElement(string section, string id)
    {
        // A rule takes several lines, and would mean something else if one of them were left out.
        if (section == InpSection.Rules)
        {
            throw InpRefusal.For(
                "data.epanet.rules",
                $"a rule names '{id}', which the network no longer has. "
                    + "Change that rule, or remove the rules with --set data.epanet.rules=~."
            );
        }

        draft.WarnOnce(
            "lines-dropped",
            id,
            "Lines about elements that the network no longer has were left out, "
                + $"the first in [{section}] about {id}."
        );
    }
}
