namespace NetSim.Tests;

/// <summary>A frictionless line of 1,000 m at 1,000 m/s, which carries 1 m/s from a head of 200 m.</summary>
internal static class Surge
{
    public const double Area = Math.PI / 4 * 0.25;
    public const double Joukowsky = 1000 / Textbook.G;

    public const string Line = """
        netsim: 1
        pipe_types:
          t: {diameter: 500 mm, darcy_f: 1e-9, wave_speed: 1000 m/s}
        reservoirs:
          R: {head: 200 m, elevation: 0 m}
        junctions:
          J: {elevation: 0 m, demand: 0.19634954085 m3/s}
        pipes:
          M: {from: R, to: J, length: 1000 m, type: t}

        """;

    /// <summary>The same line, with a pump at J that lifts the water to R from a sump at level 0.</summary>
    public static readonly string Pumped =
        Line.Replace(", demand: 0.19634954085 m3/s", "")
            .Replace("from: R, to: J", "from: J, to: R")
            .Replace("junctions:", "  S: {head: 0 m}\njunctions:")
        + "pumps:\n  P: {from: S, to: J, curve: [[0.19634954085 m3/s, 200 m]], efficiency: 80 %, rpm: 1500, inertia: 0.001 kgm2}\n";

    public const string Stop = "{junction: J, demand: [[0 s, 100 %], [0 s, 0 %]]}";

    public static Outcome Try(string yaml, string events, params string[] options) =>
        Run.Solve(
            yaml,
            [
                "--solver",
                "transient",
                "--option",
                $"events=[{events}]",
                .. options
                    .Prepend("duration=10 s")
                    .SelectMany(option =>
                        option.StartsWith("--", StringComparison.Ordinal) ? option.Split(' ', 2) : ["--option", option]
                    ),
            ]
        );

    public static Outcome Simulate(string yaml, string events, params string[] options)
    {
        var outcome = Try(yaml, events, options);
        Assert.True(outcome.Code == 0, outcome.Error);
        return outcome;
    }

    public static CurvePoint[] Series(
        this Outcome outcome,
        string id,
        string table = "series",
        string key = "head_m"
    ) =>
        [
            .. outcome
                .Table(table)
                .Where(row => row.Text("id") == id)
                .Select(row => new CurvePoint(row.Number("time_s"), row.Number(key))),
        ];

    public static double At(this CurvePoint[] series, double time) => Textbook.Lines(series, time);

    public static double Highest(this Outcome outcome, string id = "J") =>
        outcome.Row("envelope", id).Number("max_head_m");

    public static double Lowest(this Outcome outcome, string id = "J") =>
        outcome.Row("envelope", id).Number("min_head_m");

    public static double[] Falls(this CurvePoint[] series, double level) =>
        [
            .. series
                .Zip(series.Skip(1))
                .Where(pair => pair.First.Y > level && pair.Second.Y <= level)
                .Select(pair => pair.Second.X),
        ];
}
