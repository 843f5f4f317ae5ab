using NetSim.Analysis;
using NetSim.Hydraulics;

namespace NetSim.Looped;

/// <summary>Opens the ends of laterals or a flush valve to the air, and checks that the water runs fast enough to carry silt out.</summary>
internal sealed class Flushing(SolveContext context, int[] zones) : IDripStudy
{
    private const double LateralVelocity = 0.3;
    private const double ManifoldVelocity = 0.5;

    /// <summary>The velocity heads lost at an open end, which is the jet's own, and through a flush valve with its bends.</summary>
    private const double OpenEndLoss = 1;
    private const double ValveLoss = 3;

    private static readonly SolverOption<IReadOnlyList<string>> Names = SolverOption.Names(
        "flush",
        "Blocks and laterals to flush, or 'all'."
    );

    private static readonly SolverOption<string> Part = SolverOption.Choice(
        "flush_part",
        ["laterals", "manifold"],
        "Opens the ends of the laterals (in a closed layout, a valve on the far manifold), or a valve at the end of the inlet manifold."
    );

    private static readonly SolverOption<int> Rows = SolverOption
        .WholeNumber(
            "flush_rows",
            0,
            "How many ends of an open block are opened at once, from the farthest row back. 0 opens all."
        )
        .Where(rows => rows >= 0, "must not be negative.");

    private static readonly SolverOption<double> Valve = SolverOption.Positive(
        "flush_valve",
        Dimension.Length,
        null,
        "The bore of a flush valve. That of its manifold by default."
    );

    private readonly bool atManifold = context.Options.Get(Part) == "manifold";

    public static IReadOnlyList<SolverOption> Options { get; } = [Names, Part, Rows, Valve];

    public static IDripStudy? Asked(SolveContext context, SteadyOptions steady, List<Problem> problems)
    {
        int[]? zones = IrrigatorOption.Chosen(context, Names, problems)?.ToArray();
        context.Options.RefuseIdle(zones is null ? Options.Skip(1) : [], "the option 'flush'", problems);
        return zones is null ? null : new Flushing(context, zones);
    }

    public SolverResult Run(ExpandedSession session, SteadyReport report)
    {
        session.SetShift(context.Shift);
        ExpandedNetwork compiled = session.Expanded;
        Opening[] openings =
        [
            .. zones
                .Select(index => compiled.Irrigators[index])
                .Where(zone => compiled.IsRunning(zone) && CanOpen(compiled.Circuit, zone))
                .Select(zone => Open(compiled, zone)),
        ];
        List<Problem> problems =
        [
            .. zones
                .Select(index => compiled.Irrigators[index])
                .Where(zone =>
                    (openings.Length == 0 || zones.Length < compiled.Irrigators.Count)
                    && openings.All(opening => opening.Zone != zone)
                )
                .Select(zone =>
                    context.Options.ProblemWith(
                        Names,
                        $"{zone.Element.Id} {(!compiled.IsRunning(zone) ? "is shut. Choose a shift that runs it." : atManifold ? "has no manifold." : "is joined at both ends, so it has no end to open.")}"
                    )
                ),
        ];
        context.Options.RefuseIdle(
            openings.Any(opening => opening.Valves.Length > 0) ? [] : [Valve],
            "a closed layout or 'flush_part=manifold'",
            problems
        );
        if (problems.Count > 0 || openings.Length == 0)
        {
            throw new InputException(
                problems.DefaultIfEmpty(context.Options.ProblemWith(Names, "has no block or lateral to flush."))
            );
        }

        ExpandedState state = session.Solve(context.Cancellation);
        SolverResult result = report.Of(state, context.WantsCharts);
        if (!result.Converged)
        {
            return result;
        }

        Flush[] flushes = Array.ConvertAll(openings, opening => Measured(state, opening));
        var table = new Table(
            "flushing",
            flushes.Length,
            Column.Text("id", row => flushes[row].Id),
            Column.Number("openings", Measure.Count, row =>
                openings[row].Valves.Length + (openings[row].Valves.Length > 0 ? 0 : openings[row].Lines.Length)
            ),
            Column.Number("flush_flow", Measure.Flow, row => flushes[row].Flow),
            Column.Number("inlet_pressure", Measure.Pressure, row => flushes[row].InletPressure),
            Column.Number("lateral_velocity", Measure.Velocity, row => flushes[row].Lateral),
            Column.Number("manifold_velocity", Measure.Velocity, row => flushes[row].Manifold),
            Column.Text("verdict", row => Complaints(flushes[row]).Any() ? "too slow" : "passes")
        );
        double flushFlow = flushes.Sum(flush => flush.Flow);
        SummaryValue[] summary =
        [
            new("supply", Measure.Flow, flushFlow + result.FindSummary("flow")!.Number) { LowerIsBetter = true },
            new("flush_flow", Measure.Flow, flushFlow),
            new(
                "flush_velocity",
                Measure.Velocity,
                flushes.Select(flush => atManifold ? flush.Manifold : flush.Lateral).Min()
            )
            {
                Label = "least flushing velocity",
            },
        ];

        // Open ends have no pressure, so the outlets near them are meant to be out of range.
        result = result with
        {
            Summary =
            [
                .. result.Summary.Where(value =>
                    value.Name is "flow" or "max_pressure" or "pipe_cost" or "shaft_power"
                    || SteadyReport.IsSolverFigure(value)
                ),
            ],
            Findings = result.Findings.RemoveAll(finding =>
                finding.Code is "dry-outlets" or "outlets-below-range" or "outlets-off-nominal"
                && flushes.Any(flush => flush.Id == finding.Element)
            ),
        };
        return IDripStudy.Over(
            result,
            new SolverResult
            {
                Summary = [.. summary],
                Tables = [table],
                Findings = [.. flushes.SelectMany(Complaints), .. IgnoredRows(openings)],
            }
        );
    }

    private static OutletLaw Orifice(double area, double loss) =>
        new(
            new OutletType
            {
                Id = "flush",
                Flow = Physics.Orifice(area, loss) * Math.Sqrt(0.1),
                At = 0.1,
            }
        );

    private static Flush Measured(ExpandedState state, Opening opening)
    {
        (Circuit circuit, SteadySolution solution, double flow, double lateral) = (
            state.Expanded.Circuit,
            state.Solution,
            0,
            double.NaN
        );
        foreach (int line in opening.Lines)
        {
            LineShape shape = circuit.Lines[line].Shape;
            double[] flows = new double[shape.Count + 1];
            solution.ReadLine(line, new double[shape.Count], flows);
            (flow, lateral) = (
                flow + (shape.EndIsOpen ? flows[^2] : 0),
                double.MinNumber(lateral, flows[shape.OutletCount] / shape.Runs[^1].Reach.Law.Area)
            );
        }

        return new Flush(
            opening.Zone.Element.Id,
            flow + opening.Valves.Sum(valve => solution.OutletFlow(valve.Node)),
            state.Pressure(opening.Zone.Inlet),
            lateral,
            opening
                .Valves.Select(valve => solution.OutletFlow(valve.Node) / valve.Area)
                .DefaultIfEmpty(double.NaN)
                .Min()
        );
    }

    /// <summary>It is no error, so that one study can serve all four layouts.</summary>
    private IEnumerable<Finding> IgnoredRows(Opening[] openings) =>
        openings
            .Where(opening => opening.Valves.Length > 0 && context.Options.Get(Rows) > 0)
            .Select(opening =>
                Finding.Info(
                    "flushed-whole",
                    opening.Zone.Element.Id,
                    $"{opening.Zone.Element.Id} is flushed through a valve, all rows at once, so 'flush_rows' does not apply to it."
                )
            );

    private bool CanOpen(Circuit circuit, ExpandedIrrigator zone) =>
        zone.Element is Block || (!atManifold && circuit.Lines[zone.Lines.Start].To < 0);

    private Opening Open(ExpandedNetwork compiled, ExpandedIrrigator zone)
    {
        Circuit circuit = compiled.Circuit;
        int[] lines = [.. Enumerable.Range(zone.Lines.Start, zone.Lines.Count)],
            edges = [.. Enumerable.Range(zone.Edges.Start, zone.Edges.Count)];
        if (atManifold)
        {
            return new Opening(zone, [], [AddValve(zone.Nodes.Start + zone.TakeOffCount - 1)]);
        }

        if (circuit.Lines[lines[0]].To < 0)
        {
            lines = Array.FindAll(lines, line =>
                context.Options.Get(Rows) == 0 || zone.Place(line).Row > zone.TakeOffCount - context.Options.Get(Rows)
            );
            Array.ForEach(lines, line =>
                circuit.Lines[line] = circuit.Lines[line] with
                {
                    Shape = WithOpenEnd(compiled, circuit.Lines[line].Shape),
                }
            );
            return new Opening(zone, lines, []);
        }

        // A feeder left open would carry the water straight to the valve, past the laterals.
        foreach (int feeder in edges.Skip(1).Where(edge => circuit.From[edge] == circuit.From[edges[0]]))
        {
            circuit.Passage[feeder] = Passage.None;
        }

        return new Opening(
            zone,
            lines,
            [.. lines.Where(zone.IsLastOfSide).Select(line => AddValve(circuit.Lines[line].To))]
        );

        FlushValve AddValve(int node)
        {
            double area =
                    circuit.Pipe[edges.Where(edge => circuit.To[edge] == node).DefaultIfEmpty(edges[0]).First()]!
                        .Law
                        .Area,
                bore = context.Options.Get(Valve);
            circuit.Outlet[node] = Orifice(double.IsNaN(bore) ? area : Physics.AreaOf(bore), ValveLoss);
            return new FlushValve(node, area);
        }
    }

    /// <summary>The open end is one more outlet, just past the last.</summary>
    private static LineShape WithOpenEnd(ExpandedNetwork compiled, LineShape shape) =>
        shape.WithOpenEnd(Orifice(shape.Runs[^1].Reach.Area, OpenEndLoss), compiled.Physics);

    private IEnumerable<Finding> Complaints(Flush flush)
    {
        foreach (
            (double velocity, double least, string place) in new[]
            {
                (flush.Lateral, LateralVelocity, "the end of its slowest lateral"),
                (flush.Manifold, ManifoldVelocity, "the end of its manifold"),
            }
        )
        {
            if (velocity < least)
            {
                yield return Finding.Warning(
                    "flush-too-slow",
                    flush.Id,
                    $"Flushing {flush.Id} gives {Measure.Velocity.Format(velocity, context.Units)} at {place}, short of {Measure.Velocity.Format(least, context.Units)}. Flush less at once, or raise the pressure or the size of the valve."
                );
            }
        }
    }

    /// <summary>A valve's node, and the area of the manifold that leads to it.</summary>
    private sealed record FlushValve(int Node, double Area);

    private sealed record Opening(ExpandedIrrigator Zone, int[] Lines, FlushValve[] Valves);

    private sealed record Flush(string Id, double Flow, double InletPressure, double Lateral, double Manifold);
}
