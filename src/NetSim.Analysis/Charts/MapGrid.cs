using NetSim.Hydraulics;

namespace NetSim.Analysis;

/// <summary>
/// The cells of a block's heat map, and which outlet falls into which. A large block has several rows and outlets to a
/// cell.
/// </summary>
internal abstract class MapGrid
{
    private const int MostRows = 200;
    private const int MostColumns = 400;

    /// <summary>The map with its sizes, and with no values yet.</summary>
    public abstract HeatMap Map { get; }

    public static MapGrid Of(ExpandedIrrigator block, int mostCells) =>
        block.Plan.Cut is { } cut ? new FieldGrid(block, cut, mostCells) : new RectangleGrid(block, mostCells);

    /// <summary>The index of the cell that shows an outlet.</summary>
    /// <param name="line">The index of the outlet's line.</param>
    /// <param name="outlet">The outlet's index on that line.</param>
    /// <param name="distance">The outlet's distance along that line.</param>
    public abstract int CellOf(int line, int outlet, double distance);

    /// <summary>One value for each cell. They start as NaN, which a cell without an outlet keeps.</summary>
    public double[] EmptyCells()
    {
        double[] cells = new double[Map.Rows * Map.Columns];
        Array.Fill(cells, double.NaN);
        return cells;
    }

    /// <summary>
    /// An empty map for a block with these numbers of rows and of outlets along a row. Neighbours are grouped into
    /// cells so that there are no more than about <paramref name="mostCells"/> cells.
    /// </summary>
    protected static HeatMap Sized(int rows, int outlets, int mostCells)
    {
        int rowsInCell = DivideUp(rows, Math.Min((int)Math.Sqrt(mostCells), MostRows));
        int cellRows = DivideUp(rows, rowsInCell);
        int outletsInCell = DivideUp(outlets, Math.Min(mostCells / cellRows, MostColumns));
        return new HeatMap
        {
            Title = "",
            Layers = [],
            Rows = cellRows,
            Columns = DivideUp(outlets, outletsInCell),
            RowsInCell = rowsInCell,
            OutletsInCell = outletsInCell,
        };
    }

    protected static int DivideUp(int count, int divisor) => (count + divisor - 1) / divisor;
}
