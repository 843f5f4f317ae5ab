using NetTopologySuite.Geometries;

namespace NetSim;

/// <summary>A field whose outlines are clean polygons. The land inside its headland is made a polygon too.</summary>
internal sealed class DrawnFieldShape : FieldShape
{
    private readonly RowClipper insideHeadland;

    /// <exception cref="FieldRefusedException">A hole lies outside the boundary.</exception>
    public DrawnFieldShape(FieldLand land, double headland)
        : base(land)
    {
        Geometry polygons = WithoutHoles(land);
        Geometry planted = headland > 0 ? polygons.Buffer(-headland) : polygons;
        insideHeadland = RowClipper.Of(planted);
        Area = polygons.Area;
        PlantedArea = planted.Area;
    }

    public override double Area { get; }

    public override double PlantedArea { get; }

    public override List<RowPart> Inside(double across) => Land.InsideBoundary.Clip(across);

    public override List<RowPart> Planted(double across) => insideHeadland.Clip(across);

    private static Geometry WithoutHoles(FieldLand land)
    {
        var boundary = new Polygon(new LinearRing(land.Boundary.Corners));
        if (land.Holes.Count == 0)
        {
            return boundary;
        }

        LinearRing[] holes = [.. land.Holes.ConvertAll(hole => new LinearRing(hole.Corners))];
        var holed = new Polygon(boundary.Shell, holes);
        if (holed.IsValid)
        {
            return holed;
        }

        // A hole that overlaps the boundary or another hole makes the polygon invalid. What the user meant is still
        // clear, so the holes are subtracted one by one.
        Geometry remaining = boundary;
        for (int index = 0; index < holes.Length; index++)
        {
            var hole = new Polygon(holes[index]);
            if (!hole.Intersects(boundary))
            {
                throw FieldOutline.HoleOutside(index);
            }

            remaining = remaining.Difference(hole);
        }

        return remaining;
    }
}
