using NetSim.Branched;
using NetSim.Formats;
using NetSim.Hydraulics;
using NetSim.Looped;

namespace NetSim.Tests;

/// <summary>The level of a source, as a control sees it and as a session changes it.</summary>
public class ChangedLevelTests
{
    [Fact]
    public void A_tank_control_does_not_act_a_tenth_of_a_millimetre_early()
    {
        var outcome = Run.Netsim("solve", Folders.Fault("epanet", "tank-control-margin.inp"), "--json");

        Assert.Equal(10.19, outcome.Row("links", "PU").Number("flow_lps"), 0.005);
        Assert.Equal(41.49, outcome.Row("nodes", "A").Number("head_m"), 0.005);
    }

    [Theory]
    [InlineData("above", "4.1 m", LinkStatus.Closed)]
    [InlineData("below", "4.1 m", LinkStatus.Closed)]
    [InlineData("above", "4.100001 m", LinkStatus.Open)]
    [InlineData("below", "4.099999 m", LinkStatus.Open)]
    public void A_tank_control_acts_at_exactly_its_level(string side, string threshold, LinkStatus expected)
    {
        var state = Run.Steady(
            Samples.Types
                + $$"""
                tanks: {T: {elevation: 1234.56 m, level: 4.1 m, max_level: 5 m, diameter: 6 m} }
                reservoirs: {R: {head: 1300 m} }
                pipes: {M: {from: R, to: T, length: 100 m, type: main} }
                controls: {shut: {link: M, status: closed, node: T, {{side}}: {{threshold}} } }
                """
        );

        Assert.Equal(expected, state.Status("M"));
    }

    [Fact]
    public void A_lateral_on_a_canal_rises_with_the_canal()
    {
        var network = NetworkFile.Load(Folders.Fault("hydraulics", "canal.yaml"));
        Assert.All(new SteadySolver[] { new LoopedSteadySolver(), new BranchedSteadySolver() }, solver =>
        {
            using var session = solver.Prepare(network, new SteadyOptions());
            session.Solve();

            session.Change((Reservoir)network.Nodes["R"] with { Head = 40 });

            Assert.Equal(4.824, session.Solve().Rows("L")[0].Outlets()[^1].Pressure, 5e-4);
        });
    }

    [Theory]
    [InlineData(
        "blocks.low={inlet: R, rows: 4, row_spacing: 2 m, cross_slope: -9 %, layout: C2OD, manifold: main, "
            + "lateral: {type: tube, outlet: drip, count: 9, spacing: 1 m, slope: -5 %}}"
    )]
    [InlineData("valves={V: {kind: prv, from: S, to: R, diameter: 50 mm, minor_loss: 5, setting: 1 m}}")]
    public void A_session_with_a_changed_water_level_equals_a_new_network(string addition)
    {
        using var scratch = new Scratch();
        var options = new LoadOptions { Overrides = ["reservoirs.S={head: 60 m}", addition] };
        var network = NetworkReading.OfFile(scratch.Write("n.yaml", Samples.Orchard), options).RequireValid();
        var raised = (Reservoir)network.Nodes["R"] with { Head = 40 };
        using var session = new LoopedSteadySolver().Prepare(network, new SteadyOptions());
        session.Solve();

        session.Change(raised);
        var state = session.Solve();

        var fresh = Run.Steady(network.ToBuilder().Change<Reservoir>("R", _ => raised).Build());
        Assert.All(network.Links, link => Assert.Equal(fresh.Flow(link.Id), state.Flow(link.Id), 1e-9));
        Assert.All(fresh.AllOutlets(network).Zip(state.AllOutlets(network)), pair =>
            Assert.Equal(pair.First.Pressure, pair.Second.Pressure, 1e-5)
        );
    }

    [Fact]
    public void Outlets_on_the_terrain_stay_where_they_are_when_the_water_rises()
    {
        var network = NetworkFile.Parse(
            Samples.Types
                + """
                terrain: {points: [[-50, -50, 10], [50, -50, 10], [50, 50, 10], [-50, 50, 10]]}
                reservoirs: {R: {head: 20 m, xy: [0, 0]}}
                laterals: {L: {from: R, type: tube, outlet: drip, count: 5, spacing: 2 m, vertices: [[10, 0]]}}
                """
        );
        using var session = new LoopedSteadySolver().Prepare(network, new SteadyOptions());

        session.Change((Reservoir)network.Nodes["R"] with { Head = 25 });

        Assert.All(session.Solve().AllOutlets(network), outlet => Assert.Equal(15, outlet.Pressure, 0.01));
    }

    [Fact]
    public void An_ideal_pump_keeps_its_head_when_a_control_starts_it()
    {
        var network = NetworkFile.Parse(
            """
            netsim: 1
            reservoirs: {R: {head: 0 m}}
            junctions: {A: {elevation: 0 m, demand: 5 L/s}}
            pumps: {P: {from: R, to: A, curve: [[5 L/s, 20 m]], status: closed}}
            controls: {start: {link: P, status: open}}
            """
        );
        using var session = ExpandedSession.Prepare(new LoopedSteadySolver(), network, new SteadyOptions());

        session.SetPumpHead(0, 33);

        Assert.Equal(33, session.Solve().Head("A"), 1e-6);
        Assert.Equal(33, session.Solve().Head("A"), 1e-6);
        session.Change(network.Links["P"]);
        Assert.Equal(20, session.Solve().Head("A"), 1e-6);
    }
}
