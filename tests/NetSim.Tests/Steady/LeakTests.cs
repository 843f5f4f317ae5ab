using NetSim.Formats;
using NetSim.Hydraulics;
using NetSim.Looped;

namespace NetSim.Tests;

public class LeakTests
{
    private const string Main =
        Samples.Types
        + """
            reservoirs:
              R: {head: 50 m}
            junctions:
              A: {elevation: 10 m}
            pipes:
              M: {from: R, to: A, length: 300 m, type: main, leak_area: 20 mm2, leak_expansion: 0.5 mm2}

            """;

    [Theory]
    [InlineData("looped")]
    [InlineData("branched")]
    public void A_leaking_main_loses_what_its_orifice_law_gives(string solver)
    {
        var pressure = Textbook.Bisect(p => p + (Samples.MainResistance(300) * Leak(p) * Leak(p)) - 40, 0, 40);

        var node = Run.Solve(Main, "--solver", solver).Row("nodes", "A");

        Assert.Equal(pressure, node.Number("pressure_m"), 1e-5);
        Assert.Equal(1000 * Leak(pressure), node.Number("outflow_lps"), 1e-5);

        static double Leak(double p) => 3 * 0.6 * (20e-6 + (0.5e-6 * p)) * Math.Sqrt(2 * Textbook.G * p);
    }

    [Fact]
    public void Nothing_leaks_in_under_suction() =>
        Assert.Equal(0, Run.Steady(Main.Replace("elevation: 10 m", "elevation: 55 m")).Flow("M"));

    [Fact]
    public void The_leaks_of_the_pipes_add_up_to_those_of_the_nodes()
    {
        var leaking = Enumerable
            .Range(0, 100)
            .Select(seed => new RandomFarm(seed) { HasStuckParts = true }.Build())
            .Select(network => (ExpandedState)Run.Steady(network))
            .Where(state => state.Expanded.Leaks)
            .ToArray();

        Assert.InRange(leaking.Length, 5, 100);
        Assert.All(leaking, state =>
            Assert.Equal(
                state.Expanded.Nodes.Sum(node => state.Solution.Leakage(node.Index)),
                Enumerable.Range(0, state.Expanded.Network.Links.Count).Sum(state.LeakageOf),
                1e-8
            )
        );
    }

    [Fact]
    public void Outlets_on_leaking_pipes_are_not_condensed_without_their_leaks()
    {
        var flat = WrittenOut.Of(NetworkFile.Parse(Samples.Orchard));
        var builder = flat.ToBuilder();
        foreach (var pipe in flat.Links.OfType<Pipe>().Where((_, index) => index % 7 == 0))
        {
            builder.Change<Pipe>(pipe.Id, _ => pipe with { LeakArea = 50e-6 });
        }

        var network = builder.Build();

        Balance.Check(network, Run.Steady(network, leastChained: 1));
    }

    [Fact]
    public void A_session_can_mend_a_leak_and_spring_one()
    {
        var network = NetworkFile.Parse(Main);
        var pipe = (Pipe)network.Links["M"];
        using var session = new LoopedSteadySolver().Prepare(network, new SteadyOptions());
        var leaking = session.Solve().Flow("M");

        session.Change(pipe with { LeakArea = 0, LeakExpansion = 0 });
        var mended = session.Solve().Flow("M");
        session.Change(pipe);

        Assert.True(leaking > 1e-3);
        Assert.Equal(0, mended);
        Assert.Equal(leaking, session.Solve().Flow("M"), 1e-9);
    }

    [Fact]
    public void A_steady_solver_that_does_not_model_leaks_is_not_given_them()
    {
        var outcome = Run.Solve(Main, "--plugins", HardyCrossTests.Plugin, "--solver", "hardy-cross");

        Assert.Equal(2, outcome.Code);
        Assert.Contains("pipe M leaks", outcome.Error);
    }

    [Theory]
    [InlineData("leak_area")]
    [InlineData("leak_expansion")]
    public void A_negative_leak_is_refused(string key)
    {
        var outcome = Run.Solve(Main, "--set", $"pipes.M.{key}=-1 mm2");

        Assert.Equal(2, outcome.Code);
        Assert.Contains(key, outcome.Error);
    }
}
