using NetSim.Hydraulics;

namespace NetSim.Sizing;

/// <summary>A confirmed design: its sizes, its bill, its cost beside the given network's, and the limits that hold it.</summary>
internal sealed class SizingReport(SolvedDesign solved, SolvedDesign given)
{
    private const int MostLimits = 50;

    private static readonly Measure Amount = new(new("", "", 1, 2));

    private readonly SizingJob job = solved.Design.Job;
    private readonly Design design = solved.Design;

    public static string Describe(LimitUse use, UnitSystem units) =>
        $"{use.Element}{(use.NeededBy is null || use.NeededBy == use.Element ? "" : $", which feeds {use.NeededBy},")} "
        + (
            double.IsNaN(use.Value) ? "gets no water"
            : use.Kind == SolvedDesign.LeastPressure
                ? $"is {use.Measure.Format(-use.Slack, units)} short: it has {use.Measure.Format(use.Value, units)} and needs {use.Measure.Format(use.Limit, units)}"
            : $"is over its limit on {use.Kind}, with {use.Measure.Format(use.Value, units)} against {use.Measure.Format(use.Limit, units)}"
        )
        + (use.Shift is null ? "" : $" in shift {use.Shift}");

    public SolverResult Result()
    {
        (SizedPipe Pipe, Piece Piece)[] rows =
        [
            .. job.Pipes.SelectMany(
                (pipe, index) => pipe.Zone is null ? design.Pieces[index].Select(piece => (pipe, piece)) : []
            ),
            .. job.Tapered.SelectMany(Manifold),
        ];
        (PipeType Type, double Length)[] bill =
        [
            .. rows.GroupBy(row => row.Piece.Type)
                .OrderBy(same => same.Key.Diameter)
                .Select(same => (same.Key, same.Sum(row => row.Piece.Length))),
        ];
        LimitUse[] binding =
        [
            .. solved
                .Tightest.Where(
                    (use, rank) => rank == 0 || use.Slack < (use.Measure == Measure.Velocity ? 0.02 * use.Limit : 0.5)
                )
                .Take(MostLimits),
        ];
        bool hasEnergy = job.HasEnergy && job.AllPumps.Length > 0;
        double before = job.Pipes.Sum(pipe =>
            pipe.Given.Length
                * (
                    pipe.Given.Type.Cost
                    ?? Array.Find(pipe.Types, type => Math.Abs(type.Diameter - pipe.Given.Type.Diameter) < 1e-4)?.Cost
                )
            ?? double.NaN
        );
        return new SolverResult
        {
            Network = solved.Network,
            Summary =
            [
                new("pipe_cost", Measure.Cost, design.PipeCost) { LowerIsBetter = true },
                new("pipe_cost_before", Measure.Cost, before),
                new("energy_cost", Measure.Cost, hasEnergy ? solved.EnergyCost : double.NaN)
                {
                    LowerIsBetter = true,
                    Label = "energy a year",
                },
                new("yearly_cost", Measure.Cost, hasEnergy ? solved.Cost : double.NaN) { LowerIsBetter = true },
                new(
                    "yearly_cost_before",
                    Measure.Cost,
                    hasEnergy && given.Failure is null ? (job.Recovery * before) + given.EnergyCost : double.NaN
                ),
                new("pump_head", Measure.Head, job.Stations.Length > 0 ? Duty(job.Stations[0][0]).Head : double.NaN)
                {
                    LowerIsBetter = true,
                },
            ],
            Tables =
            [
                new(
                    "sizes",
                    rows.Length,
                    Column.Text("id", row => rows[row].Pipe.Id),
                    Column.Text("type", row => rows[row].Piece.Type.Id),
                    Column.Number("diameter", Measure.Diameter, row => rows[row].Piece.Type.Diameter),
                    Column.Number("diameter_before", Measure.Diameter, row => rows[row].Pipe.Given.Type.Diameter) with
                    {
                        Label = "before",
                    },
                    Column.Number("length", Measure.Length, row => rows[row].Piece.Length),
                    Column.Number("cost", Measure.Cost, row =>
                        rows[row].Piece.Length * rows[row].Piece.Type.Cost.GetValueOrDefault()
                    ),
                    Column.Number("peak_flow", Measure.Flow, row => Math.Abs(solved.PeakFlow(rows[row].Pipe.Edge))),
                    Column.Number("velocity", Measure.Velocity, row =>
                        Math.Abs(solved.PeakFlow(rows[row].Pipe.Edge)) / Physics.AreaOf(rows[row].Piece.Type.Diameter)
                    )
                )
                {
                    Subject = TableSubject.Links,
                },
                new(
                    "bill",
                    bill.Length,
                    Column.Text("id", row => bill[row].Type.Id),
                    Column.Number("diameter", Measure.Diameter, row => bill[row].Type.Diameter),
                    Column.Number("rating", Measure.Pressure, row => bill[row].Type.Rating ?? double.NaN),
                    Column.Number("length", Measure.Length, row => bill[row].Length),
                    Column.Number("cost_per_m", Amount, row => bill[row].Type.Cost.GetValueOrDefault()),
                    Column.Number("cost", Measure.Cost, row =>
                        bill[row].Length * bill[row].Type.Cost.GetValueOrDefault()
                    )
                )
                {
                    Subject = TableSubject.Other,
                },
                new(
                    "binding",
                    binding.Length,
                    Column.Text("id", row => binding[row].Element),
                    Column.Text("limit", row => binding[row].Kind),
                    Column.Text("for", row => binding[row].NeededBy),
                    Column.Text("shift", row => binding[row].Shift),
                    Column.Number("pressure", Measure.Pressure, row =>
                        binding[row].Measure == Measure.Pressure ? binding[row].Value : double.NaN
                    ),
                    Column.Number("to_spare", Measure.Pressure, row =>
                        binding[row].Measure == Measure.Pressure ? binding[row].Slack : double.NaN
                    ),
                    Column.Number("velocity", Measure.Velocity, row =>
                        binding[row].Measure == Measure.Velocity ? binding[row].Value : double.NaN
                    )
                ),
            ],
            Findings =
            [
                .. solved
                    .Tightest.Where(use => use.Slack < -SolvedDesign.Tolerance)
                    .Take(MostLimits)
                    .Select(use =>
                        Finding.Warning(
                            "limit-broken",
                            use.Element,
                            $"With these sizes, {Describe(use, job.Context.Units)}."
                        )
                    ),
                .. job.Catalog.HasExamplePrices
                    ?
                    [
                        Finding.Info(
                            "example-prices",
                            null,
                            "The built-in catalogue's prices are examples. Give your own as a CSV file before you buy."
                        ),
                    ]
                    : Array.Empty<Finding>(),
                .. job.Stations.SelectMany(pumps => pumps).Select(PumpChosen),
            ],
            Charts = job.Context.WantsCharts && job.Stations.Length > 0 ? [CostsByHead()] : [],
        };
    }

    /// <summary>Where a pump runs in the shift of its peak flow.</summary>
    private (double Flow, double Head) Duty(int pump) =>
        solved
            .Shifts.Select(shift =>
                (shift.Flows[pump], shift.Heads[job.Circuit.To[pump]] - shift.Heads[job.Circuit.From[pump]])
            )
            .Max();

    private Finding PumpChosen(int link)
    {
        (string id, (double flow, double head)) = (job.Network.Links[link].Id, Duty(link));
        return Finding.Info(
            "pump-chosen",
            id,
            head < 0.15 || flow <= 0
                ? $"The cheapest design needs nothing of pump {id}. Take it out."
                : $"Pump {id} is replaced by one that gives {Measure.Head.Format(head, job.Context.Units)} at {Measure.Flow.Format(flow, job.Context.Units)}. Name it under 'existing' to keep it."
        );
    }

    private IEnumerable<(SizedPipe, Piece)> Manifold(ExpandedIrrigator zone)
    {
        int row = 0;
        foreach ((PipeType type, int rows) in design.Sections(zone))
        {
            SizedPipe first = Array.Find(job.Pipes, pipe => pipe.Edge == zone.Edges.Start + row)!;
            yield return (
                first,
                new Piece(type, job.Circuit.Pipe[first.Edge..(first.Edge + rows)].Sum(reach => reach!.Length))
            );
            row += rows;
        }
    }

    private LineChart CostsByHead()
    {
        (double best, var deadline) = (design.Heads[0], new Deadline(3, job.Context.Cancellation));
        (double Head, Proposal Found)[] points =
        [
            .. Enumerable
                .Range(-6, 15)
                .Select(step => best * (1 + (0.008 * step * Math.Abs(step))))
                .Select(head =>
                    (
                        Head: head,
                        Found: new SizingProgram(solved, pipe => pipe.Zone is null, split: true)
                        {
                            FixedHead = head,
                        }.Solve(deadline)
                    )
                )
                .Where(point => point.Found is not null)
                .Select(point => (point.Head, point.Found!)),
        ];
        return new LineChart
        {
            Title = $"Yearly cost against the head of {job.Network.Links[job.Stations[0][0]].Id}",
            Group = "Cost",
            Caption = "The lines are for the design's flows, with pipes split between sizes.",
            X = new("pump head", Measure.Head),
            Y = new("cost a year", Measure.Cost),
            Series =
            [
                Line("total", found => (job.Recovery * found.Design.PipeCost) + found.EnergyCost),
                Line("pipe", found => job.Recovery * found.Design.PipeCost),
                Line("energy", found => found.EnergyCost),
                new("the design", [new(best, solved.Cost)]) { Style = SeriesStyle.Points },
            ],
        };

        ChartSeries Line(string name, Func<Proposal, double> cost) =>
            new(name, [.. points.Select(point => new CurvePoint(point.Head, cost(point.Found)))]);
    }
}
