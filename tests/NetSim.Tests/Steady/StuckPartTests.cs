using NetSim.Branched;
using NetSim.Formats;
using NetSim.Hydraulics;
using NetSim.Looped;

namespace NetSim.Tests;

public class StuckPartTests
{
    private const string Hill = """
        netsim: 1
        pipe_types:
          main: {diameter: 100 mm, darcy_f: 0.02}
        outlet_types:
          nozzle: {flow: 1 L/s, at: 10 m, backflow: true}
        reservoirs:
          R: {head: 50 m}
        junctions:
          A: {elevation: 0 m, demand: 2 L/s}
          B: {elevation: 80 m, outlet: nozzle}
          C: {elevation: 90 m, outlet: nozzle}
        pipes:
          M: {from: R, to: A, length: 300 m, type: main}
          N: {from: B, to: C, length: 50 m, type: main}

        """;

    private const string CheckValve = "pipes.K={from: A, to: B, length: 20 m, type: main, check_valve: true}";

    public static TheoryData<string> Solvers => ["looped", "branched"];

    /// <summary>The head at A in the hill while its demand is the only flow.</summary>
    private static double HeadAtFoot => 50 - (Samples.MainResistance(300) * 0.002 * 0.002);

    [Theory]
    [MemberData(nameof(Solvers))]
    public void An_emitter_out_of_reach_behind_a_check_valve_is_dry_as_in_EPANET(string solver)
    {
        var outcome = SolveFault("emitter-behind-check-valve.inp", solver);

        Assert.Equal("closed", outcome.Row("links", "K").Text("status"));
        Assert.Equal(49.71, outcome.Row("nodes", "A").Number("head_m"), 0.005);
        Assert.Equal(0, outcome.Row("nodes", "B").Number("outflow_lps"));
    }

    [Theory]
    [MemberData(nameof(Solvers))]
    public void A_constant_power_pump_before_a_full_tank_closes_as_in_EPANET(string solver)
    {
        var outcome = SolveFault("power-pump-full-tank.inp", solver);

        Assert.Equal("closed", outcome.Row("links", "PU").Text("status"));
        Assert.Equal(36.53, outcome.Row("nodes", "B").Number("head_m"), 0.005);
    }

    [Theory]
    [MemberData(nameof(Solvers))]
    public void A_constant_power_pump_with_a_high_lift_has_EPANETs_flow(string solver) =>
        Assert.Equal(3.119, SolveFault("power-pump-high-lift.inp", solver).Row("links", "PU").Number("flow_lps"), 5e-4);

    [Theory]
    [MemberData(nameof(Solvers))]
    public void A_constant_power_gives_its_flow_at_any_lift(string solver)
    {
        Assert.All([0.1, 1, 30, 300, 3000, 30_000], lift =>
        {
            var yaml = $$"""
                netsim: 1
                reservoirs: {low: {head: 0 m}, high: {head: {{lift}} m} }
                pumps: {P: {from: low, to: high, power: 2 kW} }
                """;
            var flow = Solve(NetworkFile.Parse(yaml), solver).Flow("P");

            Assert.Equal(2000, 1000 * Textbook.G * flow * lift, 0.1);
        });
    }

    [Theory]
    [InlineData(CheckValve)]
    [InlineData("pumps={K: {from: A, to: B, curve: [[2 L/s, 15 m]]}}")]
    [InlineData("valves={K: {kind: prv, from: A, to: B, diameter: 50 mm, setting: 20 m}}")]
    public void Outlets_that_the_supply_cannot_reach_do_not_feed_each_other(string link)
    {
        Assert.All(["looped", "branched"], solver =>
        {
            var state = Solve(HillWith(link), solver);

            Assert.Equal(HeadAtFoot, state.Head("A"), 1e-6);
            Assert.Equal((LinkStatus.Closed, 0, 0), (state.Status("K"), state.Outflow("B"), state.Outflow("C")));
            Assert.Equal(double.NaN, state.Head("C"));
            Assert.Equal(StuckCause.OutletsOutOfReach, EdgeOf(state, "K").StuckCause);
        });
    }

    [Theory]
    [MemberData(nameof(Solvers))]
    public void Backflow_stands_where_the_supply_could_reach_an_outlet(string solver)
    {
        var network = HillWith(CheckValve, "junctions.B.elevation=45 m");

        var state = Solve(network, solver);

        Balance.Check(network, state);
        Assert.True(state.Outflow("B") > 0 && state.Outflow("C") < 0);
    }

    [Theory]
    [MemberData(nameof(Solvers))]
    public void A_stuck_link_is_free_again_in_the_next_solve(string solver)
    {
        var network = HillWith("pumps={K: {from: A, to: B, power: 2 kW}}", "junctions.B.outlet=~");
        var pipe = network.Links["N"];
        using var session = ExpandedSession.Prepare(SolverNamed(solver), network, new SteadyOptions());

        session.Change(pipe with { Mode = LinkMode.Closed });
        var stalled = session.Solve().Snapshot();
        session.Change(pipe);
        var running = session.Solve();

        Assert.Equal(StuckCause.NoFlowForPower, EdgeOf(stalled, "K").StuckCause);
        Assert.Equal(HeadAtFoot, stalled.Head("A"), 1e-6);
        Assert.Null(EdgeOf(running, "K").StuckCause);
        Assert.Equal(2000, 1000 * Textbook.G * running.Flow("K") * (running.Head("B") - running.Head("A")), 1e-3);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(400)]
    public void Random_networks_with_stuck_parts_are_solved_or_have_no_steady_state(int first)
    {
        var trials = Enumerable
            .Range(first, 400)
            .Select(seed => SteadyTrial.Run(SolverNamed("looped"), seed, false))
            .ToArray();

        Assert.DoesNotContain(trials, trial => trial.Verdict >= SteadyVerdict.Unsolved);
        Assert.InRange(trials.Count(trial => trial.Verdict == SteadyVerdict.Solved), 380, 400);
    }

    [Fact]
    public void The_branched_solver_is_never_wrong_on_random_trees_with_stuck_parts()
    {
        var trials = Enumerable
            .Range(0, 400)
            .Select(seed => SteadyTrial.Run(SolverNamed("branched"), seed, true))
            .ToArray();

        Assert.DoesNotContain(trials, trial => trial.Verdict == SteadyVerdict.Wrong);
        Assert.InRange(trials.Count(trial => trial.Verdict == SteadyVerdict.Solved), 380, 400);
    }

    [Theory]
    [InlineData(355)] // A dry pump of constant power stands before a pipe from a full tank.
    [InlineData(7134)] // A loss-free PRV opens on to a dead end, and rounding looks like a reverse flow.
    [InlineData(10_389)] // Loss-free valves join two sources, and the flow's last bits exceed the tolerance.
    [InlineData(80_701)] // A trapped inflow lies beyond a node that a pump can feed.
    [InlineData(139_271)] // Regulated anti-drain outlets sit at their threshold behind a flow valve.
    [InlineData(195_523)] // Water is trapped between valves in a network with backflow elsewhere.
    [InlineData(198_454)] // Anti-drain outlets on a loop open and shut in turn.
    [InlineData(238_367)] // A flow valve feeds a booster, whose regulated outlets at first want more than it passes.
    [InlineData(284_583)] // The same behind a sustaining valve.
    public void Rare_shapes_are_solved(int seed) =>
        Assert.Equal(new(seed, SteadyVerdict.Solved, ""), SteadyTrial.Run(SolverNamed("looped"), seed, false));

    [Fact]
    public void More_iterations_are_suggested_only_while_they_would_help()
    {
        var cutShort = Run.Solve(Samples.Orchard, "--option", "max_iterations=1");
        var beyondRounding = Run.Solve(Samples.Orchard, "--option", "flow_tolerance=1e-30 m3/s");

        Assert.Contains("max_iterations", Assert.Single(cutShort.Findings("not-converged")).Text("message"));
        var message = Assert.Single(beyondRounding.Findings("not-converged")).Text("message");
        Assert.DoesNotContain("max_iterations", message);
        Assert.Contains("flow_tolerance", message);
    }

    private static Outcome SolveFault(string name, string solver)
    {
        var outcome = Run.Netsim("solve", Folders.Fault("epanet", name), "--solver", solver, "--json");
        Assert.Equal(0, outcome.Code);
        return outcome;
    }

    private static Network HillWith(params string[] changes)
    {
        using var scratch = new Scratch();
        return NetworkReading
            .OfFile(scratch.Write("hill.yaml", Hill), new LoadOptions { Overrides = changes })
            .RequireValid();
    }

    private static SteadySolver SolverNamed(string name) =>
        name == "looped" ? new LoopedSteadySolver() : new BranchedSteadySolver();

    private static ExpandedState Solve(Network network, string solver)
    {
        var state = ExpandedSession.Prepare(SolverNamed(solver), network, new SteadyOptions()).Solve();
        Assert.True(state.Convergence.Converged);
        return state;
    }

    private static ExpandedEdge EdgeOf(ExpandedState state, string link) =>
        state.Expanded.Edges[state.Expanded.Network.Links.IndexOf(link)];
}
