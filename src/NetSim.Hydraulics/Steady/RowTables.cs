namespace NetSim.Hydraulics;

/// <summary>The tables that are written on request: each row, or each outlet, of the chosen blocks and laterals.</summary>
internal sealed class RowTables(SteadySurvey survey, int[] chosenZones)
{
    private readonly (ExpandedIrrigator Zone, int Line)[] lines =
    [
        .. chosenZones
            .Select(index => survey.State.Compiled.Zones[index])
            .SelectMany(zone => Enumerable.Range(zone.Lines.Start, zone.Lines.Count).Select(line => (zone, line))),
    ];

    private readonly Circuit circuit = survey.State.Compiled.Circuit;
    private readonly Site site = survey.State.Compiled.Network.Site;

    public Table Rows() =>
        new(
            "rows",
            lines.Length,
            [
                .. Place(row => row),
                Column.Number("outlets", Measure.Count, row => circuit.Lines[lines[row].Line].Shape.OutletCount),
                Column.Number("inlet_pressure", Measure.Pressure, row =>
                    survey.Lines[lines[row].Line].Count == 0
                        ? double.NaN
                        : survey.State.Pressure(circuit.Lines[lines[row].Line].From)
                ) with
                {
                    IsDetail = true,
                },
                .. SteadyTables.OutletColumns(row => survey.Lines[lines[row].Line]),
                Column.Number("inflow", Measure.Flow, row => survey.LineInflow[lines[row].Line]) with
                {
                    IsDetail = true,
                },
                Column.Number("far_outflow", Measure.Flow, row => survey.LineOutflow[lines[row].Line]) with
                {
                    IsDetail = true,
                },
                Column.Number("divide", Measure.Length, row => survey.Divide[lines[row].Line]) with
                {
                    IsDetail = true,
                },
            ]
        );

    /// <summary>Only the line being written is held, so listing millions of outlets takes no more memory than the solve.</summary>
    public Table Outlets()
    {
        int[] starts = new int[lines.Length + 1];
        for (int index = 0; index < lines.Length; index++)
        {
            starts[index + 1] = starts[index] + circuit.Lines[lines[index].Line].Shape.OutletCount;
        }

        var held = new HeldLine(0, []);
        return new Table(
            "outlets",
            starts[^1],
            [
                .. Place(row => Hold(row).Index),
                Column.Number("outlet", Measure.Count, row => row - starts[Hold(row).Index] + 1),
                Column.Number("distance", Measure.Length, row => Outlet(row).Distance),
                Column.Number("elevation", Measure.Head, row => Outlet(row).Elevation),
                Column.Number("head", Measure.Head, row => Outlet(row).Head),
                Column.Number("pressure", Measure.Pressure, row => Outlet(row).Pressure),
                Column.Number("flow", Measure.OutletFlow, row => Outlet(row).Flow),
                Column.Number("pipe_flow", Measure.Flow, row => Outlet(row).PipeFlow) with
                {
                    IsDetail = true,
                },
                .. site.IsToScale ? (Column[])[Coordinate("x", at => at.X), Coordinate("y", at => at.Y)] : [],
            ]
        );

        Column Coordinate(string name, Func<PlanPoint, double> part) =>
            Column.Number(name, new Measure(new("", "", 1, site.Coordinates == Coordinates.Degrees ? 7 : 2)), row =>
                Outlet(row).Position is { } at ? part(at) : double.NaN
            ) with
            {
                IsDetail = true,
            };

        OutletState Outlet(int row)
        {
            HeldLine line = Hold(row);
            return line.Outlets[row - starts[line.Index]];
        }

        HeldLine Hold(int row)
        {
            HeldLine line = held;
            if ((uint)(row - starts[line.Index]) >= line.Outlets.Length)
            {
                int found = Array.BinarySearch(starts, row),
                    index = found >= 0 ? found : ~found - 1;
                held = line = new HeldLine(index, survey.State.Outlets(lines[index].Line));
            }

            return line;
        }
    }

    private Column[] Place(Func<int, int> lineOfRow) =>
        [
            Column.Text("id", row => lines[lineOfRow(row)].Zone.Irrigator.Id),
            Column.Number("row", Measure.Count, row => PlaceOf(lineOfRow(row)).Row),
            Column.Number("side", Measure.Count, row => PlaceOf(lineOfRow(row)).Side),
        ];

    private (int Row, int Side) PlaceOf(int index) => lines[index].Zone.Place(lines[index].Line);

    private sealed record HeldLine(int Index, OutletState[] Outlets);
}
