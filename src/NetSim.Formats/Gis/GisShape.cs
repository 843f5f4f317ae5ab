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
/// <param name="Names">
/// The names by which the user may ask for the shape. The attribute "name" comes first if there is one, and the values
/// of the other attributes follow.
/// </param>
internal sealed record GisShape(GisKind Kind, PlanPoint[][] Rings, List<string> Names)
{
    /// <summary>The first of the <see cref="Names"/>, or null if the shape has none.</summary>
    public string? ProperName => Names.Count > 0 ? Names[0] : null;

    /// <summary>True for a shape with no position, which the readers leave out.</summary>
    public bool IsEmpty => Rings.Length == 0 || Rings[0].Length == 0;
}
