namespace NetSim.Hydraulics;

/// <summary>The cells of a block's heat map.</summary>
/// <param name="Map">With its sizes, and no values.</param>
/// <param name="CellOf">From a line, an outlet's index on it, and that outlet's distance.</param>
internal sealed record MapGrid(HeatMap Map, Func<int, int, double, int> CellOf)
{
    /// <summary>A cell for each outlet by its number.</summary>
    public static MapGrid OfRectangle(ExpandedIrrigator zone, int mostCells)
    {
        int[] longest = new int[3];
        foreach (PlannedRow row in zone.Plan!.Rows)
        {
            longest[row.Side] = Math.Max(longest[row.Side], row.Outlets);
        }

        HeatMap map = Sized(zone.Rows, longest[1] + longest[2], mostCells);
        int left = Cells(longest[2], map.OutletsInCell),
            columns = left + Cells(longest[1], map.OutletsInCell);
        return new MapGrid(map with { Columns = columns, LeftColumns = left }, (line, index, _) =>
            ((zone.Place(line).Row - 1) / map.RowsInCell * columns)
            + (zone.Place(line).Side == 1 ? left + (index / map.OutletsInCell) : left - 1 - (index / map.OutletsInCell))
        );
    }

    /// <summary>A cell for each outlet by its place.</summary>
    public static MapGrid OfField(ExpandedIrrigator zone, RowFrame frame, int mostCells)
    {
        (var block, IrrigatorPlan plan) = ((Block)zone.Irrigator, zone.Plan!);
        double spacing = block
                .RowDesigns.SelectMany(side => side.ResolvedSections(int.MaxValue))
                .Max(section => section.Spacing.GetValueOrDefault()),
            first = plan.TakeOffs[0].Across;
        double[] ends =
        [
            .. plan.Rows.SelectMany(row =>
                new[] { Left(row, row.Description.First), Left(row, row.Description.DistanceToLastOutlet) }
            ),
        ];

        // Not quite half a spacing, so that rounding cannot put outlets on the two sides of a cell's edge.
        double edge = ends.Min() - (0.4871 * spacing);
        HeatMap map = Sized(Number(plan.TakeOffs[^1]) + 1, (int)((ends.Max() - edge + 1e-6) / spacing) + 1, mostCells);
        (double width, double near) = (spacing * map.OutletsInCell, first - (block.RowSpacing / 2));
        var placement = new MapPlacement(
            frame.Place(edge, near),
            frame.Place(edge + (map.Columns * width), near),
            frame.Place(edge, near + (map.Rows * map.RowsInCell * block.RowSpacing))
        );
        return new MapGrid(map with { Placement = placement }, (line, _, distance) =>
            (Number(plan.TakeOffs[plan.Rows[line - zone.Lines.Start].TakeOff]) / map.RowsInCell * map.Columns)
            + (int)((Left(plan.Rows[line - zone.Lines.Start], distance) - edge) / width)
        );

        double Left(PlannedRow row, double distance) => plan.TakeOffs[row.TakeOff].Offset + (row.Heading * distance);

        int Number(ManifoldTakeOff takeOff) => (int)Math.Round((takeOff.Across - first) / block.RowSpacing);
    }

    private static HeatMap Sized(int rows, int outlets, int mostCells)
    {
        int rowsInCell = Cells(rows, Math.Min((int)Math.Sqrt(mostCells), 200)),
            outletsInCell = Cells(outlets, Math.Min(mostCells / Cells(rows, rowsInCell), 400));
        return new HeatMap
        {
            Title = "",
            Layers = [],
            Rows = Cells(rows, rowsInCell),
            Columns = Cells(outlets, outletsInCell),
            RowsInCell = rowsInCell,
            OutletsInCell = outletsInCell,
        };
    }

    private static int Cells(int count, int inCell) => (count + inCell - 1) / inCell;
}
