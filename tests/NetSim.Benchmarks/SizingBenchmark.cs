using System.Text.Json;
using NetSim.Formats;
using NetSim.Tests;

namespace NetSim.Benchmarks;

/// <summary>The three public looped problems, whose designs EPANET checks, and a large tree.</summary>
internal sealed class SizingBenchmark(string netsim, Scratch scratch, Scoreboard board)
{
    public void Run()
    {
        foreach (var (name, known) in new[] { ("two-loop", 419_000.0), ("hanoi", 6_081_127) })
        {
            var ninth = Enumerable.Range(1, 10).Select(seed => Cost(name, 30, 10, seed)).Order().ElementAt(8);
            board.Add(
                $"Cost of `{name}` in 10 s with the ninth best of ten seeds, to the best known",
                Math.Round(ninth),
                known,
                "",
                1
            );
        }

        board.Add(
            "Cost of `balerma` in 60 s, to the best known",
            Math.Round(Cost("balerma", 20, 60, 1)),
            1_923_426,
            "",
            1.01
        );
        NetworkFile.Save(Tree(), scratch["main.yaml"]);
        board.Add(
            "Whole process sizing a tree of 1,000 pipes in 4 shifts with `split`, to 5 s",
            Scoreboard.Median(
                Enumerable
                    .Range(0, 3)
                    .Select(_ =>
                        Child
                            .Measure(
                                netsim,
                                "solve",
                                scratch["main.yaml"],
                                "--solver",
                                "sizing",
                                "--option",
                                "catalog=pvc",
                                "--option",
                                "split=true",
                                "--option",
                                "min_pressure=10 m"
                            )
                            .Seconds
                    )
            ),
            5,
            "s",
            1
        );
    }

    private static Network Tree()
    {
        var random = new Random(1);
        var builder = new NetworkBuilder()
            .PipeType("main", 0.3, type => type with { Roughness = 1e-5 })
            .PipeType("tube", 0.032, type => type with { Roughness = 1e-5 })
            .Sprinkler("micro", Si.LitresPerHour(120), at: 20)
            .Reservoir("J0", 55, source => source with { Elevation = 0 });
        for (var i = 1; i <= 1000; i++)
        {
            builder
                .Junction($"J{i}", 10 * random.NextDouble())
                .Pipe($"M{i}", $"J{random.Next(i / 2, i)}", $"J{i}", random.Next(30, 200), "main")
                .Lateral(
                    $"L{i}",
                    $"J{i}",
                    new()
                    {
                        Type = "tube",
                        Outlet = "micro",
                        Count = 12,
                        Spacing = 6,
                    }
                );
        }

        return builder
            .AddRange(
                Enumerable
                    .Range(1, 1000)
                    .GroupBy(_ => random.Next(4))
                    .Select(set => new Shift { Id = $"S{set.Key}", Run = [.. set.Select(i => $"L{i}")] })
            )
            .Build();
    }

    /// <summary>Infinite where EPANET finds a pressure more than a centimetre short.</summary>
    private double Cost(string name, double pressure, int seconds, int seed)
    {
        var folder = Path.Combine(Folders.Cases, "sizing", name);
        var json = Child.Run(
            netsim,
            [
                "solve",
                Path.Combine(folder, "network.inp"),
                "--solver",
                "sizing",
                "--json",
                "--out",
                scratch["sized"],
                "--option",
                $"catalog={Path.Combine(folder, "catalog.csv")}",
                "--option",
                $"min_pressure={pressure} m",
                "--option",
                $"time_limit={seconds} s",
                "--option",
                $"seed={seed}",
            ]
        );
        var sized = NetworkFile.Load(Path.Combine(scratch["sized"], "network.yaml"));
        NetworkFile.Save(sized, scratch["sized.inp"]);
        using var epanet = new Epanet(scratch["sized.inp"], scratch["sized.rpt"]);
        epanet.Order();
        epanet.Iterate();
        return sized.Nodes.OfType<Junction>().All(node => epanet.Head(node.Id) - node.Elevation >= pressure - 0.01)
            ? JsonDocument.Parse(json).RootElement.GetProperty("summary").GetProperty("pipe_cost").GetDouble()
            : double.PositiveInfinity;
    }
}
