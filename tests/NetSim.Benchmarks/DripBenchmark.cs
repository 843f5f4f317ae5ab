using NetSim.Formats;
using NetSim.Tests;

namespace NetSim.Benchmarks;

/// <summary>Many solves of small networks: a comparison, and Monte Carlo draws.</summary>
internal sealed class DripBenchmark(string netsim, Scratch scratch, Scoreboard board)
{
    public void Run()
    {
        var rig = Path.Combine(Folders.SteadyCases, "rig", "network.yaml");
        string[] compare =
        [
            "compare",
            rig,
            "--json",
            "--layouts",
            "rig",
            "--vary",
            "blocks.rig.lateral.type=pe16,pe20,pe25",
            "--vary",
            "blocks.rig.lateral.outlet=turbulent,laminar,compensating",
            "--vary",
            "valves.regulator.setting=0.8bar,1bar,1.2bar",
        ];
        var pairs = Enumerable
            .Range(0, 15)
            .Select(_ =>
                (
                    All: Child.Measure(netsim, compare).Seconds,
                    One: Child.Measure(netsim, "solve", rig, "--json").Seconds
                )
            )
            .ToArray();
        board.Add(
            "Whole process comparing 108 variants of the rig, to solving one",
            Scoreboard.Median(pairs.Select(pair => pair.All)),
            Scoreboard.Median(pairs.Select(pair => pair.One)),
            "s",
            2
        );

        var farm = NetworkFile.Load(Path.Combine(Folders.SteadyCases, "million-emitters", "network.yaml"));
        var block = new NetworkBuilder()
            .AddRange(farm.PipeTypes)
            .AddRange(farm.OutletTypes)
            .Reservoir("R", 15)
            .Junction("inlet", 0)
            .Pipe("feed", "R", "inlet", 10, "pvc110")
            .Add((Block)farm.Irrigators["B4"] with { Inlet = "inlet" })
            .Build();
        NetworkFile.Save(block, scratch["block.yaml"]);
        NetworkFile.Save(block, scratch["block.inp"]);
        var epanet = Enumerable
            .Range(0, 7)
            .Min(_ =>
            {
                using var project = new Epanet(scratch["block.inp"], scratch["block.rpt"]);
                return Scoreboard.Seconds(() =>
                {
                    project.Order();
                    project.Iterate();
                });
            });
        var draws = Enumerable
            .Range(0, 5)
            .Select(_ =>
                Child
                    .Measure(
                        netsim,
                        "solve",
                        scratch["block.yaml"],
                        "--option",
                        "draws=1000",
                        "--option",
                        "clogged=1%",
                        "--option",
                        "partly_clogged=5%",
                        "--option",
                        "blocked_laterals=1"
                    )
                    .Seconds
            );
        board.Add(
            "Whole process of 1,000 draws on 25,000 emitters, to 30 of EPANET's solves",
            Scoreboard.Median(draws),
            30 * epanet,
            "s",
            1
        );
    }
}
