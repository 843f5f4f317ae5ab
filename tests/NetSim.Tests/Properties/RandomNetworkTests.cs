using NetSim.Formats;
using NetSim.Looped;

namespace NetSim.Tests;

public class RandomNetworkTests
{
    public static TheoryData<int> Batches => [0, 100, 200, 300];

    [Theory]
    [MemberData(nameof(Batches))]
    public void Laterals_equal_their_pipes_and_outlets_written_out_and_these_balance_mass_and_energy(int first)
    {
        var outletsCompared = 0;
        ForSeeds(first, 100, seed =>
        {
            var network = new RandomFarm(seed).Build();
            var flat = WrittenOut.Of(network);
            var (state, flatState) = (Run.Steady(network), Run.Steady(flat));

            Balance.Check(flat, flatState);
            Assert.InRange(state.Convergence.MassBalance, -1e-8, 1e-8);
            Assert.All(network.Links, link => Assert.Equal(flatState.Flow(link.Id), state.Flow(link.Id), 1e-6));
            foreach (
                var (id, row) in network.Irrigators.SelectMany(irrigator =>
                    state.Rows(irrigator.Id).Select(row => (irrigator.Id, row))
                )
            )
            {
                Assert.All(row.Outlets().Index(), outlet =>
                    Assert.Equal(
                        flatState.Head(WrittenOut.Outlet(id, row.Side, row.Row, outlet.Index + 1)),
                        outlet.Item.Head,
                        1e-4
                    )
                );
                outletsCompared += row.OutletCount;
            }
        });

        Assert.InRange(outletsCompared, 10_000, int.MaxValue);
    }

    [Fact]
    public void The_seeds_cover_the_hard_cases()
    {
        var solved = Enumerable
            .Range(0, 400)
            .Select(seed => new RandomFarm(seed).Build())
            .Select(network => (Network: network, State: Run.Steady(network)))
            .ToArray();
        var rows = solved
            .SelectMany(s => s.Network.Irrigators.SelectMany(irrigator => s.State.Rows(irrigator.Id)))
            .Select(row => row.Outlets())
            .ToArray();

        Assert.Contains(rows, row => row.Length > 5 && row.All(outlet => outlet.Flow == 0 && outlet.Pressure < 0));
        Assert.Contains(rows, row => row[0].Flow > 0 && row[^1].Flow == 0);
        Assert.Contains(rows, row => row[0].PipeFlow > 0 && row[^1].PipeFlow < 0);
        Assert.Contains(rows, row => row[0].PipeFlow < -1e-6);
        Assert.Contains(solved, s =>
            s.Network.Links.OfType<Pipe>()
                .Any(pipe => s.State.Flow(pipe.Id) == 0 && s.State.Status(pipe.Id) == LinkStatus.Open)
        );
        Assert.Contains(solved, s =>
            s.Network.Irrigators.Sum(irrigator => s.State.Rows(irrigator.Id).Count) is > 8 and var count
            && count % 2 == 1
        );
        Assert.Superset(
            new HashSet<double?> { 0, 0.01, 0.5, 1 },
            solved.SelectMany(s => s.Network.OutletTypes.Select(type => type.Exponent)).ToHashSet()
        );
    }

    [Theory]
    [MemberData(nameof(Batches))]
    public void Valve_states_agree_with_the_solution_or_the_valve_at_fault_is_named(int first)
    {
        var balanced = 0;
        ForSeeds(first, 100, seed =>
        {
            var network = WrittenOut.Of(
                new RandomFarm(seed)
                {
                    Valves = 0.45,
                    AllValveKinds = true,
                    MostIrrigators = 1,
                    MostOutlets = 6,
                }.Build()
            );
            var state = new LoopedSteadySolver().Prepare(network, new SteadyOptions()).Solve();
            if (state.Convergence.Converged)
            {
                Balance.Check(network, state);
                Assert.Empty(state.Convergence.Causes);
                balanced++;
            }
            else
            {
                AssertValveIsAtFault(network, state);
            }
        });

        Assert.InRange(balanced, 95, 100);
    }

    [Fact]
    public void Long_starved_rows_of_outlets_that_switch_like_steps_meet_their_laws()
    {
        ForSeeds(0, 25, seed =>
        {
            var network = new RandomFarm(seed)
            {
                MostOutlets = 150,
                Valves = 0,
                Exponents = [0, 0.01, 0.02],
            }.Build();
            var flat = WrittenOut.Of(network);
            var flatState = Run.Steady(flat);

            Balance.Check(flat, flatState);
            var state = Run.Steady(network);
            Assert.All(network.Nodes, node => Assert.Equal(flatState.Head(node.Id), state.Head(node.Id), 1e-4));
        });
    }

    [Fact]
    public void Every_vector_width_gives_the_same_bits()
    {
        var outletsCompared = 0;
        ForSeeds(0, 120, seed =>
        {
            var network = new RandomFarm(seed).Build();
            var narrow = Run.Steady(network, lanes: 2).AllOutlets(network);

            Assert.Equal(narrow, Run.Steady(network, lanes: 4).AllOutlets(network));
            Assert.Equal(narrow, Run.Steady(network, lanes: 8).AllOutlets(network));
            outletsCompared += narrow.Length;
        });

        Assert.InRange(outletsCompared, 10_000, int.MaxValue);
    }

    [Fact]
    public void Any_number_of_threads_gives_the_same_bits()
    {
        var farm = NetworkFile.Load(Path.Combine(Folders.Networks, "farm.yaml"));
        var alone = Run.Steady(farm, threads: 1).AllOutlets(farm);

        Assert.True(alone.Length > 100_000);
        Assert.All([2, 3, 7], threads => Assert.Equal(alone, Run.Steady(farm, threads: threads).AllOutlets(farm)));
    }

    [Fact]
    public void A_warm_solve_after_changes_equals_a_cold_solve_of_the_changed_network()
    {
        ForSeeds(0, 150, seed =>
        {
            var (network, random) = (new RandomFarm(seed).Build(), new Random(seed));
            var session = new LoopedSteadySolver().Prepare(network, new SteadyOptions());
            session.Solve();
            for (var round = 0; round < 4; round++)
            {
                var link = network.Links[random.Next(network.Links.Count)] switch
                {
                    var any when round == 2 => any with { Mode = (LinkMode)random.Next(3) },
                    Pipe pipe => pipe with { Diameter = 0.03 + (0.1 * random.NextDouble()) },
                    Pump pump => pump with { Speed = 0.6 + (0.2 * random.Next(3)) },
                    PressureReducingValve valve => valve with { Pressure = 20 * random.NextDouble() },
                    var other => other,
                };
                var junction = (Junction)network.Nodes["J0"] with { Demand = 1e-3 * random.NextDouble() };
                var shift = new Shift
                {
                    Id = "some",
                    Run = [.. network.Irrigators.Where(_ => random.Next(3) > 0).Select(irrigator => irrigator.Id)],
                };
                network = network
                    .ToBuilder()
                    .Change<Link>(link.Id, _ => link)
                    .Change<Junction>("J0", _ => junction)
                    .Build();
                session.Change(link);
                session.Change(junction);
                session.SetShift(shift);
                var fresh = new LoopedSteadySolver().Prepare(network, new SteadyOptions());
                fresh.SetShift(shift);

                var (warm, cold) = (session.Solve(), fresh.Solve());

                Assert.True(cold.Convergence.Converged && warm.Convergence.Converged, $"Round {round}");
                Assert.All(network.Nodes, node => Assert.Equal(cold.Head(node.Id), warm.Head(node.Id), 1e-4));
            }
        });
    }

    [Fact]
    public void Both_formats_give_back_every_value_to_the_bit()
    {
        using var scratch = new Scratch();
        ForSeeds(0, 60, seed =>
        {
            var network = new RandomFarm(seed) { AllValveKinds = true, Valves = 0.4 }.Build();
            NetworkFile.Save(network, scratch["n.nsim"]);

            Assert.Equal(Dump.Of(network), Dump.Of(NetworkFile.Load(scratch["n.nsim"])));
            Assert.Equal(Dump.Of(network), Dump.Of(NetworkFile.Parse(NetworkFile.ToYaml(network))));
        });
    }

    /// <summary>A random farm may lack a solution for one reason only: a valve that has no steady state.</summary>
    private static void AssertValveIsAtFault(Network network, SteadyState state)
    {
        Assert.NotEmpty(state.Convergence.Causes);
        Assert.All(state.Convergence.Causes, cause =>
            Assert.True(cause.Code == "no-steady-state" && network.Links[cause.Element] is BoredValve, cause.Message)
        );
    }

    private static void ForSeeds(int first, int count, Action<int> check) =>
        Assert.All(Enumerable.Range(first, count), check);
}
