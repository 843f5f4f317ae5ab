using System.Collections.Immutable;

namespace NetSim.Formats;

/// <summary>The times, patterns and curves of an EPANET file: what elements refer to by name.</summary>
internal sealed class InpTables
{
    private const double Day = 86_400;

    private readonly Dictionary<string, List<double>> patterns = [];
    private readonly Dictionary<string, List<CurvePoint>> curves = [];
    private readonly long period;

    public InpTables(Func<string, InpLine> section)
    {
        (double start, double step) = (0, 3600);
        for (InpLine line = section("TIMES"); line.Next(); )
        {
            Duration = line.Is(0, "DURA") ? Seconds(line, 1) : Duration;
            ClockAtStart = line.Is(0, "STAR") ? Seconds(line, 2) % Day : ClockAtStart;
            start = line.Is(0, "PATT") && line.Is(1, "STAR") ? Seconds(line, 2) : start;
            step = line.Is(0, "PATT") && line.Is(1, "TIME") && Seconds(line, 2) is > 0 and var given ? given : step;
        }

        period = (long)(start / step);
        for (InpLine line = section("PATTERNS"); line.Next(); )
        {
            List<double> factors = Under(patterns, line[0]);
            for (int word = 1; word < line.Count; word++)
            {
                factors.Add(line.Value(word, "multiplier"));
            }
        }

        for (InpLine line = section("CURVES"); line.Next(); )
        {
            if (line.Has(3, "id, x and y"))
            {
                Under(curves, line[0]).Add(new CurvePoint(line.Value(1, "x"), line.Value(2, "y")));
            }
        }
    }

    public double Duration { get; }

    public double ClockAtStart { get; }

    /// <summary>A time as hours, h:mm or h:mm:ss, with a unit or AM or PM after it.</summary>
    public static double Seconds(InpLine line, int word)
    {
        string[] parts = line[word].Split(':');
        (double hours, double weight) = (0, 1);
        foreach (string part in parts)
        {
            if (!NumberText.TryParse(part, out double value, out _) || value is < 0 or > 1e9 || parts.Length > 3)
            {
                line.Fail($"'{Words.Clip(line[word])}' is not a time. Write it like 6, 6:30 or 6:30 AM.");
                return 0;
            }

            (hours, weight) = (hours + (value * weight), weight / 60);
        }

        int unit =
            word + 1 < line.Count && !line.Is(word + 1, "DISABLED")
                ? line.Choose(word + 1, "unit of time", "SEC", "MIN", "HOU", "DAY", "AM", "PM", "HR")
                : -1;
        return Math.Round(
            unit switch
            {
                0 => hours,
                1 => hours * 60,
                3 => hours * Day,
                4 => hours % 12 * 3600,
                5 => ((hours % 12) + 12) * 3600,
                _ => hours * 3600,
            }
        );
    }

    public bool HasPattern(string id) => patterns.ContainsKey(id);

    public bool HasCurve(string id) => curves.ContainsKey(id);

    /// <summary>The multiplier at time zero, or null where there is no such pattern.</summary>
    public double? Factor(string id) =>
        patterns.GetValueOrDefault(id) switch
        {
            null => null,
            [] => 1,
            var factors => factors[(int)(period % factors.Count)],
        };

    public double Factor(InpLine line, int word) =>
        Factor(line[word]) ?? Missing(line, word, "pattern", patterns.Keys, 1.0);

    /// <summary>In SI, or empty where there is no such curve.</summary>
    public ImmutableArray<CurvePoint> Curve(string id, double xSize, double ySize) =>
        [.. (curves.GetValueOrDefault(id) ?? []).Select(point => new CurvePoint(point.X * xSize, point.Y * ySize))];

    public ImmutableArray<CurvePoint> Curve(InpLine line, int word, double xSize, double ySize) =>
        HasCurve(line[word])
            ? Curve(line[word], xSize, ySize)
            : Missing<ImmutableArray<CurvePoint>>(line, word, "curve", curves.Keys, [new(1, 1)]);

    /// <summary>EPANET carries a loss curve's first segment back to zero flow, even into a gain, where NetSim's would start from no loss.</summary>
    public static ImmutableArray<CurvePoint> FromZeroFlow(ImmutableArray<CurvePoint> curve)
    {
        if (curve is [{ X: > 0 } only])
        {
            return [default, only];
        }

        if (curve is not [{ X: > 0 } first, var second, ..] || second.X <= first.X || second.Y < first.Y)
        {
            return curve;
        }

        return [new(0, Curves.Interpolate([first, second], 0, out _)), .. curve];
    }

    private static T Missing<T>(InpLine line, int word, string what, IEnumerable<string> known, T placeholder)
    {
        line.Fail($"there is no {what} '{Words.Clip(line[word])}'. {Words.Suggest(line[word], known)}");
        return placeholder;
    }

    private static List<T> Under<T>(Dictionary<string, List<T>> lists, string id) =>
        lists.TryGetValue(id, out List<T>? list) ? list : lists[id] = [];
}
