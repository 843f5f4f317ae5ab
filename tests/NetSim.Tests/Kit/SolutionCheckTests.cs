using NetSim.Formats;
using NetSim.Hydraulics;
using NetSim.Looped;

namespace NetSim.Tests;

/// <summary>The check that stands between a stranger's steady method and a wrong result.</summary>
public class SolutionCheckTests
{
    private const string Farm =
        Samples.Types
        + """
            reservoirs:
              R: {head: 40 m}
            junctions:
              A: {elevation: 0 m, demand: 5 L/s}
              B: {elevation: 0 m}
            pipes:
              M: {from: R, to: A, length: 100 m, type: main}
            valves:
              V: {kind: prv, from: A, to: B, diameter: 50 mm, setting: 10 m}
            laterals:
              hedge: {from: B, type: tube, outlet: drip, count: 50, spacing: 1 m}
            """;

    /// <summary>The solver stops at its own tolerances, so its solutions are checked at ten times those.</summary>
    private static readonly SteadyOptions Tolerances = new() { HeadTolerance = 1e-5, FlowTolerance = 1e-8 };

    [Fact]
    public void It_passes_what_the_tuned_solver_finds_on_random_farms()
    {
        var passed = 0;
        for (var seed = 0; seed < 300; seed++)
        {
            using var session = Prepare(new RandomFarm(seed) { AllValveKinds = true, Valves = 0.3 }.Build());
            var state = session.Solve();
            if (state.Convergence.Converged)
            {
                var check = SteadyOutcome.Checked(state.Expanded, state.Solution, Tolerances, 1).Convergence;
                Assert.True(
                    check.Converged,
                    $"Seed {seed}: {string.Concat(check.Causes.Select(cause => cause.Message))}"
                );
                passed++;
            }
        }

        Assert.InRange(passed, 285, 300);
    }

    [Theory]
    [InlineData("head", "the change of head along M is 0.01 m away from its law")]
    [InlineData("not a number", "a head or a flow at M is not a number")]
    [InlineData("demand", "the flows at A are 1 L/s out of balance")]
    [InlineData("valve ignored", "the valve V is 29.")]
    [InlineData("valve shut", "V is shut, although 10 m of head would open it")]
    [InlineData("line forgotten", "hedge has water at its inlet, but was given no heads and flows with SetLine")]
    [InlineData("outlet", "the flows along hedge")]
    public void It_names_what_a_solution_gets_wrong(string fault, string message)
    {
        var network = NetworkFile.Parse(Farm);
        var solved = fault switch
        {
            "demand" => Farm.Replace("5 L/s", "4 L/s"),
            "valve ignored" => Farm.Replace("setting: 10 m", "setting: 10 m, status: open"),
            "valve shut" => Farm.Replace("setting: 10 m", "setting: 0 m"),
            "outlet" => Farm.Replace("2 L/h", "2.1 L/h"),
            _ => Farm,
        };
        using var session = Prepare(NetworkFile.Parse(solved));
        var solution = (HeadsAndFlows)session.Solve().Snapshot().Solution;
        Spoil(solution, fault, network);
        var expanded = new ExpandedNetwork(network);

        var checkedSolution = fault == "line forgotten" ? WithoutLines(solution, expanded) : solution;
        var check = SteadyOutcome.Checked(expanded, checkedSolution, Tolerances, 7).Convergence;

        Assert.False(check.Converged);
        Assert.Contains(message, Assert.Single(check.Causes).Message);
    }

    private static ExpandedSession Prepare(Network network) =>
        new LoopedSteadySolver().Prepare(network, new SteadyOptions());

    private static void Spoil(HeadsAndFlows solution, string fault, Network network)
    {
        switch (fault)
        {
            case "head":
                solution.Heads[network.Nodes.IndexOf("A")] += 0.01;
                break;
            case "not a number":
                solution.Flows[network.Links.IndexOf("M")] = double.NaN;
                break;
            case "valve shut":
                solution.Statuses[network.Links.IndexOf("V")] = LinkStatus.Closed;
                break;
        }
    }

    private static HeadsAndFlows WithoutLines(HeadsAndFlows solution, ExpandedNetwork network)
    {
        var copy = new HeadsAndFlows(network);
        solution.Heads.CopyTo(copy.Heads, 0);
        solution.Flows.CopyTo(copy.Flows, 0);
        solution.Statuses.CopyTo(copy.Statuses, 0);
        return copy;
    }
}
