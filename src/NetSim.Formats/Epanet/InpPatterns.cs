namespace NetSim.Formats;

/// <summary>
/// The time patterns of an EPANET file. A pattern is a repeating list of multipliers on a demand, a head or a pump's
/// speed, one for each step of time. A steady state needs only the multiplier at time zero.
/// </summary>
internal sealed class InpPatterns
{
    /// <summary>EPANET reads no more words than this of any line. Only a pattern's line is ever so long.</summary>
    private const int MostWordsOnLine = 40;

    private readonly Dictionary<string, List<double>> multipliersById;

    /// <summary>How many steps the patterns have already gone through at time zero, as PATTERN START sets it.</summary>
    private readonly double stepsAtStart;

    private InpPatterns(Dictionary<string, List<double>> multipliersById, double stepsAtStart)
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

            if (line.WordCount > MostWordsOnLine)
            {
                line.Doubt(InpDoubts.LongPatternLine);
            }

            for (int word = 1; word < Math.Min(line.WordCount, MostWordsOnLine); word++)
            {
                multipliers.Add(line.DispensableValue(word, "multiplier", fallback: 1));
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

        int step = (int)(stepsAtStart % multipliers.Count);
        return multipliers[step < 0 ? step + multipliers.Count : step];
    }

    /// <summary>The speed that a pattern gives a pump at time zero. A negative multiplier stops the pump.</summary>
    public double? SpeedAtStart(string id) => MultiplierAtStart(id) is double speed ? Math.Max(speed, 0) : null;

    /// <summary>
    /// Reads a word that names a pattern, and reports it if there is no such pattern. The result is null if the line
    /// ends before the word, or if the word is an empty pair of quotes.
    /// </summary>
    public string? ReadId(InpLine line, int word)
    {
        string id = line[word];
        if (id.Length == 0)
        {
            return null;
        }

        if (!Contains(id))
        {
            line.ReportUnknownId(word, "pattern", multipliersById.Keys);
        }

        return id;
    }
}
