using System.Globalization;

namespace NetSim.Tests;

public class TransientCaseTests
{
    public static TheoryData<string> SteadyCases =>
        [.. Directory.GetDirectories(Folders.SteadyCases).Select(Path.GetFileName)];

    public static TheoryData<string> EpanetCases => CasesTheoryAttribute.Under("epanet");

    [CasesTheory]
    [InlineData("valve-closure", 0.2, false)]
    [InlineData("series-pipes", 0.05, false)]
    [InlineData("air-vessel", 0.15, false)]
    [InlineData("looped-pump-stop", 1.5, true)]
    public void The_histories_are_met(string name, double tolerance, bool asRootMeanSquare)
    {
        var outcome = Case(name);
        var lines = File.ReadAllLines(Path.Combine(Folders.Cases, "transient", name, "expected.csv"))
            .Select(line => line.Split(','))
            .ToArray();

        Assert.True(lines[0].Length > 1, "The case has no history to compare.");
        Assert.All(Enumerable.Range(1, lines[0].Length - 1), column =>
        {
            var ours = outcome.Series(lines[0][column]);
            var errors = lines
                .Skip(1)
                .Select(row =>
                    Math.Abs(
                        ours.At(double.Parse(row[0], CultureInfo.InvariantCulture))
                            - double.Parse(row[column], CultureInfo.InvariantCulture)
                    )
                )
                .ToArray();
            Assert.InRange(
                asRootMeanSquare ? Math.Sqrt(errors.Average(error => error * error)) : errors.Max(),
                0,
                tolerance
            );
        });
        Assert.True(name != "valve-closure" || Math.Abs(outcome.Highest("valve") - 285.2) < 0.5);
    }

    [CasesTheory]
    [InlineData("column-separation")]
    public void The_laboratorys_peaks_and_collapse_are_met(string name)
    {
        var kilopascals = Case(name)
            .Series("valve")
            .Select(point => point with { Y = ((point.Y - 2.03) * Textbook.G) + 101.325 })
            .ToArray();

        Assert.Equal(2102, kilopascals.Where(point => point.X < 0.1).Max(point => point.Y), 0.04 * 2102);
        Assert.Equal(0.387, kilopascals.First(point => point.X > 0.1 && point.Y > 500).X, 0.1 * 0.387);
        Assert.Equal(2057, kilopascals.Where(point => point.X is > 0.1 and < 0.6).Max(point => point.Y), 0.15 * 2057);
    }

    [Theory]
    [MemberData(nameof(SteadyCases))]
    public void With_no_event_a_steady_case_stays_still(string name) =>
        AssertStill(Path.Combine(Folders.SteadyCases, name, "network.yaml"));

    [CasesTheory]
    [MemberData(nameof(EpanetCases))]
    public void With_no_event_an_EPANET_case_stays_still(string name) =>
        AssertStill(Path.Combine(Folders.Cases, "epanet", name, "network.inp"));

    private static Outcome Case(string name) =>
        Run.Netsim(
            "solve",
            Path.Combine(Folders.Cases, "transient", name, "network.yaml"),
            "--study",
            "surge",
            "--json"
        );

    private static void AssertStill(string file)
    {
        var outcome = Run.Netsim(
            "solve",
            file,
            "--solver",
            "transient",
            "--option",
            "wave_speed=1000 m/s",
            "--option",
            "duration=60 s",
            "--option",
            "time_step=0.02 s",
            "--json"
        );

        Assert.Equal(0, outcome.Code);
        Assert.InRange(
            outcome
                .Table("envelope")
                .Select(row => row.Number("max_head_m") - row.Number("min_head_m"))
                .Aggregate(double.MaxNumber),
            0,
            1e-3
        );
    }
}
