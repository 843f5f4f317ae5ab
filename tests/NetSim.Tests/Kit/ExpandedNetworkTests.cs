using NetSim.Analysis;
using NetSim.Formats;
using NetSim.Hydraulics;
using NetSim.Looped;

namespace NetSim.Tests;

/// <summary>The laws and the expanded network, as a plugin author reads them.</summary>
public class ExpandedNetworkTests
{
    private const string SlopingBlock =
        Samples.Types
        + """
            reservoirs:
              R: {head: 30 m}
            junctions:
              A: {elevation: 10 m}
            pipes:
              M: {from: R, to: A, length: 100 m, type: main}
            blocks:
              north:
                inlet: A
                layout: C2OD
                rows: 3
                row_spacing: 2 m
                cross_slope: 5 %
                manifold: main
                lateral: {type: tube, outlet: drip, count: 4, spacing: 0.5 m, first: 1 m, slope: -2 %}
            """;

    /// <summary>The viscosities are those of the IAPWS tables.</summary>
    [Theory]
    [InlineData(5, 1.518e-6)]
    [InlineData(20, 1.004e-6)]
    [InlineData(40, 0.658e-6)]
    public void A_pipe_loses_what_the_textbook_says_in_the_networks_water(double celsius, double viscosity)
    {
        var physics = new Physics(new NetworkSettings { Water = new Water { Temperature = celsius } });
        var type = new PipeType
        {
            Id = "pe",
            Diameter = 0.05,
            Roughness = 7e-6,
        };

        var loss = physics.ReachOf(type, length: 80, minorLoss: 3).Loss(0.002, out _);

        Assert.Equal(1, physics.Viscosity / viscosity, 0.003);
        Assert.Equal(Textbook.PipeLoss(type, FrictionLaw.DarcyWeisbach, 80, 3, 0.002, physics.Viscosity), loss, 1e-9);
    }

    [Fact]
    public void A_type_without_the_coefficient_of_the_law_is_refused_by_name()
    {
        var physics = new Physics(new NetworkSettings { Friction = FrictionLaw.HazenWilliams });

        var error = Assert.Throws<InputException>(() =>
            physics.ReachOf(new PipeType { Id = "pe", Diameter = 0.05 }, 1, 0)
        );

        Assert.Contains("pipe_types.pe.c: is missing", error.Message);
    }

    [Fact]
    public void A_closed_block_has_each_reach_and_outlet_at_its_level()
    {
        var expanded = new ExpandedNetwork(NetworkFile.Parse(SlopingBlock));
        var block = Assert.Single(expanded.Irrigators);

        // Three reaches of manifold, two of far manifold, and a feeder beside the manifold and the last row.
        Assert.Equal([2, 2, 2, 2, 2, 6 + 3.5], block.Edges.Select(edge => expanded.Edges[edge].Pipe.Length));
        Assert.Equal(BlockPart.Feeder, block.PartOf(block.Edges.End - 1));
        Assert.Equal(2, block.Edges.Count(edge => block.PartOf(edge) == BlockPart.FarManifold));

        var last = expanded.Lines[2];
        Assert.Equal((3, 1, "north"), (last.Row, last.Side, expanded.NameOfNode(last.From)));
        Assert.Equal(10 + (0.05 * 6), expanded.Nodes[last.From].Elevation, 1e-12);
        Assert.Equal(10.3 - (0.02 * 3.5), expanded.Nodes[last.To.Value].Elevation, 1e-12);
        Assert.Equal([1, 1.5, 2, 2.5], last.Outlets().Select(outlet => outlet.Distance));
        Assert.All(last.Outlets(), outlet => Assert.Equal(10.3 - (0.02 * outlet.Distance), outlet.Elevation, 1e-12));
    }

    [Fact]
    public void Each_node_and_outlet_of_a_field_stands_on_the_terrain()
    {
        var network = NetworkFile.Load(Path.Combine(Folders.Networks, "hillside.yaml"));
        var (expanded, terrain) = (new ExpandedNetwork(network), network.Site.Terrain);
        var takeOffs = expanded
            .Irrigators.SelectMany(block => block.Nodes)
            .Select(node => expanded.Nodes[node])
            .ToList();
        var outlets = expanded.Lines[0].Outlets();

        Assert.InRange(takeOffs.Count, 20, 10_000);
        Assert.NotEmpty(outlets);
        Assert.All(takeOffs, node => Assert.Equal(terrain.LevelAt(node.Position.Value), node.Elevation, 1e-3));
        Assert.All(outlets, outlet => Assert.Equal(terrain.LevelAt(outlet.Position.Value), outlet.Elevation, 1e-3));
    }

    [Fact]
    public void An_ideal_pump_and_a_raised_source_give_just_their_heads()
    {
        var network = NetworkFile.Parse(
            Samples.Orchard.Replace("junctions:", "junctions:\n  S: {}").Replace("from: R", "from: S")
                + "pumps: {P: {from: R, to: S, curve: [[1 L/s, 9 m]]}}"
        );
        using var session = new LoopedSteadySolver().Prepare(network, new SteadyOptions());
        session.Solve();

        session.SetPumpHead(network.Links.IndexOf("P"), 17);
        session.SetSourceHead(network.Nodes.IndexOf("R"), 33);

        Assert.Equal(50, session.Solve().Head("S"), 1e-6);
        Assert.Throws<ArgumentException>(() => session.SetPumpHead(network.Links.IndexOf("M"), 17));
    }

    [Fact]
    public void The_bench_finds_the_inlet_pressure_that_gives_the_mean_pressure()
    {
        var network = NetworkFile.Parse(SlopingBlock);
        var bench = new IrrigatorBench(network, new LoopedSteadySolver(), CancellationToken.None);

        var state = bench.Run(network.Irrigators[0], PressureTarget.Mean(8));

        // Friction is next to nothing here, and the mean outlet lies 4 m up the manifold and 1.75 m down its row.
        Assert.Equal(8 + (0.05 * 4) - (0.02 * 1.75), state.Pressure(0), 1e-3);
    }
}
