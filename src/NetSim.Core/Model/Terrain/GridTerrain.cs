namespace NetSim;

/// <summary>A terrain given as a raster, and interpolated bilinearly between the centres of its cells.</summary>
internal sealed class GridTerrain : Terrain
{
    /// <summary>
    /// To allow for rounding, a place up to this share of a cell beyond the outermost centres still has a level.
    /// </summary>
    private const double EdgeTolerance = 1e-4;

    /// <summary>
    /// A cell narrower than this is taken to be in degrees, since in metres it would be under a centimetre wide.
    /// </summary>
    private const double WidestCellInDegrees = 0.01;

    /// <summary>Takes the arguments of <see cref="Terrain.FromGrid"/>. The array of cells is not copied.</summary>
    public GridTerrain(PlanPoint southWest, double cellWidth, double cellHeight, int columns, double[] cells)
    {
        bool hasFullRows = columns >= 2 && cells.Length >= 2L * columns && cells.Length % columns == 0;
        bool isFinite = double.IsFinite(southWest.X + southWest.Y + cellWidth + cellHeight);
        if (!hasFullRows || !isFinite || cellWidth <= 0 || cellHeight <= 0)
        {
            throw new InputException("a grid needs two or more full rows and columns, and cells of a size above zero.");
        }

        SouthWest = southWest;
        CellWidth = cellWidth;
        CellHeight = cellHeight;
        Columns = columns;
        Rows = cells.Length / columns;
        Cells = cells;
    }

    public double CellWidth { get; }

    public double CellHeight { get; }

    public int Columns { get; }

    public int Rows { get; }

    /// <summary>The levels in metres, row after row from the north, with NaN where a cell has no level.</summary>
    public double[] Cells { get; }

    /// <summary>The centre of the south-west cell.</summary>
    internal override PlanPoint SouthWest { get; }

    /// <summary>The centre of the north-east cell.</summary>
    internal override PlanPoint NorthEast =>
        new(SouthWest.X + ((Columns - 1) * CellWidth), SouthWest.Y + ((Rows - 1) * CellHeight));

    internal override bool IsInDegrees =>
        IsKnownInDegrees || (CellWidth < WidestCellInDegrees && Projection.MayBeDegrees(SouthWest));

    private bool IsKnownInDegrees { get; init; }

    /// <summary>The same grid, known to be in degrees however wide its cells are.</summary>
    public GridTerrain InDegrees() => new(SouthWest, CellWidth, CellHeight, Columns, Cells) { IsKnownInDegrees = true };

    internal override void Levels(PlanPoint start, PlanPoint step, Span<double> levels)
    {
        // This loop runs once for every outlet, so what it reads is held in locals.
        double[] cells = Cells;
        int columns = Columns;
        int lastColumn = Columns - 1;
        int lastRow = Rows - 1;

        // Here x and y count cells east and south from the centre of the north-west cell.
        double firstX = (start.X - SouthWest.X) / CellWidth;
        double firstY = lastRow - ((start.Y - SouthWest.Y) / CellHeight);
        double stepX = step.X / CellWidth;
        double stepY = -step.Y / CellHeight;
        for (int index = 0; index < levels.Length; index++)
        {
            double x = firstX + (index * stepX);
            double y = firstY + (index * stepY);
            bool isInside =
                x >= -EdgeTolerance
                && x <= lastColumn + EdgeTolerance
                && y >= -EdgeTolerance
                && y <= lastRow + EdgeTolerance;
            if (!isInside)
            {
                levels[index] = double.NaN;
                continue;
            }

            // A place on the east or south edge uses the last two columns or rows, so that all four cells exist.
            int column = Math.Min((int)x, lastColumn - 1);
            int row = Math.Min((int)y, lastRow - 1);
            int northWest = (row * columns) + column;
            int southWest = northWest + columns;
            double shareEast = x - column;
            double northLevel = cells[northWest] + (shareEast * (cells[northWest + 1] - cells[northWest]));
            double southLevel = cells[southWest] + (shareEast * (cells[southWest + 1] - cells[southWest]));
            levels[index] = northLevel + ((y - row) * (southLevel - northLevel));
        }
    }

    private protected override string DescribeMissingLevel(PlanPoint place, string extent)
    {
        if (IsInBox(place))
        {
            return "over a gap in the terrain: a cell beside it has no data. "
                + "Fill the gap in the grid, or keep clear of it.";
        }

        return $"outside the terrain, whose cell centres reach {extent}. "
            + "Use a larger grid, and check that both are in the same coordinates.";
    }
}
