using NetSim.Hydraulics;

namespace NetSim.Analysis;

/// <summary>
/// The heat map of a block that is cut to a field, which places each outlet where it lies. Places are measured from the
/// manifold's start, as in <c>RowFrame</c>: one distance along the rows, positive to the manifold's left, and one
/// distance across the rows.
/// </summary>
internal sealed class FieldGrid : MapGrid
{
    /// <summary>
    /// The map starts this share of an outlet spacing before its first outlet. It is not quite a half, so that outlets
    /// are unlikely to fall exactly on a cell's edge, where rounding would scatter a straight line of them over two
    /// columns.
    /// </summary>
    private const double EdgeMargin = 0.4871;

    /// <summary>Keeps the last outlet inside the map in spite of rounding, m.</summary>
    private const double Rounding = 1e-6;

    private readonly ExpandedIrrigator block;
    private readonly IrrigatorPlan plan;
    private readonly double rowSpacing;

    /// <summary>Where the first column starts, along the rows.</summary>
    private readonly double firstEdge;

    private readonly double cellWidth;

    public FieldGrid(ExpandedIrrigator block, FieldCut cut, int mostCells)
    {
        this.block = block;
        plan = block.Plan;
        rowSpacing = ((Block)block.Element).RowSpacing;

        double spacing = WidestSpacing(block.Element);
        List<double> ends = EndsOfRows();
        firstEdge = ends.Min() - (EdgeMargin * spacing);
        int outletsAcross = (int)((ends.Max() - firstEdge + Rounding) / spacing) + 1;
        HeatMap sized = Sized(RowsFromFirst(plan.TakeOffs[^1]) + 1, outletsAcross, mostCells);
        cellWidth = spacing * sized.OutletsInCell;
        Map = sized with { Placement = PlacementOf(sized, cut.Frame) };
    }

    public override HeatMap Map { get; }

    public override int CellOf(int line, int outlet, double distance)
    {
        PlannedRow row = block.PlannedRowOf(line);
        int cellRow = RowsFromFirst(plan.TakeOffs[row.TakeOff]) / Map.RowsInCell;
        int column = (int)((AlongRows(row, distance) - firstEdge) / cellWidth);
        return (cellRow * Map.Columns) + column;
    }

    /// <summary>A cell as wide as the widest spacing leaves no empty cells between the outlets of a row.</summary>
    private static double WidestSpacing(Irrigator irrigator) =>
        irrigator
            .RowDesigns.SelectMany(design => design.ResolvedSections(int.MaxValue))
            .Max(section => section.Spacing.GetValueOrDefault());

    /// <summary>The distances along the rows of the first and the last outlet of every row, m.</summary>
    private List<double> EndsOfRows()
    {
        var ends = new List<double>();
        foreach (PlannedRow row in plan.Rows)
        {
            ends.Add(AlongRows(row, row.Description.First));
            ends.Add(AlongRows(row, row.Description.DistanceToLastOutlet));
        }

        return ends;
    }

    private MapPlacement PlacementOf(HeatMap map, RowFrame frame)
    {
        double near = plan.TakeOffs[0].Across - (rowSpacing / 2);
        double far = near + (map.Rows * map.RowsInCell * rowSpacing);
        double lastEdge = firstEdge + (map.Columns * cellWidth);
        return new MapPlacement(frame.Place(firstEdge, near), frame.Place(lastEdge, near), frame.Place(firstEdge, far));
    }

    private double AlongRows(PlannedRow row, double distance) =>
        plan.TakeOffs[row.TakeOff].Offset + (row.Heading * distance);

    /// <summary>
    /// How many row spacings a take-off lies from the first. This may exceed the take-off's index, because no take-off
    /// is made where a row has no room for an outlet.
    /// </summary>
    private int RowsFromFirst(ManifoldTakeOff takeOff) =>
        (int)Math.Round((takeOff.Across - plan.TakeOffs[0].Across) / rowSpacing);
}
