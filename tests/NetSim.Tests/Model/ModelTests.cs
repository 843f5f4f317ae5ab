using NetSim.Formats;

namespace NetSim.Tests;

public class ModelTests
{
    [Theory]
    [InlineData("6 in", Dimension.Length, 0.1524)]
    [InlineData("6\"", Dimension.Length, 0.1524)]
    [InlineData("650 FEET", Dimension.Length, 198.12)]
    [InlineData("73,7 mm", Dimension.Length, 0.0737)]
    [InlineData("0,007mm", Dimension.Length, 7e-6)]
    [InlineData("1,200.5 m", Dimension.Length, 1200.5)]
    [InlineData("1.200,5 m", Dimension.Length, 1200.5)]
    [InlineData("1 200\u00A0m", Dimension.Length, 1200)]
    [InlineData("36 m³/h", Dimension.Flow, 0.01)]
    [InlineData("60 l/min", Dimension.Flow, 0.001)]
    [InlineData("3600 LPH", Dimension.Flow, 0.001)]
    [InlineData("3600 litres per hour", Dimension.Flow, 0.001)]
    [InlineData("100 gpm", Dimension.Flow, 0.00630901964)]
    [InlineData("1e-3 m3/s", Dimension.Flow, 0.001)]
    [InlineData("9.80665 KPA", Dimension.Pressure, 1)]
    [InlineData("1 bar", Dimension.Pressure, 10.19716213)]
    [InlineData("1 psi", Dimension.Pressure, 6.894757293 / 9.80665)]
    [InlineData("10 ft", Dimension.Pressure, 3.048)]
    [InlineData("−1.5 %", Dimension.Slope, -0.015)]
    [InlineData("2 m/km", Dimension.Slope, 0.002)]
    [InlineData("68 °F", Dimension.Temperature, 20)]
    [InlineData("1 hp", Dimension.Power, 745.6998716)]
    public void Quantities_read_as_people_type_them(string text, Dimension dimension, double si) =>
        Assert.Equal(1, Si.Parse(text, dimension) / si, 1e-9);

    [Fact]
    public void The_builder_makes_the_same_network_as_the_file()
    {
        var row = new LateralDesign
        {
            Type = "tube",
            Outlet = "drip",
            Count = 20,
            Spacing = 0.5,
        };
        var built = new NetworkBuilder()
            .PipeType("main", Si.Millimetres(100), type => type with { DarcyFactor = 0.02 })
            .PipeType("tube", Si.Millimetres(14), type => type with { Roughness = Si.Millimetres(0.007) })
            .Emitter("drip", Si.LitresPerHour(2), at: 10, type => type with { Cv = 0.05 })
            .Reservoir("R", head: 30)
            .Junction("A", elevation: 10, junction => junction with { Demand = Si.LitresPerSecond(1) })
            .Pipe("M", "R", "A", length: 100, "main")
            .Block("north", "A", rows: 3, rowSpacing: 2, "main", row)
            .Lateral("hedge", "A", row with { Count = 5, Spacing = 1 })
            .Add(
                new Shift
                {
                    Id = "morning",
                    Run = ["north"],
                    Duration = 6 * 3600,
                }
            )
            .Build();

        Assert.Equal(Dump.Of(NetworkFile.Parse(Samples.Orchard)), Dump.Of(built));
    }

    [Fact]
    public void The_builder_reports_every_problem_and_a_change_leaves_the_original_alone()
    {
        var network = NetworkFile.Parse(Samples.Orchard);
        var builder = network
            .ToBuilder()
            .Change<Pipe>("M", pipe => pipe with { Length = double.NaN })
            .Remove<OutletType>("drip");

        Assert.Equal(
            ["pipes.M.length", "laterals.hedge.outlet", "blocks.north.lateral.outlet"],
            Assert.Throws<InputException>(builder.Build).Problems.Select(problem => problem.Path)
        );
        Assert.Equal(100, ((Pipe)network.Links["M"]).Length);
    }

    [Fact]
    public void The_graph_and_the_solver_hold_on_a_chain_of_100_000_nodes()
    {
        var builder = new NetworkBuilder()
            .PipeType("main", 0.1, type => type with { DarcyFactor = 0.02 })
            .Reservoir("0", 500)
            .Junction("alone", 0);
        for (var i = 1; i <= 100_000; i++)
        {
            builder.Junction($"{i}", 0).Pipe($"{i}", $"{i - 1}", $"{i}", 1, "main");
        }

        var chain = builder.Change<Junction>("100000", end => end with { Demand = 0.002 }).Build();

        Assert.Null(chain.Graph.FindLoop());
        Assert.Equal(100_000, chain.Graph.Path("0", "100000").Count);
        Assert.Equal(["alone"], Assert.Single(chain.Graph.ZonesWithoutSource()));
        Assert.Equal(500 - (Samples.MainResistance(100_000) * 0.002 * 0.002), Run.Steady(chain).Head("100000"), 1e-6);
        Assert.Equal(
            ["back", "6", "7", "8"],
            builder.Pipe("back", "8", "5", 1, "main").Build().Graph.FindLoop().Select(edge => edge.Element.Id)
        );
    }
}
