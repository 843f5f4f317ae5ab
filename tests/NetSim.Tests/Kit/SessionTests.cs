using NetSim.Analysis;
using NetSim.Formats;
using NetSim.Hydraulics;
using NetSim.Looped;

namespace NetSim.Tests;

/// <summary>A session as a loop over time uses it.</summary>
public class SessionTests
{
    private const double TankArea = 50;
    private const double Demand = 0.01;
    private const double PumpFlow = 0.02;
    private const double Step = 60;

    /// <summary>
    /// A flow control valve holds the pump at twice the demand. The tank therefore falls and rises at the same 0.2 mm/s,
    /// and takes 15,000 s each way between the levels of its two controls.
    /// </summary>
    private const string TankFarm =
        Samples.Types
        + """
            reservoirs:
              well: {head: 0 m}
            tanks:
              T: {elevation: 20 m, level: 2.5 m, max_level: 6 m}
            junctions:
              station: {elevation: 0 m}
              village: {elevation: 0 m, demand: 10 L/s}
            pumps:
              P: {from: well, to: station, curve: [[20 L/s, 60 m]], status: closed}
            valves:
              V: {kind: fcv, from: station, to: T, diameter: 100 mm, setting: 20 L/s}
            pipes:
              M: {from: T, to: village, length: 100 m, type: main}
            controls:
              start: {link: P, status: open, node: T, below: 1 m}
              stop: {link: P, status: closed, node: T, above: 4 m}
            """;

    private static readonly Network Orchard = NetworkFile.Parse(Samples.Orchard);

    [Fact]
    public void Remembered_controls_start_the_pump_as_often_as_the_tank_empties()
    {
        using var session = Prepare(NetworkFile.Parse(TankFarm), ControlHandling.Remembered);

        var starts = RunForADay(session, (_, _) => { });

        // The first start is after 1.5 m of fall, and a whole cycle takes 30,000 s.
        Assert.Equal(3, starts.Count);
        Assert.All(starts.Index(), start => Assert.Equal(7500 + (30_000 * start.Index), start.Item, 6 * Step));
    }

    [Fact]
    public void A_caller_can_apply_the_controls_itself_with_the_same_result()
    {
        var network = NetworkFile.Parse(TankFarm);
        using var remembering = Prepare(network, ControlHandling.Remembered);
        using var session = Prepare(network, ControlHandling.LeftToCaller);

        var starts = RunForADay(session, (level, _) =>
        {
            foreach (var control in network.Controls)
            {
                if (level <= control.Below + 1.5e-4 || level >= control.Above - 1.5e-4)
                {
                    session.Change(control.Apply(network.Links[control.Link]));
                }
            }
        });

        Assert.Equal(RunForADay(remembering, (_, _) => { }), starts);
    }

    [Fact]
    public void A_caller_can_keep_a_link_as_the_controls_left_it()
    {
        using var session = Prepare(NetworkFile.Parse(TankFarm), ControlHandling.Afresh);

        var starts = RunForADay(session, (_, pump) => session.Change(pump));

        Assert.Equal(3, starts.Count);
    }

    [Theory]
    [InlineData(ControlHandling.Afresh, PumpFlow, 0)]
    [InlineData(ControlHandling.Remembered, PumpFlow, PumpFlow)]
    [InlineData(ControlHandling.LeftToCaller, 0, 0)]
    public void What_a_control_did_lasts_only_where_it_is_remembered(ControlHandling handling, double low, double risen)
    {
        var network = NetworkFile.Parse(TankFarm);
        var tank = (Tank)network.Nodes["T"];
        using var session = Prepare(network, handling);

        session.Change(tank with { Level = 0.5 });
        Assert.Equal(low, session.Solve().Flow("P"), 1e-9);
        session.Change(tank with { Level = 2 });
        Assert.Equal(risen, session.Solve().Flow("P"), 1e-9);
    }

    [Fact]
    public void The_outflows_of_the_nodes_and_the_outlets_add_up_to_nothing()
    {
        var network = Orchard.ToBuilder().Change<Lateral>("hedge", hedge => hedge with { From = "R" });
        var onSource = network.Change<Reservoir>("R", source => source with { Elevation = 10 }).Build();
        using var session = Prepare(onSource);

        var state = session.Solve();

        Assert.Equal(0.001, state.Outflow("A"), 1e-15);
        Assert.Equal(-0.001 - state.AllOutlets(onSource).Sum(outlet => outlet.Flow), state.Outflow("R"), 1e-10);
    }

    [Fact]
    public void A_snapshot_outlasts_changes_and_the_session_itself()
    {
        var session = Prepare(Orchard);
        var state = session.Solve();
        var (head, outlets, findings) = (state.Head("A"), state.AllOutlets(Orchard), state.Findings(UnitSystem.Metric));

        var snapshot = state.Snapshot();
        session.ChangeAll(
            (Pipe)Orchard.Links["M"] with
            {
                Diameter = 0.02,
            },
            (Reservoir)Orchard.Nodes["R"] with
            {
                Head = 12,
            }
        );
        session.SetShift(Orchard.Shifts["morning"]);
        Assert.NotEqual(head, session.Solve().Head("A"));
        session.Dispose();

        Assert.Throws<InvalidOperationException>(() => state.Head("A"));
        Assert.Equal(head, snapshot.Head("A"));
        Assert.Equal(65, outlets.Length);
        Assert.Equal(outlets, snapshot.AllOutlets(Orchard));
        Assert.Equal(findings, snapshot.Findings(UnitSystem.Metric));
        Assert.Same(Orchard.Links["M"], snapshot.LinkAsSolved("M"));
        var report = new SteadyReport(new SolveContext { Network = Orchard }).Of(snapshot, withCharts: true);
        Assert.Equal(head, report.FindTable("nodes")["head"].NumberAt(Orchard.Nodes.IndexOf("A")));
    }

    [Fact]
    public void Several_changes_are_made_together_or_not_at_all()
    {
        var network = NetworkFile.Parse(TankFarm);
        var (village, main) = ((Junction)network.Nodes["village"], (Pipe)network.Links["M"]);
        using var session = Prepare(network);

        Assert.Throws<InputException>(() =>
            session.ChangeAll(village with { Demand = 0.005 }, main with { Length = -1 })
        );
        Assert.Throws<ArgumentException>(() =>
            session.ChangeAll(village with { Demand = 0.005 }, network.PipeTypes[0])
        );
        Assert.Equal(22.5 - (Samples.MainResistance(100) * Demand * Demand), session.Solve().Head("village"), 1e-6);

        session.ChangeAll(village with { Demand = 0.005 }, main with { Length = 300 });
        Assert.Equal(22.5 - (Samples.MainResistance(300) * 0.005 * 0.005), session.Solve().Head("village"), 1e-6);
    }

    [Fact]
    public void A_disposed_session_and_all_that_reads_it_refuse_to_work()
    {
        var session = Prepare(Orchard);
        var state = session.Solve();
        var (solution, row) = (state.Solution, state.Rows("north")[0]);

        session.Dispose();
        session.Dispose();

        Assert.Throws<ObjectDisposedException>(() => session.Solve());
        Assert.Throws<ObjectDisposedException>(() => session.SetShift(null));
        Assert.Throws<InvalidOperationException>(row.Outlets);
        Assert.Throws<ObjectDisposedException>(() => solution.ReadLine(0, new double[20], new double[21]));
    }

    private static ExpandedSession Prepare(Network network, ControlHandling controls = default) =>
        new LoopedSteadySolver().Prepare(network, new SteadyOptions { Controls = controls });

    /// <summary>Moves the tank's level step by step, and returns the times at which the pump started.</summary>
    /// <param name="session">The session of <see cref="TankFarm"/>.</param>
    /// <param name="beforeSolve">Is given the tank's level, and the pump as the last solve left it.</param>
    private static List<double> RunForADay(ExpandedSession session, Action<double, Link> beforeSolve)
    {
        var tank = (Tank)session.Expanded.Network.Nodes["T"];
        var pump = session.Expanded.Network.Links["P"];
        var starts = new List<double>();
        var wasRunning = false;
        for (var time = 0.0; time < 86_400; time += Step)
        {
            session.Change(tank);
            beforeSolve(tank.Level, pump);
            var state = session.Solve();
            Assert.True(state.Convergence.Converged);

            var isRunning = state.Flow("P") > 0;
            if (isRunning && !wasRunning)
            {
                starts.Add(time);
            }

            wasRunning = isRunning;
            pump = state.LinkAsSolved("P");
            tank = tank with { Level = tank.Level + (state.Outflow("T") * Step / TankArea) };
        }

        return starts;
    }
}
