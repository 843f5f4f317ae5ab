using System.Globalization;
using System.Text.Json;
using NetSim.Formats;
using NetSim.Tests;

namespace NetSim.Benchmarks;

/// <summary>The time of a point's update, with everything that a run does counted in, and a pump trip on the large farm.</summary>
internal sealed class TransientBenchmark(string netsim, Scratch scratch, Scoreboard board)
{
    public void Run()
    {
        if (Environment.GetEnvironmentVariable("RTHYM_STEPPER") is { Length: > 0 } peer)
        {
            foreach (
                var (name, pipes, reaches, label, times) in new[]
                {
                    ("line", 1, 10_000, "one line of 10,000 reaches", 5.0),
                    ("tree", 1023, 10, "a tree of 1,023 pipes of 10 reaches", 3),
                }
            )
            {
                var theirs = Enumerable
                    .Range(0, 3)
                    .Max(_ => double.Parse(Child.Run(peer, [name]), CultureInfo.InvariantCulture));
                board.Add(
                    $"A point's update on {label}, to RTHYM-MOC's",
                    1e9 / Scoreboard.Median(Enumerable.Range(0, 3).Select(_ => Rate(pipes, reaches))),
                    1e9 / theirs,
                    "ns",
                    1 / times
                );
            }
        }

        board.Add(
            "Whole process of a 60 s pump trip on the million emitters, to 10 s",
            Child
                .Measure(
                    netsim,
                    "solve",
                    Path.Combine(Folders.SteadyCases, "million-emitters", "network.yaml"),
                    "--solver",
                    "transient",
                    "--option",
                    "wave_speed=400 m/s",
                    "--option",
                    "events={pump: all, trip: 1 s}"
                )
                .Seconds,
            10,
            "s",
            1
        );
    }

    private double Rate(int pipes, int reaches)
    {
        const int Steps = 200_000;
        var builder = new NetworkBuilder().Reservoir("J0", 200, source => source with { Elevation = 0 });
        for (var i = 1; i <= pipes; i++)
        {
            builder
                .PipeType($"t{i}", 0.1 * Math.Sqrt((pipes + 1) >> (int.Log2(i) + 1)), type =>
                    type with
                    {
                        DarcyFactor = 0.02,
                        WaveSpeed = 1000,
                    }
                )
                .Junction($"J{i}", 0, node => node with { Demand = 2 * i > pipes ? 0.004 : 0 })
                .Pipe($"P{i}", $"J{i / 2}", $"J{i}", reaches, $"t{i}");
        }

        NetworkFile.Save(builder.Build(), scratch["surge.yaml"]);
        var json = Child.Run(
            netsim,
            [
                "solve",
                scratch["surge.yaml"],
                "--solver",
                "transient",
                "--json",
                "--option",
                "time_step=1 ms",
                "--option",
                $"duration={Steps} ms",
                "--option",
                $"events={{junction: J{pipes}, demand: [[0 s, 100 %], [0.1 s, 0 %]]}}",
            ]
        );
        return (double)Steps
            * pipes
            * (reaches + 1)
            / JsonDocument.Parse(json).RootElement.GetProperty("timing").GetProperty("solve_s").GetDouble();
    }
}
