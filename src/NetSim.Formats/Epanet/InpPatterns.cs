namespace NetSim.Formats;

/// <summary>
/// The time patterns of an EPANET file. A pattern is a repeating list of multipliers on a demand, a head or a pump's
/// speed, one for each step of time. A steady state needs only the multiplier at time zero.
/// </summary>
internal sealed class InpPatterns
{
    private readonly Dictionary<string, List<double>> multipliersById;

    /// <summary>How many steps the patterns have already gone through at time zero, as PATTERN START sets it.</summary>
    private readonly long stepsAtStart;

    private InpPatterns(Dictionary<string, List<double>> multipliersById, long stepsAtStart)
    {
        this.multipliersById = multipliersById;
        this.stepsAtStart = stepsAtStart;
    }

    /// <summary>Reads [PATTERNS]. Each line has an id and multipliers, and a pattern may take many lines.</summary>
    public static InpPatterns Read(InpLine line, InpTimes times)
    {
        var multipliersById = new Dictionary<string, List<double>>();
        while (line.Next())
        {
            string id = line[0];
            if (!multipliersById.TryGetValue(id, out List<double>? multipliers))
            {
                multipliers = [];
                multipliersById[id] = multipliers;
            }

            for (int word = 1; word < line.WordCount; word++)
            {
                multipliers.Add(line.Value(word, "multiplier"));
            }
        }

        return new InpPatterns(multipliersById, times.PatternStepsAtStart);
    }

    public bool Contains(string id) => multipliersById.ContainsKey(id);

    /// <summary>A pattern's multiplier at time zero, or null if there is no such pattern.</summary>
    public double? MultiplierAtStart(string id)
    {
        if (!multipliersById.TryGetValue(id, out List<double>? multipliers))
        {
            return null;
        }

        // A pattern that has an id but no multipliers scales nothing.
        if (multipliers.Count == 0)
        {
            return 1;
        }

        return multipliers[(int)(stepsAtStart % multipliers.Count)];
    }

    /// <summary>Reads a word that names a pattern, and reports it if there is no such pattern.</summary>
    public string ReadId(InpLine line, int word)
    {
        string id = line[word];
        if (!Contains(id))
        {
            line.ReportUnknownId(word, "pattern", multipliersById.Keys);
        }

        return id;
    }
}
