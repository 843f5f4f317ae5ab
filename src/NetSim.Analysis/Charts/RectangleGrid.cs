using NetSim.Hydraulics;

namespace NetSim.Analysis;

/// <summary>
/// The heat map of a block without a boundary, which places each outlet by its number. The rows of the first side run
/// to the right from the manifold, and those of the second side to the left.
/// </summary>
internal sealed class RectangleGrid : MapGrid
{
    private readonly ExpandedIrrigator block;

    public RectangleGrid(ExpandedIrrigator block, int mostCells)
    {
        this.block = block;
        int longestOnRight = LongestRow(side: 1);
        int longestOnLeft = LongestRow(side: 2);
        HeatMap sized = Sized(block.TakeOffCount, longestOnRight + longestOnLeft, mostCells);
        int leftColumns = DivideUp(longestOnLeft, sized.OutletsInCell);
        int rightColumns = DivideUp(longestOnRight, sized.OutletsInCell);
        Map = sized with { Columns = leftColumns + rightColumns, LeftColumns = leftColumns };
    }

    public override HeatMap Map { get; }

    public override int CellOf(int line, int outlet, double distance)
    {
        PlannedRow row = block.PlannedRowOf(line);
        int cellsOut = outlet / Map.OutletsInCell;
        int column = row.Side == 1 ? Map.LeftColumns + cellsOut : Map.LeftColumns - 1 - cellsOut;
        return (row.TakeOff / Map.RowsInCell * Map.Columns) + column;
    }

    private int LongestRow(int side) => block.Plan.Rows.Max(row => row.Side == side ? row.Outlets : 0);
}
