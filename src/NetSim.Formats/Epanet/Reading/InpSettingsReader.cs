using System.Text;

namespace NetSim.Formats;

/// <summary>
/// Makes the settings of a network from an EPANET file: its name, its options, and the lines that are kept as text for
/// the writer to put back.
/// </summary>
internal sealed class InpSettingsReader(InpSource source, List<string> keptEnergyLines, List<string> keptControlLines)
{
    /// <param name="codePage">The name of the file's code page, or null if the file is Unicode.</param>
    public NetworkSettings Read(string? codePage)
    {
        InpOptions options = source.Options;
        EpanetFlowUnit flowUnit = source.Units.FlowUnit;
        return new NetworkSettings
        {
            Name = ReadName(),
            Friction = options.Friction,
            Water = new Water { Viscosity = options.Viscosity },
            PressureDriven = options.PressureDriven,
            EpanetUnits = flowUnit,
            DisplayUnits = flowUnit.IsUS() ? UnitSystem.US : UnitSystem.Metric,
            Data = KeptData(codePage),
        };
    }

    private static bool IsComment(string line) => line.TrimStart().StartsWith(';');

    /// <summary>Every line that is not blank, comments included.</summary>
    private static List<string> RawLines(params InpSectionText[] texts)
    {
        var lines = new List<string>();
        foreach (InpSectionText text in texts)
        {
            foreach (string line in Encoding.UTF8.GetString(text.Text.Span).Split('\n'))
            {
                if (!string.IsNullOrWhiteSpace(line))
                {
                    lines.Add(line.TrimEnd());
                }
            }
        }

        return lines;
    }

    /// <summary>The network's name is the first line of the title that is not a comment.</summary>
    private string? ReadName()
    {
        List<string> title = RawLines(source.Sections[InpSection.Title]);
        return title.Find(line => !IsComment(line))?.Trim();
    }

    private DataMap KeptData(string? codePage)
    {
        // InpKept.Of leaves out the null values. The two emitter options normally travel on the outlet types, so they
        // are kept here too for a model that has no emitters.
        (string Key, object? Value)[] notes =
        [
            (InpKeptKey.NotSimulated, FeaturesNotSimulated()),
            (InpKeptKey.EmitterExponent, source.Options.EmitterExponent),
            (InpKeptKey.Backflow, source.Options.AllowsBackflow ? null : "no"),
            (InpKeptKey.CodePage, codePage),
        ];

        var sections = new (string Key, object? Value)[InpSection.Kept.Length];
        for (int index = 0; index < sections.Length; index++)
        {
            string section = InpSection.Kept[index];
            sections[index] = (InpKept.KeyOf(section), KeptLines(section));
        }

        return InpKept.Of([.. notes, .. sections]);
    }

    private IReadOnlyList<string> KeptLines(string section) =>
        section switch
        {
            InpSection.Title => KeptTitleLines(),
            InpSection.Options => source.Options.KeptLines,
            InpSection.Energy => keptEnergyLines,
            InpSection.Controls => keptControlLines,
            InpSection.Leakage => RawLines(source.Sections[section]).FindAll(IsComment),
            InpSection.End => KeptEndLines(),
            _ => RawLines(source.Sections[section]),
        };

    /// <summary>Any text before the file's first heading is kept as comments at the top of the title.</summary>
    private List<string> KeptTitleLines()
    {
        var lines = new List<string>();
        foreach (string line in RawLines(source.Sections[InpSection.Preamble]))
        {
            lines.Add(IsComment(line) ? line : ";" + line);
        }

        lines.AddRange(RawLines(source.Sections[InpSection.Title]));
        return lines;
    }

    /// <summary>
    /// EPANET refuses a section that it does not know, but reads nothing after [END]. So the sections of other programs
    /// are kept there, with their headings.
    /// </summary>
    private List<string> KeptEndLines()
    {
        var lines = new List<string>();
        foreach (InpSectionText foreign in source.Sections.Foreign)
        {
            lines.Add($"[{foreign.Section}]");
            lines.AddRange(RawLines(foreign));
        }

        lines.AddRange(RawLines(source.Sections[InpSection.End]));
        return lines;
    }

    /// <summary>Names, for the user, what the model has that a steady state at time zero leaves out.</summary>
    private List<string> FeaturesNotSimulated()
    {
        var features = new List<string>();
        if (source.Definitions.Times.Duration > 0)
        {
            features.Add("later time steps");
        }

        if (HasMoreThanComments(InpLine.Over(InpSection.Controls, keptControlLines, source.Problems)))
        {
            features.Add("later controls");
        }

        if (HasMoreThanComments(source.Lines(InpSection.Rules)))
        {
            features.Add("rules");
        }

        if (source.Options.SimulatesQuality)
        {
            features.Add("water quality");
        }

        features.AddRange(source.Sections.Foreign.Select(text => $"the section [{text.Section}]").Distinct());
        return features;

        static bool HasMoreThanComments(InpLine lines) => lines.Next();
    }
}
