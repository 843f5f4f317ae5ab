namespace NetSim.Hydraulics;

/// <summary>Every shift in turn: what each takes, and each element in the shift that is worst for it.</summary>
internal sealed class ShiftReport(SolveContext context, SteadyReport single)
{
    /// <summary>Past this many charts of a kind, those with the lowest pressures are shown.</summary>
    private const int MostInGroup = 48;

    private static readonly string[] ShiftColumns = ["flow", "min_pressure", "eu", "shaft_power", "water", "energy"];
    private static readonly string[] Added = ["water", "energy", "iterations"];
    private static readonly string[] Least =
    [
        "min_pressure",
        "eu",
        "low_quarter",
        "christiansen",
        "statistical_uniformity",
        "min_outlet",
    ];

    private readonly ElementList<Shift> shifts = context.Network.Shifts;
    private readonly List<SolverResult> results = [];

    public SolverResult Of(SteadySession session, int threads)
    {
        (List<(string, PumpDuty[])> duties, ExpandedNetwork? compiled) = ([], null);
        foreach (Shift shift in shifts)
        {
            context.Progress?.Report(
                new SolveProgress($"shift {shift.Id}") { Fraction = (double)results.Count / shifts.Count }
            );
            session.SetShift(shift);
            var state = (ExpandedState)session.Solve(context.Cancellation);
            SolverResult result = single.Of(state, threads, context.WantsCharts);
            if (!result.Converged)
            {
                return result with { Findings = [.. result.Findings.Select(finding => In(finding, [shift.Id]))] };
            }

            results.Add(result with { Tables = [.. result.Tables.Select(table => table.Snapshot())] });
            duties.Add((shift.Id, PumpDuty.All(state)));
            compiled = state.Compiled;
        }

        return new SolverResult
        {
            Summary =
            [
                new("shifts", Measure.Count, shifts.Count),
                .. results[0].Summary.Select((value, index) => Combine(value, index)),
            ],
            Tables =
            [
                Shifts(),
                Pumps(),
                Worst("blocks", "min_pressure", -1),
                Worst("laterals", "min_pressure", -1),
                Nodes(),
                Worst("links", "flow", 1),
                results[0].FindTable("materials")!,
            ],
            Findings = [.. Findings()],
            Charts = context.WantsCharts ? [.. ZoneCharts(), .. SteadyCharts.Pumps(compiled!, duties)] : [],
        };
    }

    private static Finding In(Finding finding, string[] names) =>
        finding with
        {
            Message = $"In {(names.Length == 1 ? "shift" : "shifts")} {Words.Some(names)}: {finding.Message}",
        };

    private IEnumerable<Finding> Findings() =>
        results
            .SelectMany(
                (result, shift) => result.Findings.Select(finding => (Finding: finding, Shift: shifts[shift].Id))
            )
            .GroupBy(found => found.Finding)
            .Select(same =>
                same.Key.Severity == Severity.Info ? same.Key : In(same.Key, [.. same.Select(found => found.Shift)])
            )
            .Concat(
                context
                    .Network.Irrigators.Where(irrigator =>
                        !irrigator.Closed && !shifts.Any(shift => shift.Run.Contains(irrigator.Id))
                    )
                    .Select(irrigator => Finding.Warning("never-runs", irrigator.Id, $"No shift runs {irrigator.Id}."))
            );

    /// <summary>Water and energy add up. Everything else is that of the shift in which it is worst.</summary>
    private SummaryValue Combine(SummaryValue first, int index)
    {
        if (first.Measure is null)
        {
            return results.MinBy(result => Rank(result.FindSummary("min_pressure")!.Number, 1))!.Summary[index];
        }

        double[] values = [.. results.Select(result => result.Summary[index].Number)];
        double value =
            Added.Contains(first.Name) ? values.Sum()
            : first.Name == "mass_balance" ? values.MaxBy(Math.Abs)
            : values.Aggregate(Least.Contains(first.Name) ? double.MinNumber : double.MaxNumber);
        return new SummaryValue(first.Name, first.Measure, value)
        {
            Label = first.Name == "flow" ? "peak flow" : first.Label,
            IsDetail = first.IsDetail || first.Name == "outlets",
            LowerIsBetter = first.LowerIsBetter,
        };
    }

    private static double Rank(double value, int sign) => double.IsNaN(value) ? double.MaxValue : sign * value;

    private Table Shifts() =>
        new(
            "shifts",
            shifts.Count,
            [
                Column.Text("id", row => shifts[row].Id),
                Column.Number("duration", Measure.Hours, row => shifts[row].Duration ?? double.NaN),
                .. ShiftColumns.Select(name =>
                    results[0]
                        .FindSummary(name)!
                        .AsColumn()
                        .Gathered(row => (results[row].FindSummary(name)!.AsColumn(), 0)) with
                    {
                        IsDetail = false,
                    }
                ),
            ]
        );

    private Table Pumps()
    {
        Table[] tables = [.. results.Select(result => result.FindTable("pumps")!)];
        int each = Math.Max(tables[0].RowCount, 1);
        return new Table(
            "pumps",
            tables[0].RowCount * tables.Length,
            [
                .. tables[0]
                    .Columns.Select(column =>
                        column.Gathered(row => (tables[row / each][column.Name], row % each)) with
                        {
                            IsDetail = column.Name == "speed",
                        }
                    ),
                Column.Number("energy", Measure.Energy, row =>
                    tables[row / each]["shaft_power"].NumberAt(row % each) * (shifts[row / each].Duration ?? double.NaN)
                ),
                Column.Text("shift", row => shifts[row / each].Id),
            ]
        );
    }

    /// <summary>For each row, the shift in which a column is lowest or, with a positive sign, largest in size.</summary>
    private int[] WorstShifts(string table, string column, int sign)
    {
        Column[] columns = [.. results.Select(result => result.FindTable(table)![column])];
        return
        [
            .. Enumerable
                .Range(0, results[0].FindTable(table)!.RowCount)
                .Select(row =>
                    Enumerable
                        .Range(0, columns.Length)
                        .MinBy(shift =>
                            sign > 0
                                ? Rank(Math.Abs(columns[shift].NumberAt(row)), -1)
                                : Rank(columns[shift].NumberAt(row), 1)
                        )
                ),
        ];
    }

    private Table Worst(string name, string by, int sign, params Column[] more)
    {
        (Table[] tables, int[] worst) = (
            [.. results.Select(result => result.FindTable(name)!)],
            WorstShifts(name, by, sign)
        );
        return new Table(
            name,
            worst.Length,
            [
                .. tables[0]
                    .Columns.Select(
                        (column, index) => column.Gathered(row => (tables[worst[row]].Columns[index], row))
                    ),
                Column.Text("shift", row => shifts[worst[row]].Id),
                .. more,
            ]
        )
        {
            IsDetail = tables[0].IsDetail,
        };
    }

    private Table Nodes()
    {
        Column[] pressures = [.. results.Select(result => result.FindTable("nodes")!["pressure"])];
        return Worst(
            "nodes",
            "pressure",
            -1,
            Column.Number("max_pressure", Measure.Pressure, row => pressures[Highest(row)].NumberAt(row)),
            Column.Text("max_pressure_shift", row => shifts[Highest(row)].Id)
        );

        int Highest(int row) =>
            Enumerable.Range(0, pressures.Length).MinBy(shift => Rank(pressures[shift].NumberAt(row), -1));
    }

    private IEnumerable<Chart> ZoneCharts()
    {
        (Dictionary<string, int> worst, Dictionary<string, double> lowest) = ([], []);
        foreach (string table in (string[])["blocks", "laterals"])
        {
            foreach ((int row, int shift) in WorstShifts(table, "min_pressure", -1).Index())
            {
                Table zones = results[shift].FindTable(table)!;
                (worst[zones["id"].TextAt(row)!], lowest[zones["id"].TextAt(row)!]) = (
                    shift,
                    zones["min_pressure"].NumberAt(row)
                );
            }
        }

        return results
            .SelectMany(
                (result, shift) =>
                    result
                        .Charts.Where(chart => chart.Group != "Pumps" && worst[chart.Element!] == shift)
                        .Select(chart => chart with { Title = $"{chart.Title}, shift {shifts[shift].Id}" })
            )
            .GroupBy(chart => chart.Group)
            .SelectMany(group =>
                group.Count() <= MostInGroup ? group : group.OrderBy(chart => lowest[chart.Element!]).Take(MostInGroup)
            );
    }
}
