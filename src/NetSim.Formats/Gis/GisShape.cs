namespace NetSim.Formats;

/// <summary>The kinds of shape that are taken from a GIS file.</summary>
internal enum GisKind
{
    Point,
    Line,
    Polygon,
}

/// <summary>One point, line or polygon of a GIS file.</summary>
/// <param name="Kind">Which of the three the shape is.</param>
/// <param name="Rings">
/// The positions. A polygon's first ring is its outline, and any other rings are its holes. A point or a line has all
/// its positions in one ring.
/// </param>
/// <param name="Feature">What the shape is drawn for. The parts of a shape in several parts share one feature.</param>
internal sealed record GisShape(GisKind Kind, PlanPoint[][] Rings, GisFeature Feature)
{
    /// <summary>True for a line that a GPS receiver recorded, as against one that was drawn.</summary>
    public bool IsTrack { get; init; }

    /// <summary>True for a shape with no position, which the readers leave out.</summary>
    public bool IsEmpty => Rings.Length == 0 || Rings[0].Length == 0;
}
