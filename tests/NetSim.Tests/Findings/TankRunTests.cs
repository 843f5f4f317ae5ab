using System.Text.Json;

namespace NetSim.Tests;

/// <summary>Tanks that are joined to each other, or are filled through a float switch.</summary>
public class TankRunTests
{
    private const string Farm = TankFindingTests.Farm;
    private const string Refill = TankFindingTests.Refill;

    private const string Twin =
        "tanks.U={elevation: 20 m, level: 2 m, max_level: 2 m, diameter: 3.568248 m}"
        + "|pipes.B={from: U, to: T, length: 2 m, type: main}";

    private const string FloatSwitch =
        Refill
        + "|controls={stop: {link: F, status: closed, node: T, above: 1.9 m}, "
        + "start: {link: F, flow: 0.5 L/s, node: T, below: 0.85 m}}";

    [Theory]
    // The water above the outlets, over the draw of 3.6 m³/h.
    [InlineData(Twin, 40 / 3.6)]
    [InlineData(Twin + "|pipes.B.diameter=500 mm", 40 / 3.6)]
    [InlineData(Twin + "|pipes.B.check_valve=true", 40 / 3.6)]
    [InlineData(Twin + "|tanks.U.level=0.5 m", 25 / 3.6)]
    [InlineData(Twin + "|tanks.U.level=0 m", 20 / 3.6)]
    [InlineData(Twin + "|tanks.U.min_level=1 m", 30 / 3.6)]
    [InlineData(Twin + "|tanks.U.elevation=25 m", 40 / 3.6)]
    [InlineData(Twin + "|pipes.B.to=A|pipes.B.length=10 m", 40 / 3.6)]
    [InlineData(Twin + "|pipes.B.status=closed", 20 / 3.6)]
    [InlineData(Twin + "|tanks.U.elevation=25 m|" + Refill + "|valves.F.to=U", 40 / 1.8)]
    [InlineData(Twin + "|" + Refill, 40 / 1.8)]
    // The inlet is shut while the first 11.5 m³ go. It then brings half of the draw.
    [InlineData(FloatSwitch, (11.5 / 3.6) + (8.5 / 1.8))]
    [InlineData(FloatSwitch + "|" + Twin, (23 / 3.6) + (17 / 1.8))]
    public void Joined_and_switched_tanks_run_dry_when_their_water_is_used(string changes, double hours)
    {
        Outcome outcome = Run.Solve(Farm, [.. Said.Set(changes + "|shifts.first.duration=100 h"), "--shift", "first"]);

        Assert.Equal(["tank-overdrawn"], TankWarnings(outcome));
        Assert.Contains("T", outcome.Only("tank-overdrawn").Ids("elements"));

        string[] justBefore = Said.Set(
            changes + FormattableString.Invariant($"|shifts.first.duration={hours - 0.1} h")
        );
        string[] justAfter = Said.Set(changes + FormattableString.Invariant($"|shifts.first.duration={hours + 0.1} h"));
        Assert.DoesNotContain("T", DryTanks(justBefore));
        Assert.Contains("T", DryTanks(justAfter));
    }

    [Theory]
    // A switch that cycles a thousand times, joined tanks on a switch, and a tank that floats on a reservoir.
    [InlineData(FloatSwitch + "|controls.start.flow=2 L/s|tanks.T.diameter=0.4 m")]
    [InlineData(FloatSwitch + "|controls.start.flow=2 L/s|" + Twin)]
    [InlineData("reservoirs={R: {head: 21.05 m}}|pipes.S={from: R, to: T, length: 2 m, type: main}")]
    [InlineData(Twin + "|reservoirs={R: {head: 21.05 m}}|pipes.S={from: R, to: U, length: 2 m, type: main}")]
    [InlineData(Twin + "|" + Refill + "|valves.F.setting=3 L/s|tanks.T.level=1 m")]
    public void Tanks_that_are_kept_up_are_followed_to_the_end(string changes)
    {
        Outcome outcome = Run.Solve(Farm, [.. Said.Set(changes + "|shifts.first.duration=100 h"), "--shift", "all"]);

        Assert.Empty(TankWarnings(outcome));
    }

    [Fact]
    public void Joined_tanks_spill_what_they_cannot_hold()
    {
        // 7.2 m³/h come in for 4 h, and there is room for 10 m³ in T and, up to the brim of T, 10 m³ in U.
        const string Changes =
            Twin
            + "|"
            + Refill
            + "|valves.F.setting=3 L/s|tanks.T.level=1 m|tanks.T.overflow=true"
            + "|tanks.U.level=1 m|tanks.U.max_level=3 m";

        Outcome outcome = Run.Solve(Farm, [.. Said.Set(Changes), "--shift", "first"]);

        Assert.Contains("spills about 8.80 m³", outcome.Only("tank-overflows").Message());
    }

    [Fact]
    public void A_switch_keeps_its_state_into_the_next_shift_and_the_tables_are_of_the_start()
    {
        // The switch opens the inlet at 3.2 h, and the tank is dry at 7.9 h.
        string[] changes = Said.Set(FloatSwitch + "|tanks.T.max_level=2.5 m");
        Assert.Contains(
            "3.9 h of the 4.0 h of shift second",
            Run.Solve(Farm, [.. changes, "--shift", "all"]).Only("tank-overdrawn").Message()
        );

        // The solver "branched" follows the tank first, and then solves for its tables.
        const string ShutWhenLow = "controls={low: {link: M, status: closed, node: T, below: 1 m}}";
        Outcome outcome = Run.Solve(Farm, [.. Said.Set(ShutWhenLow), "--shift", "first", "--solver", "branched"]);
        Assert.Equal(1, outcome.Row("links", "M").Number("flow_lps"), 1e-6);
    }

    [Theory]
    // Once the pressure at A is under 21 m, one control shuts the main, and the other opens it again for want of any.
    [InlineData(
        "controls={shut: {link: M, status: closed, node: A, below: 21 m}, "
            + "open: {link: M, status: open, node: A, below: 5 m}}",
        "no solution"
    )]
    // A small tank cycles on its switch, and never repeats, because the large tank that feeds it is falling.
    [InlineData(
        FloatSwitch
            + "|controls.start.flow=2 L/s|tanks.T.diameter=0.1 m|reservoirs=~"
            + "|tanks.R={elevation: 40 m, level: 2 m, diameter: 10 m}",
        "too often"
    )]
    public void A_check_that_stops_early_says_so(string changes, string reason)
    {
        JsonElement finding = Run.Solve(Farm, [.. Said.Set(changes), "--shift", "first"]).Only("tank-not-followed");

        Assert.Equal("warning", finding.Text("severity"));
        Assert.Contains(reason, finding.Message());
    }

    /// <summary>Tanks that start at unequal levels also earn a warning of the velocity between them.</summary>
    private static string[] TankWarnings(Outcome outcome) =>
        [.. outcome.Warnings().Where(code => code != "high-velocity")];

    private static string[] DryTanks(string[] changes) =>
        [
            .. Run.Solve(Farm, [.. changes, "--shift", "first"])
                .Findings("tank-overdrawn")
                .SelectMany(finding => finding.Ids("elements")),
        ];
}
