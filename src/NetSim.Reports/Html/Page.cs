namespace NetSim.Reports;

/// <summary>From a network's coordinates to those of an SVG drawing, north up, in which some places fill a box.</summary>
internal sealed class Page
{
    private const double Size = 1000;

    private readonly Projection projection;
    private readonly double left,
        top;

    public Page(Projection projection, IEnumerable<PlanPoint> metres)
    {
        PlanPoint[] points = [.. metres];
        (this.projection, left, top) = (projection, points.Min(at => at.X), points.Max(at => at.Y));
        (double width, double height) = (points.Max(at => at.X) - left, top - points.Min(at => at.Y));
        Scale = Size / Math.Max(Math.Max(width, height), 1e-9);
        (Width, Height) = (width * Scale, height * Scale);
    }

    /// <summary>Units of the drawing in a metre.</summary>
    public double Scale { get; }

    public double Width { get; }

    public double Height { get; }

    public PlanPoint OfMetres(PlanPoint at) => new((at.X - left) * Scale, (top - at.Y) * Scale);

    public PlanPoint Of(PlanPoint place) => OfMetres(projection.ToMetres(place));

    public PlanPoint PlaceAt(double x, double y) => projection.FromMetres(new(left + (x / Scale), top - (y / Scale)));

    public Markup Path(IEnumerable<PlanPoint> places) =>
        $"M{Markup.Join(places.Select(Of).Select(at => Markup.Of($"{at.X:0.##} {at.Y:0.##} ")))}";

    /// <summary>The picture of a heat map, for heatmaps.js to paint, in which each cell is one unit square.</summary>
    public Markup Image(HeatMap map)
    {
        (PlanPoint first, PlanPoint rowEnd, PlanPoint columnEnd) = (
            Of(map.Placement!.First),
            Of(map.Placement.RowEnd),
            Of(map.Placement.ColumnEnd)
        );
        return $"""
            <image data-map="{map.Element}" width="{map.Columns}" height="{map.Rows}" transform="matrix({(
                rowEnd.X - first.X
            ) / map.Columns:G6} {(rowEnd.Y - first.Y) / map.Columns:G6} {(columnEnd.X - first.X) / map.Rows:G6} {(
                columnEnd.Y - first.Y
            ) / map.Rows:G6} {first.X:0.##} {first.Y:0.##})"/>
            """;
    }
}
