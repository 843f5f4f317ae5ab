using NetTopologySuite.Geometries;
using NetTopologySuite.Operation.Distance;

namespace NetSim;

/// <summary>
/// A field's outline in the coordinates of its <c>RowFrame</c>. It tells which parts of a row line (a straight line on
/// which a row may lie) are inside the field. An outline is either drawn, corner by corner, or tracked with a GPS.
/// </summary>
internal abstract class FieldShape(FieldLand land)
{
    /// <summary>
    /// A point up to this far outside an edge counts as inside, so that rounding in a drawn boundary cannot take a row
    /// or an outlet away, m.
    /// </summary>
    public const double Leeway = 2e-3;

    /// <summary>
    /// Outlines that together waver by more whole turns than this are taken for tracks. A drawn boundary would need
    /// twenty square notches to reach it.
    /// </summary>
    private const double MostWaveringOfDrawing = 20;

    /// <inheritdoc cref="FieldCut.Area"/>
    public abstract double Area { get; }

    /// <inheritdoc cref="FieldCut.PlantedArea"/>
    public abstract double PlantedArea { get; }

    /// <summary>A gap in the planted part of a row line is only noise in the outline if it is narrower, m.</summary>
    public virtual double NarrowestHole => double.NegativeInfinity;

    /// <summary>The box around the boundary, in the frame of the rows.</summary>
    public Envelope Box => Land.Boundary.Box;

    protected FieldLand Land => land;

    /// <exception cref="FieldRefusedException">An outline is not a polygon, or no land is left to plant.</exception>
    public static FieldShape Of(Field field, RowFrame frame)
    {
        var land = new FieldLand(field, frame);
        List<FieldOutline> outlines = FieldOutline.AllOf(land, frame);
        double wavering = 0;
        foreach (FieldOutline outline in outlines)
        {
            outline.RequireThreeCorners();
            wavering += outline.Ring.Wavering();
        }

        // A short track wavers little, but its noise may still make it cross itself.
        bool isDrawn = wavering <= MostWaveringOfDrawing && outlines.TrueForAll(outline => outline.IsSimple());
        FieldShape shape = isDrawn
            ? new DrawnFieldShape(land, field.Headland)
            : new TrackedFieldShape(land, outlines, field.Headland);
        if (shape.PlantedArea > 0)
        {
            return shape;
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
    public double DistanceTo(PlanPoint[] line)
    {
        if (Land.IsInsideBoundary(line[0].X, line[0].Y))
        {
            return 0;
        }

        // The index avoids comparing every edge of a long track with every segment of a long line.
        var boundary = new IndexedFacetDistance(new LineString(Land.Boundary.Corners));
        return boundary.Distance(new LineString(Ring.ToCoordinates(line)));
    }

    /// <summary>The parts of a row line that lie inside the boundary, including any that cross holes.</summary>
    public abstract List<RowPart> Inside(double across);

    /// <summary>The parts of a row line where outlets may stand.</summary>
    public abstract List<RowPart> Planted(double across);
}
