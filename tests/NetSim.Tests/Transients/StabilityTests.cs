using NetSim.Hosting;
using static NetSim.Tests.Surge;

namespace NetSim.Tests;

/// <summary>A run starts still and stays stable, however badly its network is designed.</summary>
public class StabilityTests
{
    private const string ShutValve = "{valve: V, opening: [[1 s, 100 %], [1 s, 0 %]]}";

    /// <summary>The line, with a valve from J to a junction K that has no pipe.</summary>
    private static readonly string WithSpur =
        Line.Replace("pipes:", "  K: {elevation: 0 m}\npipes:")
        + """
            valves:
              V: {kind: throttle, from: J, to: K, diameter: 50 mm, minor_loss: 1}
            outlet_types:
              pc: {kind: emitter, flow: 400 L/h, compensating: [10 m, 300 m]}
            """;

    [Fact]
    public void With_no_event_a_random_farm_stays_still()
    {
        using var host = new NetSimHost();

        var results = Enumerable.Range(0, 40).Select(seed => new FarmSurge(host, seed).RunStill()).ToArray();

        Assert.DoesNotContain(results, FarmSurge.IsUnstable);
        Assert.InRange(results.Count(result => result.Converged), 37, 40);
        Assert.InRange(results.Where(result => result.Converged).Max(FarmSurge.LargestSwing), 0, 1e-3);
    }

    [Theory]
    [InlineData("{elevation: 0 m, outlet: pc}", 0)]
    [InlineData("{elevation: 220 m, demand: 0.1 L/s}", 198)]
    public void A_junction_without_a_pipe_comes_to_rest_where_its_outflow_stops(string junction, double restingHead)
    {
        var outcome = Simulate(WithSpur, ShutValve, "cavitation=false", $"--set junctions.K={junction}");

        Assert.Equal(restingHead, outcome.Lowest("K"), 1.0);
    }

    [Fact]
    public void A_demand_that_is_forced_through_a_shut_valve_stops_the_run_with_its_place_time_and_cause()
    {
        var events = ShutValve + ", {junction: K, demand: [[0 s, 100 %], [5 s, 50 %]]}";

        var outcome = Try(WithSpur, events, "cavitation=false", "--set junctions.K.demand=0.1 L/s");

        var error = Assert.Single(outcome.Findings("unstable"));
        Assert.Equal(1, outcome.Code);
        Assert.Equal("K", error.Text("element"));
        Assert.Matches(@"unstable at K by \d.*End that schedule at 0 %", error.Text("message"));
        Assert.DoesNotContain("NaN", outcome.Out);
    }

    [Fact]
    public void A_pump_in_a_part_that_is_cut_off_waits_for_water()
    {
        var yaml = """
            netsim: 1
            pipe_types: {t: {diameter: 100 mm, darcy_f: 0.02, wave_speed: 1000 m/s}}
            outlet_types: {gun: {kind: sprinkler, flow: 10 L/s, at: 40 m}}
            reservoirs: {R: {head: 20 m, elevation: 0 m}}
            junctions: {A: {elevation: 0 m}, B: {elevation: 0 m}, C: {elevation: 0 m}, D: {elevation: 0 m, outlet: gun}}
            valves: {V: {kind: throttle, from: R, to: A, diameter: 100 mm, minor_loss: 5}}
            pumps: {P: {from: B, to: C, curve: [[10 L/s, 25 m]]}}
            pipes: {S: {from: A, to: B, length: 50 m, type: t}, M: {from: C, to: D, length: 100 m, type: t}}
            """;

        var outcome = Simulate(
            yaml,
            "{valve: V, opening: [[2 s, 0 %], [3 s, 100 %]]}",
            "record=D",
            "--set valves.V.status=closed"
        );

        Assert.Equal(0, outcome.Series("D").At(1.9), 1e-6);
        Assert.Equal(Run.Steady(yaml).Head("D"), outcome.Series("D")[^1].Y, 0.05);
    }

    [Fact]
    public void A_leaking_main_starts_still_and_leaks_on_when_its_demand_has_stopped()
    {
        var yaml = Line.Replace("1e-9", "0.1").Replace("type: t}", "type: t, leak_area: 200 mm2}");

        var outcome = Simulate(yaml, "{junction: J, demand: [[2 s, 100 %], [40 s, 0 %]]}", "duration=400 s");

        var leaksAlone = Run.Steady(yaml.Replace(", demand: 0.19634954085 m3/s", "")).Head("J");
        Assert.True(leaksAlone < 199, "The leaks must lose some head.");
        Assert.Equal(Run.Steady(yaml).Head("J"), outcome.Series("J").At(1.9), 1e-4);
        Assert.Equal(leaksAlone, outcome.Series("J")[^1].Y, 0.01);
    }
}
