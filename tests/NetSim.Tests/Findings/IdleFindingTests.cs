using System.Text.Json;

namespace NetSim.Tests;

/// <summary>What is idle in a shift gets no finding, unless the finding is true of it at rest.</summary>
public class IdleFindingTests
{
    private const string Booster = "valves.V2=~|pumps={P: {from: h, to: b-in, curve: [[0.7 L/s, 6 m]]}}";

    [Theory]
    [InlineData("")]
    [InlineData("valves.V2={kind: psv, from: h, to: b-in, diameter: 50 mm, setting: 11 m}")]
    [InlineData("valves.V2={kind: fcv, from: h, to: b-in, diameter: 50 mm, setting: 0.6 L/s}")]
    [InlineData(Booster)]
    [InlineData(Booster + "|pipes.spur.leak_area=1 mm2")]
    [InlineData("valves.V2=~|pumps={P: {from: h, to: b-in, power: 0.03 kW}}")]
    // The spur is under suction in shift 'one', and under pressure when its block runs.
    [InlineData("junctions.h.elevation=18 m|junctions.b-in.elevation=8 m|valves.V2.setting=10 m")]
    public void Nothing_is_said_of_a_branch_whose_block_is_shut(string changes)
    {
        Outcome outcome = SolveIdlePrv(changes, "--shift", "all");

        Assert.Empty(outcome.Warnings());
    }

    [Fact]
    public void A_valve_is_warned_of_in_the_shift_that_uses_it()
    {
        JsonElement finding = SolveIdlePrv("valves.V2.setting=15 m", "--shift", "all").Only("valve-setting");

        Assert.Equal("V2", finding.Text("element"));
        Assert.Equal(["two"], finding.Ids("shifts"));
    }

    [Fact]
    public void An_idle_pipe_is_still_held_to_its_rating()
    {
        // The spur falls to 30 m below the source's datum, so at rest it has over 40 m.
        const string Changes = "junctions.h.elevation=-30 m|junctions.b-in.elevation=-30 m|pipe_types.pe50.rating=40 m";

        JsonElement finding = SolveIdlePrv(Changes, "--shift", "one").Only("pipe-rating");

        Assert.Equal(["spur"], finding.Ids("elements"));
    }

    [Fact]
    public void An_idle_pipe_in_which_the_water_would_boil_is_warned_of()
    {
        JsonElement finding = SolveIdlePrv("junctions.h.elevation=40 m", "--shift", "one").Only("negative-pressure");

        Assert.Equal("h", finding.Text("element"));
        Assert.Contains("below vapour pressure. No water flows there", finding.Message());
    }

    [Fact]
    public void A_pump_that_runs_against_a_block_closed_for_good_is_warned_of()
    {
        JsonElement finding = SolveIdlePrv(Booster + "|blocks.b.status=closed").Only("pump-off-curve");

        Assert.Contains("nowhere to pump: b is closed", finding.Message());
    }

    private static Outcome SolveIdlePrv(string changes, params string[] more) =>
        Said.SolveFault("hydraulics", "idle-prv.yaml", [.. Said.Set(changes), .. more]);
}
