using System.Collections.Immutable;
using System.Composition;
using NetSim;

namespace FrozenPlugin;

/// <summary>
/// Solves a network as it is, and again with the demands of a CSV file and with some pipes replaced. It lists the
/// second state in tables and charts.
/// </summary>
[ExportSolver("frozen-audit")]
[method: ImportingConstructor]
public sealed class AuditSolver(SteadySolver steady, FileReader files) : Solver
{
    private static readonly SolverOption<string> Demands = SolverOption.Text(
        "demands",
        null,
        "A CSV file with the columns junction and demand_lps."
    );

    private static readonly SolverOption<IReadOnlyList<string>> Replace = SolverOption.Names(
        "replace",
        "The pipes to replace."
    );

    private static readonly SolverOption<double> Bore = SolverOption.Positive(
        "bore",
        Dimension.Length,
        "50 mm",
        "The inner diameter of the new pipes."
    );

    private static readonly SolverOption<double> MinPressure = SolverOption.Quantity(
        "min_pressure",
        Dimension.Pressure,
        "1 bar",
        "A junction with less pressure gets a warning."
    );

    private static readonly SolverOption<DataNode?> Notes = SolverOption.Tree(
        "notes",
        "A map whose 'client' is copied into the summary."
    );

    public override string Description => "The state of a network after some changes.";

    public override IReadOnlyList<SolverOption> Options => [Demands, Replace, Bore, MinPressure, Notes];

    public override void Check(SolveContext context)
    {
        foreach (string id in PipesToReplace(context))
        {
            if (context.Network.Links.Find(id) is not Pipe)
            {
                throw new InputException([context.Options.ProblemWith(Replace, $"'{id}' is no pipe.")]);
            }
        }
    }

    public override SolverResult Solve(SolveContext context)
    {
        Check(context);
        Network network = context.Network;
        SteadySession session = steady.Prepare(network, new SteadyOptions { Threads = 1, HeadTolerance = 1e-8 });

        // The first state can be read only until the session is changed, so its table is copied.
        Table before = PipeTable("pipes_before", network, session.Solve(context.Cancellation)).Snapshot();

        context.Progress?.Report(new SolveProgress("changing") { Fraction = 0.5 });
        session.SetShift(context.Shift);
        ChangeDemands(context, session);
        foreach (string id in PipesToReplace(context))
        {
            var pipe = (Pipe)network.Links[id];
            session.Change(pipe with { Diameter = context.Options.Get(Bore) });
        }

        SteadyState state = session.Solve(context.Cancellation);
        List<ListedOutlet> outlets = ListOutlets(network, state);
        return new SolverResult
        {
            Converged = state.Convergence.Converged,
            Summary = Summarise(context, outlets),
            Tables =
            [
                before with
                {
                    IsDetail = true,
                },
                PipeTable("pipes_after", network, state),
                JunctionTable(network, state),
                OutletTable(outlets),
                ManifoldTable(network, state),
            ],
            Findings = [.. state.Findings(context.Units), .. WarnOfLowPressures(context, state)],
            Charts = context.WantsCharts ? Draw(outlets) : [],
        };
    }

    private static IReadOnlyList<string> PipesToReplace(SolveContext context) =>
        context.Options.IsGiven(Replace) ? context.Options.Get(Replace) : [];

    private void ChangeDemands(SolveContext context, SteadySession session)
    {
        if (!context.Options.IsGiven(Demands))
        {
            return;
        }

        CsvTable table = files.ReadCsv(context.Options.Get(Demands), "junction", "demand_lps");
        for (int row = 0; row < table.RowCount; row++)
        {
            double demand = Si.LitresPerSecond(table.RequiredNumber(row, "demand_lps"));
            if (context.Network.Nodes.Find(table.Text(row, "junction")) is not Junction junction)
            {
                table.Fail(row, "junction", "is no junction.");
            }
            else if (!double.IsNaN(demand))
            {
                session.Change(junction with { Demand = demand });
            }
        }

        table.ThrowIfProblems();
    }

    private static List<ListedOutlet> ListOutlets(Network network, SteadyState state)
    {
        List<ListedOutlet> outlets = [];
        foreach (Irrigator irrigator in network.Irrigators)
        {
            foreach (RowState row in state.Rows(irrigator.Id))
            {
                outlets.AddRange(row.Outlets().Select(outlet => new ListedOutlet(irrigator.Id, row.Row, outlet)));
            }
        }

        return outlets;
    }

    private static ImmutableArray<SummaryValue> Summarise(SolveContext context, List<ListedOutlet> outlets)
    {
        var notes = context.Options.Get(Notes) as DataMap;
        var client = notes?.Find("client") as DataScalar;
        return
        [
            new SummaryValue("outflow", Measure.Flow, outlets.Sum(outlet => outlet.State.Flow))
            {
                LowerIsBetter = true,
            },
            new SummaryValue("graph_edges", Measure.Count, context.Network.Graph.Undirected.EdgeCount),
            new SummaryValue("client", client?.Text) { Label = "for" },
        ];
    }

    private static Table PipeTable(string name, Network network, SteadyState state)
    {
        Pipe[] pipes = network.Links.OfType<Pipe>().ToArray();
        return new Table(
            name,
            pipes.Length,
            Column.Text("id", row => pipes[row].Id),
            Column.Text("status", row => state.Status(pipes[row].Id).ToString()),
            Column.Number("flow", Measure.Flow, row => state.Flow(pipes[row].Id)),
            Column.Number("loss", Measure.Head, row => state.Head(pipes[row].From) - state.Head(pipes[row].To))
        );
    }

    private static Table JunctionTable(Network network, SteadyState state)
    {
        Junction[] junctions = network.Nodes.OfType<Junction>().ToArray();
        return new Table(
            "junctions",
            junctions.Length,
            Column.Text("id", row => junctions[row].Id),
            Column.Text("owner", row => junctions[row].Data.Find("owner")?.ToString()),
            Column.Number("pressure", Measure.Pressure, row => state.Pressure(junctions[row].Id))
        );
    }

    private static Table OutletTable(List<ListedOutlet> outlets) =>
        new(
            "emitters",
            outlets.Count,
            Column.Text("irrigator", row => outlets[row].Irrigator),
            Column.Number("row", Measure.Count, row => outlets[row].Row),
            Column.Number("distance", Measure.Length, row => outlets[row].State.Distance),
            Column.Number("head", Measure.Head, row => outlets[row].State.Head),
            Column.Number("pressure", Measure.Pressure, row => outlets[row].State.Pressure),
            Column.Number("flow", Measure.OutletFlow, row => outlets[row].State.Flow),
            Column.Number("pipe_flow", Measure.Flow, row => outlets[row].State.PipeFlow)
        );

    private static Table ManifoldTable(Network network, SteadyState state)
    {
        ReachState[] reaches = network
            .Irrigators.OfType<Block>()
            .SelectMany(block => state.Manifolds(block.Id))
            .ToArray();
        return new Table(
            "manifold_reaches",
            reaches.Length,
            Column.Number("diameter", Measure.Diameter, row => reaches[row].Diameter),
            Column.Number("flow", Measure.Flow, row => reaches[row].Flow)
        );
    }

    private static List<Finding> WarnOfLowPressures(SolveContext context, SteadyState state)
    {
        List<Finding> warnings = [];
        foreach (Junction junction in context.Network.Nodes.OfType<Junction>())
        {
            double pressure = state.Pressure(junction.Id);
            if (pressure < context.Options.Get(MinPressure))
            {
                string message = $"{junction.Id} has only {Measure.Pressure.Format(pressure, context.Units)}.";
                warnings.Add(Finding.Warning("frozen-low-pressure", junction.Id, message));
            }
        }

        return warnings;
    }

    /// <summary>Draws the first irrigator, whose rows must all have the same number of outlets.</summary>
    private static ImmutableArray<Chart> Draw(List<ListedOutlet> allOutlets)
    {
        string irrigator = allOutlets[0].Irrigator;
        List<ListedOutlet> outlets = allOutlets.FindAll(outlet => outlet.Irrigator == irrigator);
        List<ListedOutlet> firstRow = outlets.FindAll(outlet => outlet.Row == outlets[0].Row);

        ImmutableArray<CurvePoint> points = firstRow
            .Select(outlet => new CurvePoint(outlet.State.Distance, outlet.State.Pressure))
            .ToImmutableArray();
        var profile = new LineChart
        {
            Title = "Pressure along the first row",
            Group = "Audit",
            X = new ChartAxis("distance", Measure.Length),
            Y = new ChartAxis("pressure", Measure.Pressure),
            Series = [new ChartSeries("first row", points) { Style = SeriesStyle.Dashed }],
        };

        ImmutableArray<double> flows = outlets.Select(outlet => outlet.State.Flow).ToImmutableArray();
        var map = new HeatMap
        {
            Title = "Flow of every emitter",
            Group = "Audit",
            Element = irrigator,
            Rows = outlets.Count / firstRow.Count,
            Columns = firstRow.Count,
            Layers = [new HeatLayer("flow", Measure.OutletFlow, flows)],
        };
        return [profile, map];
    }

    private sealed record ListedOutlet(string Irrigator, int Row, OutletState State);
}
