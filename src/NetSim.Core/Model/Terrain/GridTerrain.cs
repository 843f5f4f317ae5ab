namespace NetSim;

internal sealed class GridTerrain : Terrain
{
    /// <summary>A place this share of a cell beyond the outer centres is on them, but for rounding.</summary>
    private const double Rim = 1e-4;

    public GridTerrain(PlanPoint southWest, double cellWidth, double cellHeight, int columns, double[] cells)
    {
        if (
            !(
                columns >= 2
                && cells.Length >= 2L * columns
                && cells.Length % columns == 0
                && cellWidth > 0
                && cellHeight > 0
                && double.IsFinite(southWest.X + southWest.Y + cellWidth + cellHeight)
            )
        )
        {
            throw new InputException("a grid needs two or more full rows and columns, and cells of a size above zero.");
        }

        (SouthWest, CellWidth, CellHeight, Columns, Rows, Cells) = (
            southWest,
            cellWidth,
            cellHeight,
            columns,
            cells.Length / columns,
            cells
        );
    }

    public PlanPoint SouthWest { get; }

    public double CellWidth { get; }

    public double CellHeight { get; }

    public int Columns { get; }

    public int Rows { get; }

    /// <summary>Row after row from the north.</summary>
    public double[] Cells { get; }

    internal override (PlanPoint Least, PlanPoint Most) Extent =>
        (SouthWest, new(SouthWest.X + ((Columns - 1) * CellWidth), SouthWest.Y + ((Rows - 1) * CellHeight)));

    internal override bool IsInDegrees =>
        CellWidth < 0.01 && Math.Abs(SouthWest.X) <= 360 && Math.Abs(SouthWest.Y) <= 90;

    internal override void Levels(PlanPoint start, PlanPoint step, Span<double> levels)
    {
        (double[] cells, int columns, int lastColumn, int lastRow) = (Cells, Columns, Columns - 1, Rows - 1);
        double firstX = (start.X - SouthWest.X) / CellWidth,
            firstY = lastRow - ((start.Y - SouthWest.Y) / CellHeight),
            stepX = step.X / CellWidth,
            stepY = -step.Y / CellHeight;
        for (int index = 0; index < levels.Length; index++)
        {
            double x = firstX + (index * stepX),
                y = firstY + (index * stepY);
            if (!(x >= -Rim && x <= lastColumn + Rim && y >= -Rim && y <= lastRow + Rim))
            {
                levels[index] = double.NaN;
                continue;
            }

            int column = Math.Min((int)x, lastColumn - 1),
                row = Math.Min((int)y, lastRow - 1),
                cell = (row * columns) + column;
            double east = x - column,
                north = cells[cell] + (east * (cells[cell + 1] - cells[cell])),
                south = cells[cell + columns] + (east * (cells[cell + columns + 1] - cells[cell + columns]));
            levels[index] = north + ((y - row) * (south - north));
        }
    }

    internal override string WhyNone(PlanPoint place, Coordinates coordinates) =>
        Surrounds(place)
            ? "over a gap in the terrain: a cell beside it has no data. Fill the gap in the grid, or keep clear of it."
            : $"outside the terrain, whose cell centres reach {Span(coordinates)}. Use a larger grid, and check that both are in the same coordinates.";
}
