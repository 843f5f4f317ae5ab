using NetSim.Formats;

namespace NetSim.Tests;

/// <summary>Seeded networks that are small enough to size by trying every combination of pipes.</summary>
internal static class SmallSizingJobs
{
    public static readonly PipeType[] Sizes =
    [
        .. new[] { (50, 2.0, 70.0), (70, 2.9, 42), (90, 4.6, 70), (130, 8.1, 70) }.Select(size => new PipeType
        {
            Id = $"d{size.Item1}",
            Diameter = size.Item1 / 1e3,
            Cost = size.Item2,
            Rating = size.Item3,
            HazenWilliamsC = 140,
        }),
    ];

    public static Network SmallNetwork(int seed, string kind, bool pumped)
    {
        var random = new Random(seed);
        var builder = new NetworkBuilder()
            .Friction(FrictionLaw.HazenWilliams)
            .AddRange(Sizes)
            .PipeType("tube", 0.05, type => type with { HazenWilliamsC = 140 })
            .Sprinkler("s", 4e-4, at: 18);
        _ = pumped
            ? builder.Reservoir("R", 0).Junction("J0", 0).Pump("P", "R", "J0", [new(0.001, 5)])
            : builder.Reservoir("J0", 45, source => source with { Elevation = 0 });
        for (var i = 1; i <= 4; i++)
        {
            builder
                .Junction($"J{i}", 12 * random.NextDouble(), node =>
                    node with
                    {
                        Demand = kind == "laterals" ? 0 : 0.005 * random.NextDouble(),
                    }
                )
                .Pipe($"M{i}", $"J{random.Next(i)}", $"J{i}", random.Next(100, 600), "d50");
            _ =
                kind == "laterals"
                    ? builder.Lateral(
                        $"L{i}",
                        $"J{i}",
                        new()
                        {
                            Type = "tube",
                            Outlet = "s",
                            Count = random.Next(3, 9),
                            Spacing = 6,
                        }
                    )
                    : builder;
        }

        return (
            kind switch
            {
                "laterals" => builder.Shift("a", "L1", "L2", "L4").Shift("b", "L3", "L4"),
                "loop" => builder.Pipe("M5", "J4", "J1", 300, "d50"),
                _ => builder,
            }
        ).Build();
    }

    /// <summary>Each combination's price, the least head that it has over 20 m, and the most by which it passes a rating.</summary>
    public static IEnumerable<(double Cost, double Spare, double Overload)> Combinations(Network network)
    {
        var (session, pipes) = (
            new Looped.LoopedSteadySolver().Prepare(network, new SteadyOptions()),
            network.Links.OfType<Pipe>().ToArray()
        );
        for (var code = 0; code < 1 << (2 * pipes.Length); code++)
        {
            var types = pipes.Select((_, i) => Sizes[(code >> (2 * i)) & 3]).ToArray();
            var (spare, overload) = (double.MaxValue, double.MinValue);
            pipes.Zip(types).ToList().ForEach(pair => session.Change(pair.First with { Type = pair.Second.Id }));
            foreach (var shift in network.Shifts.DefaultIfEmpty())
            {
                session.SetShift(shift);
                var state = session.Solve();
                Assert.True(state.Convergence.Converged);
                spare = Math.Min(spare, network.Nodes.OfType<Junction>().Min(node => state.Pressure(node.Id)) - 20);
                overload = Math.Max(
                    overload,
                    pipes
                        .Zip(types)
                        .Max(pair =>
                            Math.Max(state.Pressure(pair.First.From), state.Pressure(pair.First.To))
                            - pair.Second.Rating.Value
                        )
                );
            }

            yield return (pipes.Zip(types).Sum(pair => pair.First.Length * pair.Second.Cost.Value), spare, overload);
        }
    }

    public static Outcome Size(Scratch scratch, Network network, params string[] options)
    {
        NetworkFile.Save(network, scratch["n.yaml"]);
        return Run.Netsim([
            "solve",
            scratch["n.yaml"],
            "--solver",
            "sizing",
            "--json",
            "--out",
            scratch["out"],
            "--option",
            "min_pressure=20 m",
            .. options.SelectMany(option => new[] { "--option", option }),
        ]);
    }
}
