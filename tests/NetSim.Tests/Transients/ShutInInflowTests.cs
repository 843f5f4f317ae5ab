using NetSim.Hosting;
using static NetSim.Tests.Surge;

namespace NetSim.Tests;

/// <summary>A fixed inflow that gets shut in stops 110 m above its steady head, and the run goes on.</summary>
public class ShutInInflowTests
{
    private const string ShutValve = "{valve: V, opening: [[1 s, 100 %], [1 s, 0 %]]}";
    private const double ShutOffHead = 200 + 110;

    /// <summary>The line, which carries 1 m/s from an inflow at J, through a valve at K, to the reservoir.</summary>
    private static readonly string Fed =
        Line.Replace("0.196", "-0.196")
            .Replace("to: J, length", "to: K, length")
            .Replace("pipes:", "  K: {elevation: 0 m}\npipes:")
        + "valves: {V: {kind: throttle, from: J, to: K, diameter: 500 mm, minor_loss: 0.01}}";

    [Fact]
    public void An_inflow_behind_a_shut_valve_stops_and_the_main_has_its_own_surge()
    {
        var outcome = Simulate(Fed, ShutValve);

        Assert.Equal(ShutOffHead, outcome.Highest("J"), 0.01);
        Assert.Equal(200 - Joukowsky, outcome.Lowest("K"), 0.1);
        var warning = Assert.Single(outcome.Findings("inflow-stopped"));
        Assert.Equal("warning", warning.Text("severity"));
        Assert.Equal("J", warning.Text("element"));
        Assert.Contains("only as good as that assumption", warning.Text("message"));
        Assert.Contains("as a pump or a reservoir", warning.Text("message"));
    }

    [Fact]
    public void An_inflow_packs_a_shut_pipe_at_its_full_flow_and_then_stops()
    {
        var outcome = Simulate(
            Fed,
            ShutValve,
            "duration=60 s",
            "record=I",
            "--set junctions.J.demand=0 L/s",
            "--set junctions.I={elevation: 0 m, demand: -2 L/s}",
            "--set pipes.N={from: I, to: J, length: 100 m, type: t}"
        );

        // The pipe stores g·A·L/a² for each metre of head. The head climbs in stairs of about 2 m.
        var risePerSecond = 0.002 / (Textbook.G * Area * 100 / 1e6);
        Assert.Equal(200 + (5 * risePerSecond), outcome.Series("I").At(6), 2.0);
        Assert.Equal(ShutOffHead, outcome.Highest("I"), 0.1);
        Assert.Equal("I", Assert.Single(outcome.Findings("inflow-stopped")).Text("element"));
    }

    [Fact]
    public void A_stopped_inflow_flows_again_when_the_valve_opens()
    {
        var outcome = Simulate(Fed, "{valve: V, opening: [[1 s, 100 %], [1 s, 0 %], [2 s, 0 %], [2 s, 100 %]]}");

        // No echo is back before 3 s, so the full flow restores the steady head.
        Assert.Equal(ShutOffHead, outcome.Series("J").At(1.9), 0.01);
        Assert.Equal(200, outcome.Series("J").At(2.5), 0.1);
    }

    [Fact]
    public void An_inflow_with_a_way_out_stays_fixed_however_high_the_surge()
    {
        var outcome = Simulate(Fed, "{junction: J, demand: [[1 s, 100 %], [1 s, 250 %]]}", "duration=2.5 s");

        Assert.Equal(200 + (1.5 * Joukowsky), outcome.Highest("J"), 0.1);
        Assert.Empty(outcome.Findings("inflow-stopped"));
    }

    [Theory]
    [InlineData(1045)]
    [InlineData(1531)]
    [InlineData(1589)]
    [InlineData(1975)]
    [InlineData(1991)]
    [InlineData(2635)]
    public void A_random_farm_whose_inflow_is_shut_in_runs_to_its_end(int seed)
    {
        using var host = new NetSimHost();
        var surge = new FarmSurge(host, seed);

        var result = surge.Run(surge.RandomEvents(start: 0.5));

        Assert.True(result.Converged);
        Assert.Contains(result.Findings, finding => finding.Code == "inflow-stopped");
    }
}
