using NetTopologySuite.Geometries;
using NetTopologySuite.Operation.Overlay;
using NetTopologySuite.Operation.OverlayNG;
using NetTopologySuite.Operation.Valid;
using static System.FormattableString;

namespace NetSim;

/// <summary>
/// A field's outline in the coordinates of its <c>RowFrame</c>. It tells which parts of a row line (a straight line on
/// which a row may lie) are inside the field.
/// </summary>
internal sealed class FieldShape
{
    /// <summary>
    /// A point up to this far outside an edge counts as inside, so that rounding in a drawn boundary cannot take a row
    /// or an outlet away, m.
    /// </summary>
    public const double Leeway = 2e-3;

    private readonly Polygon boundary;

    /// <summary>The land inside the boundary, less the holes.</summary>
    private readonly Geometry land;

    private readonly RowClipper insideBoundary;
    private readonly RowClipper insideHeadland;

    private FieldShape(Polygon boundary, Geometry land, Geometry planted)
    {
        this.boundary = boundary;
        this.land = land;
        insideBoundary = new RowClipper(boundary);
        insideHeadland = new RowClipper(planted);
        Area = land.Area;
        PlantedArea = planted.Area;
    }

    /// <inheritdoc cref="FieldCut.Area"/>
    public double Area { get; }

    /// <inheritdoc cref="FieldCut.PlantedArea"/>
    public double PlantedArea { get; }

    /// <summary>The box around the boundary, in the frame of the rows.</summary>
    public Envelope Box => boundary.EnvelopeInternal;

    /// <exception cref="FieldRefusedException">An outline is not a polygon, or no land is left to plant.</exception>
    public static FieldShape Of(Field field, RowFrame frame)
    {
        Polygon boundary = ToPolygon(field.Boundary.AsSpan(), frame, "boundary", "the boundary");
        var holes = new LinearRing[field.Holes.Length];
        for (int index = 0; index < holes.Length; index++)
        {
            holes[index] = ToPolygon(field.Holes[index].AsSpan(), frame, "holes", HoleName(index)).Shell;
        }

        Geometry land = WithoutHoles(boundary, holes);
        Geometry planted = field.Headland > 0 ? land.Buffer(-field.Headland) : land;
        if (!planted.IsEmpty)
        {
            return new FieldShape(boundary, land, planted);
        }

        if (field.Headland > 0)
        {
            const string TooWide = "leaves nothing of the field. Make it narrower, and check its unit.";
            throw new FieldRefusedException("headland", TooWide);
        }

        throw new FieldRefusedException("holes", "leave nothing of the field. Check them.");
    }

    /// <summary>
    /// The distance from the boundary to a line in the frame, m. It is zero if the line enters the field.
    /// </summary>
    public double DistanceTo(PlanPoint[] line) => boundary.Distance(new LineString(ToCoordinates(line)));

    /// <summary>The area that this field has in common with another in the same frame, m².</summary>
    public double OverlapWith(FieldShape other) =>
        OverlayNGRobust.Overlay(land, other.land, SpatialFunction.Intersection).Area;

    /// <summary>The parts of a row line that lie inside the boundary, including any that cross holes.</summary>
    public List<RowPart> Inside(double across) => insideBoundary.Clip(across);

    /// <summary>The parts of a row line where outlets may stand.</summary>
    public List<RowPart> Planted(double across) => insideHeadland.Clip(across);

    private static string HoleName(int index) => Invariant($"hole {index + 1}");

    private static Polygon ToPolygon(ReadOnlySpan<PlanPoint> corners, RowFrame frame, string key, string name)
    {
        // A ring ends at its first corner. If the user has repeated that corner already, the repeat is dropped here.
        PlanPoint[] points = frame.Into(corners);
        PlanPoint[] closed = points.Length == 0 ? points : [.. points, points[0]];
        Coordinate[] ring = CoordinateArrays.RemoveRepeatedPoints(ToCoordinates(closed));

        // Three corners and the repeat of the first make the smallest ring.
        if (ring.Length < 4)
        {
            string tooFew = $"{name} needs three or more corners, as in [[0, 0], [120, 0], [100, 80]].";
            throw new FieldRefusedException(key, tooFew);
        }

        var polygon = new Polygon(new LinearRing(ring));
        if (new IsValidOp(polygon).ValidationError is { } error)
        {
            string where = Projection.Name(frame.Coordinates, frame.Place(error.Coordinate.X, error.Coordinate.Y));
            string crosses = $"{name} crosses itself at {where}. List its corners in order, once around.";
            throw new FieldRefusedException(key, crosses);
        }

        return polygon;
    }

    private static Geometry WithoutHoles(Polygon boundary, LinearRing[] holes)
    {
        if (holes.Length == 0)
        {
            return boundary;
        }

        var holed = new Polygon(boundary.Shell, holes);
        if (holed.IsValid)
        {
            return holed;
        }

        // A hole that overlaps the boundary or another hole makes the polygon invalid. What the user meant is still
        // clear, so the holes are subtracted one by one.
        Geometry land = boundary;
        for (int index = 0; index < holes.Length; index++)
        {
            var hole = new Polygon(holes[index]);
            if (!hole.Intersects(boundary))
            {
                string outside = $"{HoleName(index)} lies outside the boundary. Move it, or take it out.";
                throw new FieldRefusedException("holes", outside);
            }

            land = land.Difference(hole);
        }

        return land;
    }

    private static Coordinate[] ToCoordinates(PlanPoint[] points)
    {
        var coordinates = new Coordinate[points.Length];
        for (int index = 0; index < points.Length; index++)
        {
            coordinates[index] = new Coordinate(points[index].X, points[index].Y);
        }

        return coordinates;
    }
}
