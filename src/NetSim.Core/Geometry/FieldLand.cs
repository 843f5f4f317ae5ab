using NetTopologySuite.Geometries;

namespace NetSim;

/// <summary>
/// The land of a field in the frame of some block's rows: what lies inside the boundary and outside every hole. It is
/// measured along row lines, which works for any outlines, even ones that touch or cross.
/// </summary>
internal sealed class FieldLand
{
    private readonly RowClipper insideHoles;

    public FieldLand(Field field, RowFrame frame)
    {
        Boundary = Ring.Through(field.Boundary.AsSpan(), frame);
        for (int index = 0; index < field.Holes.Length; index++)
        {
            Holes.Add(Ring.Through(field.Holes[index].AsSpan(), frame));
        }

        InsideBoundary = new RowClipper([Boundary], holes: []);
        insideHoles = new RowClipper(Holes, holes: []);
    }

    public Ring Boundary { get; }

    public List<Ring> Holes { get; } = [];

    public RowClipper InsideBoundary { get; }

    /// <summary>The parts of a row line that lie on the land, or within the leeway of the boundary.</summary>
    public List<RowPart> Clip(double across) =>
        RowParts.Without(InsideBoundary.Clip(across), insideHoles.ClipExactly(across));

    /// <summary>The area of the land, m².</summary>
    public double MeasureArea()
    {
        var boxOfHoles = new Envelope();
        foreach (Ring hole in Holes)
        {
            boxOfHoles.ExpandToInclude(hole.Box);
        }

        return Math.Abs(Boundary.SignedArea) - AreaInsideBoundary(insideHoles, boxOfHoles);
    }

    /// <summary>Whether any of a hole lies inside the boundary.</summary>
    public bool Meets(Ring hole)
    {
        // A hole nearly always lies wholly inside, which its first corner shows.
        Coordinate corner = hole.Corners[0];
        return IsInsideBoundary(corner.X, corner.Y) || AreaInsideBoundary(new([hole], holes: []), hole.Box) > 0;
    }

    public bool IsInsideBoundary(double x, double y) =>
        InsideBoundary.Clip(y).Exists(part => part.From <= x && x <= part.To);

    /// <summary>The area that this land has in common with another in the same frame, m².</summary>
    public double OverlapWith(FieldLand other)
    {
        Envelope common = Boundary.Box.Intersection(other.Boundary.Box);
        return RowParts.Area(common, y => RowParts.CommonLength(ClipExactly(y), other.ClipExactly(y)));
    }

    private List<RowPart> ClipExactly(double across) =>
        RowParts.Without(InsideBoundary.ClipExactly(across), insideHoles.ClipExactly(across));

    private double AreaInsideBoundary(RowClipper shape, Envelope box) =>
        RowParts.Area(box, y => RowParts.CommonLength(shape.ClipExactly(y), InsideBoundary.ClipExactly(y)));
}
