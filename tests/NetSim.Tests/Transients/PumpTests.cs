using System.Globalization;
using NetSim.Transient;
using static NetSim.Tests.Surge;

namespace NetSim.Tests;

public class PumpTests
{
    /// <summary>Made up, with no torque at −135°, where the head is 0.4.</summary>
    public const string Suter =
        "[[-180, 0.6, -0.6], [-135, 0.4, 0], [-90, 0.7, 0.8], [-45, 1, 0.5], [0, 1.3, 0.4], [45, 0.5, 0.5], [90, -0.5, -0.4], [135, -0.4, -1.6]]";

    private const string Trip = "{pump: P, trip: 0 s}";

    [Fact]
    public void A_trip_without_inertia_drops_the_head_by_Joukowsky()
    {
        var outcome = Simulate(Pumped, Trip);

        Assert.Equal(200 - Joukowsky, outcome.Series("J").At(1), 0.01);
        Assert.Equal(200 + Joukowsky, outcome.Series("J").At(3), 0.01);
    }

    [Fact]
    public void The_rotor_first_slows_by_its_torque_over_its_inertia()
    {
        var speeds = Simulate(Pumped.Replace("0.001 kgm2", "500 kgm2"), Trip, "time_step=0.005 s", "duration=1 s")
            .Series("P", "histories", "speed_percent");

        var spin = 1500 * Math.PI / 30;
        Assert.Equal(
            1000 * Textbook.G * Area * 200 / 0.8 / (500 * spin * spin),
            (1 - (speeds.At(0.1) / 100)) / 0.1,
            4e-4
        );
    }

    [Fact]
    public void Without_a_check_valve_it_runs_away_backwards_where_its_table_has_no_torque()
    {
        var outcome = Simulate(
            Pumped.Replace("0.001 kgm2", $"5 kgm2, check_valve: false, suter: {Suter}"),
            Trip,
            "duration=120 s"
        );

        Assert.Equal(-100 * Math.Sqrt(1 / (2 * 0.4)), outcome.Series("P", "histories", "speed_percent")[^1].Y, 0.2);
        Assert.Single(outcome.Findings("reverse-speed"));
    }

    [Fact]
    public void A_pump_above_its_sump_with_a_branch_at_its_flange_starts_and_reaches_its_duty()
    {
        var yaml = Pumped
            .Replace("1e-9", "0.02")
            .Replace("S: {head: 0 m}", "S: {head: -4 m}")
            .Replace("pumps:", "  B: {from: J, to: R, length: 2 m, type: t, diameter: 30 mm, minor_loss: 50}\npumps:");

        var outcome = Simulate(
            yaml,
            "{pump: P, speed: [[0 s, 0 %], [5 s, 100 %]]}",
            "duration=80 s",
            "--set pumps.P.status=closed"
        );

        Assert.Equal(1000 * Run.Steady(yaml).Flow("P"), outcome.Series("P", "histories", "flow_lps")[^1].Y, 0.05);
    }

    [Fact]
    public void Small_changes_in_a_curve_or_a_stopping_time_make_small_changes_in_the_peak()
    {
        var peaks = Enumerable
            .Range(0, 8)
            .Select(i =>
                Simulate(
                        Pumped.Replace("200 m]]", $"{200 + (i * 0.1)} m]]".Replace(',', '.')),
                        FormattableString.Invariant($"{{pump: P, speed: [[0 s, 100 %], [{9 + (i * 0.01)} s, 0 %]]}}"),
                        "time_step=0.01 s"
                    )
                    .Highest()
            )
            .ToArray();

        Assert.All(peaks.Zip(peaks.Skip(1)), pair => Assert.Equal(pair.First, pair.Second, 1.0));
    }

    [CasesTheory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_built_in_pump_follows_a_published_radial_one_within_a_twentieth_of_its_range(bool torque)
    {
        var rows = File.ReadLines(Path.Combine(Folders.Cases, "transient", "suter-radial.csv"))
            .Skip(1)
            .Select(line => line.Split(',').Select(cell => double.Parse(cell, CultureInfo.InvariantCulture)).ToArray())
            .ToArray();

        Func<double, double, double> builtIn = torque ? RadialPump.Torque : RadialPump.Head;
        var errors = rows.Select(row =>
            builtIn(Math.Cos(double.DegreesToRadians(row[0])), Math.Sin(double.DegreesToRadians(row[0])))
            - row[torque ? 2 : 1]
        );

        Assert.InRange(
            Math.Sqrt(errors.Average(error => error * error)),
            0,
            0.05 * (rows.Max(row => row[torque ? 2 : 1]) - rows.Min(row => row[torque ? 2 : 1]))
        );
    }
}
