using System.Text.Json;
using NetSim.Formats;
using NetSim.Tests;

namespace NetSim.Benchmarks;

/// <summary>Whether the step-by-step solver's time grows in step with the outlets.</summary>
internal static class BranchedBenchmark
{
    public static void Run(string netsim, Scratch scratch, Scoreboard board) =>
        board.Add(
            "`solve_s` of `branched` on a million sprinklers, to 100,000",
            Seconds(netsim, scratch, 20_000),
            Seconds(netsim, scratch, 2_000),
            "s",
            13
        );

    private static double Seconds(string netsim, Scratch scratch, int laterals)
    {
        var builder = new NetworkBuilder()
            .PipeType("main", 3, type => type with { Roughness = 1e-5 })
            .PipeType("tube", 0.032, type => type with { Roughness = 1e-5 })
            .Sprinkler("micro", Si.LitresPerHour(40), at: 20)
            .Reservoir("J0", 25, source => source with { Elevation = 0 });
        for (var i = 1; i <= laterals; i++)
        {
            builder
                .Junction($"J{i}", i % 3)
                .Pipe($"M{i}", $"J{i / 2}", $"J{i}", 20, "main")
                .Lateral(
                    $"L{i}",
                    $"J{i}",
                    new()
                    {
                        Type = "tube",
                        Outlet = "micro",
                        Count = 50,
                        Spacing = 4,
                        Slope = i % 5 * 0.002,
                    }
                );
        }

        NetworkFile.Save(builder.Build(), scratch["tree.nsim"]);
        return Scoreboard.Median(
            Enumerable
                .Range(0, 3)
                .Select(_ =>
                    JsonDocument
                        .Parse(Child.Run(netsim, ["solve", scratch["tree.nsim"], "--solver", "branched", "--json"]))
                        .RootElement.GetProperty("timing")
                        .GetProperty("solve_s")
                        .GetDouble()
                )
        );
    }
}
