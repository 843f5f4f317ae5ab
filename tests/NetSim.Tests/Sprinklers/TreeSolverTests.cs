using System.Text.Json;
using NetSim.Branched;

namespace NetSim.Tests;

public class TreeSolverTests
{
    [Theory]
    [InlineData("sprinkler-laterals")]
    [InlineData("starved-hillside")]
    public void The_branched_cases_are_met(string name)
    {
        var outcome = Run.Netsim(
            "solve",
            Path.Combine(Folders.SteadyCases, name, "network.yaml"),
            "--solver",
            "branched",
            "--json"
        );

        var cells = JsonDocument
            .Parse(File.ReadAllText(Path.Combine(Folders.SteadyCases, name, "expected.json")))
            .RootElement.EnumerateObject()
            .SelectMany(table =>
                table
                    .Value.EnumerateArray()
                    .SelectMany(row =>
                        row.EnumerateObject()
                            .Where(cell => cell.Name != "id")
                            .Select(cell => (Table: table.Name, Id: row.Text("id"), Cell: cell))
                    )
            )
            .ToArray();
        Assert.NotEmpty(cells);
        Assert.All(cells, found =>
            SteadyCaseTests.AssertClose(
                found.Cell.Name,
                found.Cell.Value.GetDouble(),
                outcome.Row(found.Table, found.Id).Number(found.Cell.Name)
            )
        );
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void It_agrees_with_looped_to_a_millimetre_on_random_trees(bool allValveKinds)
    {
        var (dry, regulating) = (0, 0);
        var compared = 0;
        for (var seed = 0; seed < 400; seed++)
        {
            var network = new RandomFarm(seed)
            {
                IsTree = true,
                Valves = 0.25,
                AllValveKinds = allValveKinds,
            }.Build();
            var (looped, branched) = (
                new Looped.LoopedSteadySolver().Prepare(network, new SteadyOptions()).Solve(),
                new BranchedSteadySolver().Prepare(network, new SteadyOptions()).Solve()
            );

            Assert.True(looped.Convergence.Converged == branched.Convergence.Converged, $"Seed {seed}");
            if (looped.Convergence.Converged)
            {
                Assert.All(network.Nodes, node => Assert.Equal(looped.Head(node.Id), branched.Head(node.Id), 1e-3));
                Assert.Equal(looped.AllOutlets(network).Length, branched.AllOutlets(network).Length);
                Assert.All(looped.AllOutlets(network).Zip(branched.AllOutlets(network)), pair =>
                    Assert.Equal(pair.First.Head, pair.Second.Head, 1e-3)
                );
                dry += branched.AllOutlets(network).Any(outlet => outlet.Pressure < 0) ? 1 : 0;
                regulating += network.Links.Any(link => branched.Status(link.Id) == LinkStatus.Active) ? 1 : 0;
                compared++;
            }
            else
            {
                // A tree is left out only if it has no steady state, and not because the solvers gave up.
                Assert.Contains(looped.Convergence.Causes, cause => cause.Code == "no-steady-state");
            }
        }

        Assert.InRange(compared, 380, 400);
        Assert.True(dry > 20 && regulating > 20);
    }

    [Fact]
    public void The_farms_trees_agree_in_every_shift_and_as_an_EPANET_file()
    {
        using var scratch = new Scratch();
        Run.Netsim("convert", scratch.Write("n.yaml", Samples.Orchard), scratch["n.inp"]);

        Assert.All(new[] { new[] { scratch["n.yaml"], "--shift", "all" }, [scratch["n.inp"]] }, arguments =>
            Assert.Equal(
                Run.Netsim(["solve", "--json", .. arguments]).Row("nodes", "A").Number("head_m"),
                Run.Netsim(["solve", "--json", "--solver", "branched", .. arguments])
                    .Row("nodes", "A")
                    .Number("head_m"),
                1e-6
            )
        );
    }

    [Theory]
    [InlineData("pipes.twin={from: R, to: A, length: 9 m, type: main}", "loop through twin, M")]
    [InlineData("blocks.north.layout=C1D", "block north has the closed layout C1D")]
    [InlineData("laterals.hedge.to=R", "lateral hedge is joined to R")]
    public void A_loop_is_refused_by_name(string change, string message)
    {
        var outcome = Run.Solve(Samples.Orchard, "--solver", "branched", "--set", change);

        Assert.Equal(2, outcome.Code);
        Assert.Contains(message, outcome.Error);
        Assert.Contains("--solver looped", outcome.Error);
    }
}
