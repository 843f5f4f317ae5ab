using NetSim.Branched;

namespace NetSim.Tests;

/// <summary>A session of the step-by-step solver must take every change as the looped solver's session does.</summary>
public class TreeSessionTests
{
    private const int Seeds = 100;
    private const int ChangesPerSeed = 12;

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void It_agrees_with_looped_after_each_of_many_changes(bool allValveKinds)
    {
        int compared = 0;
        for (int seed = 0; seed < Seeds; seed++)
        {
            var farm = new RandomFarm(seed)
            {
                IsTree = true,
                Valves = 0.25,
                AllValveKinds = allValveKinds,
            };
            Network network = farm.Build();
            using SteadySession looped = new Looped.LoopedSteadySolver().Prepare(network);
            using SteadySession branched = new BranchedSteadySolver().Prepare(network);
            var random = new Random(seed);
            for (int step = 0; step < ChangesPerSeed; step++)
            {
                SteadyState expected = looped.Solve();
                SteadyState actual = branched.Solve();
                Assert.True(expected.Convergence.Converged == actual.Convergence.Converged, $"Seed {seed}, {step}");
                if (expected.Convergence.Converged)
                {
                    AssertAgree(network, expected, actual);
                    compared++;
                }

                Action<SteadySession> change = RandomChange(network, random);
                change(looped);
                change(branched);
            }
        }

        Assert.True(compared > 0.9 * Seeds * ChangesPerSeed);
    }

    private static void AssertAgree(Network network, SteadyState expected, SteadyState actual)
    {
        foreach (Node node in network.Nodes)
        {
            Assert.Equal(expected.Head(node.Id), actual.Head(node.Id), 1e-3);
            Assert.Equal(expected.Outflow(node.Id), actual.Outflow(node.Id), 1e-6);
        }
    }

    private static Action<SteadySession> RandomChange(Network network, Random random)
    {
        Element[] elements = [.. network.Nodes, .. network.Links, .. network.Irrigators];
        Element element = elements[random.Next(elements.Length)];
        bool toLimit = random.Next(2) == 0;
        if (element is Irrigator)
        {
            Shift? shift = toLimit ? new Shift { Id = "one", Run = [element.Id] } : null;
            return session => session.SetShift(shift);
        }

        Element changed = element switch
        {
            Tank tank => tank with { Level = toLimit ? tank.MinLevel : tank.MaxLevel ?? tank.Level },
            Reservoir source => source with { Head = source.Head + random.Next(-10, 10) },
            Junction junction => junction with { Demand = toLimit ? 0 : 1e-4 },
            Link link when toLimit => link with { Mode = LinkMode.Closed },
            Pipe pipe => pipe with { Length = 2 * pipe.Length },
            PressureReducingValve valve => valve with { Pressure = valve.Pressure / 2 },
            _ => element,
        };
        return session => session.ChangeAll(changed);
    }
}
