namespace NetSim.Reports;

/// <summary>
/// Fits a piece of land into an SVG drawing, with north up. It converts between three kinds of coordinates. A "place"
/// is in the network's own coordinates. "Metres" run east and north of the projection's origin. "Drawing units" run
/// right and down from the top left corner of the land.
/// </summary>
internal sealed class DrawingFrame
{
    /// <summary>The length of the longer side of the land, in drawing units.</summary>
    private const double LongerSide = 1000;

    /// <summary>Land that is a single point counts as this long, in metres, to keep the scale finite.</summary>
    private const double SmallestExtent = 1e-9;

    private readonly Projection projection;
    private readonly double west;
    private readonly double north;

    /// <param name="projection">Converts between places and metres.</param>
    /// <param name="pointsInMetres">The points that the drawing must hold. There must be at least one.</param>
    public DrawingFrame(Projection projection, IReadOnlyList<PlanPoint> pointsInMetres)
    {
        this.projection = projection;
        west = pointsInMetres.Min(point => point.X);
        north = pointsInMetres.Max(point => point.Y);
        double widthInMetres = pointsInMetres.Max(point => point.X) - west;
        double heightInMetres = north - pointsInMetres.Min(point => point.Y);
        UnitsPerMetre = LongerSide / Math.Max(Math.Max(widthInMetres, heightInMetres), SmallestExtent);
        Width = widthInMetres * UnitsPerMetre;
        Height = heightInMetres * UnitsPerMetre;
    }

    public double UnitsPerMetre { get; }

    /// <summary>In drawing units, without any margin.</summary>
    public double Width { get; }

    /// <summary>In drawing units, without any margin.</summary>
    public double Height { get; }

    /// <summary>The "d" attribute of an SVG path through points that are in drawing units.</summary>
    public static Markup PathThrough(IEnumerable<PlanPoint> points)
    {
        Markup coordinates = Markup.Join(points.Select(point => Markup.Of($"{point.X:0.##} {point.Y:0.##} ")));
        return $"M{coordinates}";
    }

    public PlanPoint FromMetres(PlanPoint metres) =>
        new((metres.X - west) * UnitsPerMetre, (north - metres.Y) * UnitsPerMetre);

    public PlanPoint FromPlace(PlanPoint place) => FromMetres(projection.ToMetres(place));

    /// <summary>The place that a point of the drawing shows.</summary>
    public PlanPoint ToPlace(PlanPoint point)
    {
        var metres = new PlanPoint(west + (point.X / UnitsPerMetre), north - (point.Y / UnitsPerMetre));
        return projection.FromMetres(metres);
    }

    /// <summary>The "d" attribute of an SVG path through places.</summary>
    public Markup PathThroughPlaces(IEnumerable<PlanPoint> places) => PathThrough(places.Select(FromPlace));

    /// <summary>The "viewBox" attribute that shows all the land, with a margin in drawing units around it.</summary>
    public Markup ViewBox(double margin) =>
        $"{-margin:0} {-margin:0} {Width + (2 * margin):0} {Height + (2 * margin):0}";
}
