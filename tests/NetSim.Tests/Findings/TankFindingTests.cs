using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace NetSim.Tests;

public class TankFindingTests
{
    /// <summary>
    /// The tank has a floor of 10 m², and so holds 20 m³. Each bed takes 3.6 m³ an hour at any pressure.
    /// </summary>
    internal const string Farm = """
        netsim: 1
        pipe_types:
          main: {diameter: 100 mm, darcy_f: 0.02}
        outlet_types:
          pc: {flow: 360 L/h, compensating: [5 m, 40 m]}
        tanks:
          T: {elevation: 20 m, level: 2 m, max_level: 2 m, diameter: 3.568248 m}
        junctions:
          A: {elevation: 0 m}
        pipes:
          M: {from: T, to: A, length: 10 m, type: main}
        laterals:
          one: {from: A, type: main, outlet: pc, count: 10, spacing: 1 m}
          two: {from: A, type: main, outlet: pc, count: 10, spacing: 1 m}
        shifts:
          first: {run: [one], duration: 4 h}
          second: {run: [two], duration: 4 h}
          third: {run: [one], duration: 1 h}
        """;

    internal const string Refill =
        "reservoirs={R: {head: 40 m}}|valves={F: {kind: fcv, from: R, to: T, diameter: 50 mm, setting: 0.5 L/s}}";

    [Theory]
    [InlineData("looped", "day")]
    [InlineData("looped", "all")]
    [InlineData("branched", "day")]
    [InlineData("branched", "all")]
    [InlineData("fertigation", "day")]
    public void A_drum_that_holds_less_than_its_shift_takes_is_warned_of(string solver, string shift)
    {
        JsonElement finding = Said.SolveFault("hydraulics", "tank-overdrawn.yaml", "--solver", solver, "--shift", shift)
            .Only("tank-overdrawn");

        Assert.Equal(("warning", "drum"), (finding.Text("severity"), finding.Text("element")));
        Assert.Equal(["day"], finding.Ids("shifts"));
        Assert.Contains("0.95 m³ to give, and at these flows 2.92 m³", finding.Message());
    }

    [Fact]
    public void Each_shift_starts_with_the_water_that_the_one_before_has_left()
    {
        Assert.Empty(Run.Solve(Farm, "--shift", "second").Warnings());

        JsonElement finding = Run.Solve(Farm, "--shift", "all").Only("tank-overdrawn");

        // 20 m³ last 5.56 h, of which the first shift has 4 h.
        Assert.Contains("after about 1.6 h of the 4.0 h of shift second", finding.Message());
        Assert.Contains("20.00 m³ to give, and at these flows 32.40 m³", finding.Message());
        Assert.Equal(["second", "third"], finding.Ids("shifts"));
    }

    [Fact]
    public void The_tables_are_those_of_the_level_in_the_file()
    {
        Outcome outcome = Run.Solve(Farm, "--shift", "first");

        Assert.Equal(22, outcome.Row("nodes", "T").Number("head_m"));
    }

    [Theory]
    // The inlet is shut while the tank is full. It then brings half of the draw, so the water lasts 11.1 h.
    [InlineData(Refill)]
    [InlineData(Refill + "|valves.F.setting=5 L/s")]
    [InlineData(Refill + "|valves.F.status=closed|controls={low: {link: F, flow: 2 L/s, node: T, below: 0.5 m}}")]
    [InlineData(Refill + "|valves.F.status=closed|controls={low: {link: F, flow: 2 L/s, node: T, below: 0 m}}")]
    public void A_tank_that_is_refilled_in_time_is_not_overdrawn(string changes) =>
        Assert.Empty(Run.Solve(Farm, [.. Said.Set(changes), "--shift", "all"]).Warnings());

    [Fact]
    public void A_tank_that_is_refilled_too_slowly_runs_dry_later()
    {
        Outcome outcome = Run.Solve(Farm, [.. Said.Set(Refill + "|shifts.first.duration=12 h"), "--shift", "first"]);

        Assert.Contains("after about 11.1 h", outcome.Only("tank-overdrawn").Message());
    }

    [Fact]
    public void The_time_to_run_dry_allows_for_the_falling_head()
    {
        const string Changes =
            "tanks.T.elevation=1 m|outlet_types.pc={flow: 360 L/h, at: 1 m}|shifts.first.duration=9 h";

        string message = Run.Solve(Farm, [.. Said.Set(Changes), "--shift", "first"]).Only("tank-overdrawn").Message();

        // With Q = k·√h, a tank falls from h1 to h2 in 2·A·(√h1 − √h2)/k. At the first flow it would take 3.2 h.
        double hours = 2 * 10 * (Math.Sqrt(3) - 1) / 3.6;
        double said = double.Parse(
            Regex.Match(message, @"about ([\d.]+) h").Groups[1].Value,
            CultureInfo.InvariantCulture
        );
        Assert.Equal(hours, said, 0.05 * hours);
    }

    [Fact]
    public void A_tank_that_spills_is_warned_of_and_one_that_fills_is_noted()
    {
        // The net inflow is 7.2 m³/h, and there is room for 10 m³.
        string[] filling = [.. Said.Set(Refill + "|valves.F.setting=3 L/s|tanks.T.level=1 m"), "--shift", "first"];

        JsonElement fills = Run.Solve(Farm, filling).Only("tank-fills");
        JsonElement spills = Run.Solve(Farm, [.. filling, "--set=tanks.T.overflow=true"]).Only("tank-overflows");

        Assert.Equal(("info", "warning"), (fills.Text("severity"), spills.Text("severity")));
        Assert.Contains("full after about 1.4 h", fills.Message());
        Assert.Contains("spills about 18.80 m³", spills.Message());
    }

    [Theory]
    [InlineData("above: 22 m", "never acts")]
    [InlineData("below: 22 m", "always acts")]
    [InlineData("below: 0.1 m", "never acts")]
    [InlineData("above: 2 m", "")]
    [InlineData("below: 0.2 m", "")]
    public void A_control_whose_level_is_outside_its_tank_is_warned_of(string threshold, string effect)
    {
        string changes = $"tanks.T.min_level=0.2 m|controls={{c: {{link: M, status: open, node: T, {threshold}}}}}";

        JsonElement[] findings = Run.Solve(Farm, Said.Set(changes)).Findings("control-out-of-range");

        Assert.Equal(effect.Length == 0 ? 0 : 1, findings.Length);
        Assert.All(findings, finding => Assert.StartsWith($"Control c {effect}", finding.Message()));
    }
}
