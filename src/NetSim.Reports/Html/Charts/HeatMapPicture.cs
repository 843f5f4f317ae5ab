namespace NetSim.Reports;

/// <summary>
/// The empty picture that heatmaps.js paints a heat map into, with a ring around the cell of the worst outlet. The map
/// of a field is drawn in its true shape, and any other map as a plain grid.
/// </summary>
internal static class HeatMapPicture
{
    /// <summary>The radius of the ring on a field, in drawing units.</summary>
    private const double RingRadius = 24;

    /// <summary>The room around a field that a ring at its edge needs, in drawing units.</summary>
    private const double RingMargin = 30;

    public static Markup Draw(HeatMap map, Coordinates coordinates) =>
        map.Placement is { } placement ? InTrueShape(map, placement, coordinates) : AsGrid(map);

    /// <summary>
    /// An SVG image with one pixel for each cell of a field's map. Its matrix turns and stretches the pixels so that
    /// they lie where the cells do.
    /// </summary>
    public static Markup PlacedImage(HeatMap map, DrawingFrame frame)
    {
        MapPlacement placement = map.Placement!;
        PlanPoint first = frame.FromPlace(placement.First);
        PlanPoint rowEnd = frame.FromPlace(placement.RowEnd);
        PlanPoint columnEnd = frame.FromPlace(placement.ColumnEnd);
        var columnStep = new PlanPoint((rowEnd.X - first.X) / map.Columns, (rowEnd.Y - first.Y) / map.Columns);
        var rowStep = new PlanPoint((columnEnd.X - first.X) / map.Rows, (columnEnd.Y - first.Y) / map.Rows);
        Markup matrix =
            $"{columnStep.X:G6} {columnStep.Y:G6} {rowStep.X:G6} {rowStep.Y:G6} {first.X:0.##} {first.Y:0.##}";
        return $"<image data-map=\"{map.Element}\" width=\"{map.Columns}\" height=\"{map.Rows}\" "
            + $"transform=\"matrix({matrix})\"/>";
    }

    /// <summary>The style sheet draws the "u" element as the manifold, and the "s" element as the ring.</summary>
    private static Markup AsGrid(HeatMap map)
    {
        double manifoldPercent = 100.0 * map.LeftColumns / map.Columns;
        Markup manifold = $"""<u style="left:{manifoldPercent:0.##}%"></u>""";

        Markup ring = Markup.Empty;
        if (map.MarkedCell is int cell)
        {
            (int row, int column) = Math.DivRem(cell, map.Columns);
            double leftPercent = 100 * (column + 0.5) / map.Columns;
            double topPercent = 100 * (row + 0.5) / map.Rows;
            ring = $"""<s style="left:{leftPercent:0.##}%;top:{topPercent:0.##}%"></s>""";
        }

        return $"""<canvas role="img" aria-label="{map.Title}"></canvas>{manifold}{ring}""";
    }

    private static Markup InTrueShape(HeatMap map, MapPlacement placement, Coordinates coordinates)
    {
        var projection = new Projection(coordinates, placement.First);
        var edges = new MapEdges(projection.ToMetres(placement.RowEnd), projection.ToMetres(placement.ColumnEnd));

        // The drawing is fitted to the cells that have values, or to the first cell if none has.
        PlanPoint[] centres = Enumerable
            .Range(0, map.Rows * map.Columns)
            .Where(cell => HasValue(map, cell))
            .DefaultIfEmpty(0)
            .Select(cell => CentreOf(map, cell, edges))
            .ToArray();
        var frame = new DrawingFrame(projection, centres);

        // The frame reaches only to the centres of the outer cells, so the margin is widened by the height of a row.
        double rowHeight = frame.UnitsPerMetre * double.Hypot(edges.AlongColumn.X, edges.AlongColumn.Y) / map.Rows;
        Markup viewBox = frame.ViewBox(margin: RingMargin + rowHeight);

        Markup ring = Markup.Empty;
        if (map.MarkedCell is int markedCell)
        {
            PlanPoint centre = frame.FromMetres(CentreOf(map, markedCell, edges));
            ring = $"""<circle cx="{centre.X:0.#}" cy="{centre.Y:0.#}" r="{RingRadius}"/>""";
        }

        Markup image = PlacedImage(map, frame);
        return $"""<svg viewBox="{viewBox}" role="img" aria-label="{map.Title}">{image}{ring}</svg>""";
    }

    private static bool HasValue(HeatMap map, int cell) => map.Layers.Any(layer => double.IsFinite(layer.Cells[cell]));

    /// <summary>In metres east and north of the map's first corner.</summary>
    private static PlanPoint CentreOf(HeatMap map, int cell, MapEdges edges)
    {
        (int row, int column) = Math.DivRem(cell, map.Columns);
        double fractionOfRow = (column + 0.5) / map.Columns;
        double fractionOfColumn = (row + 0.5) / map.Rows;
        return new PlanPoint(
            (fractionOfRow * edges.AlongRow.X) + (fractionOfColumn * edges.AlongColumn.X),
            (fractionOfRow * edges.AlongRow.Y) + (fractionOfColumn * edges.AlongColumn.Y)
        );
    }

    /// <summary>The two edges that leave a map's first corner, as metres east and north.</summary>
    private sealed record MapEdges(PlanPoint AlongRow, PlanPoint AlongColumn);
}
