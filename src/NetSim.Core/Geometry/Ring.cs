using NetTopologySuite.Geometries;

namespace NetSim;

/// <summary>A closed outline in the frame of the rows: a field's boundary, or a hole in it.</summary>
internal sealed class Ring
{
    /// <summary>
    /// The edges are grouped so that a row line can pass over most of a long outline without looking at each edge.
    /// </summary>
    private const int EdgesInGroup = 32;

    /// <param name="corners">The corners in order, with the first repeated at the end.</param>
    public Ring(Coordinate[] corners)
    {
        Corners = corners;
        for (int first = 0; first < corners.Length - 1; first += EdgesInGroup)
        {
            int last = Math.Min(first + EdgesInGroup, corners.Length - 1);
            var box = new Envelope();
            for (int index = first; index <= last; index++)
            {
                box.ExpandToInclude(corners[index]);
            }

            Groups.Add(new EdgeGroup(first, last, box.MinY, box.MaxY));
            Box.ExpandToInclude(box);
        }

        SignedArea = -NetTopologySuite.Algorithm.Area.OfRingSigned(corners);
    }

    public Coordinate[] Corners { get; }

    public List<EdgeGroup> Groups { get; } = [];

    public Envelope Box { get; } = new();

    /// <summary>The area inside, m². It is positive if the corners run anticlockwise, and negative if not.</summary>
    public double SignedArea { get; }

    /// <summary>The ring through some places of a network, whether or not the last of them repeats the first.</summary>
    public static Ring Through(ReadOnlySpan<PlanPoint> places, RowFrame frame)
    {
        PlanPoint[] points = frame.Into(places);
        PlanPoint[] closed = points.Length == 0 ? points : [.. points, points[0]];
        return new Ring(CoordinateArrays.RemoveRepeatedPoints(ToCoordinates(closed)));
    }

    public static Coordinate[] ToCoordinates(PlanPoint[] points)
    {
        var coordinates = new Coordinate[points.Length];
        for (int index = 0; index < points.Length; index++)
        {
            coordinates[index] = new Coordinate(points[index].X, points[index].Y);
        }

        return coordinates;
    }

    /// <summary>
    /// How much the outline wavers: the sum of its turns to either side, in whole turns, less the one turn that takes
    /// it round. That is 0 for a rectangle or a circle, and about one for every five points of a noisy track.
    /// </summary>
    public double Wavering()
    {
        double radians = 0;
        for (int index = 1; index < Corners.Length; index++)
        {
            Coordinate before = Corners[index - 1];
            Coordinate corner = Corners[index];
            Coordinate after = Corners[index == Corners.Length - 1 ? 1 : index + 1];
            double headingIn = Math.Atan2(corner.Y - before.Y, corner.X - before.X);
            double headingOut = Math.Atan2(after.Y - corner.Y, after.X - corner.X);
            radians += Math.Abs(Math.IEEERemainder(headingOut - headingIn, Math.Tau));
        }

        return (radians / Math.Tau) - 1;
    }
}

/// <summary>The edges of a ring from one corner to a later corner, with the range of Y that they cover.</summary>
internal sealed record EdgeGroup(int FirstCorner, int LastCorner, double MinY, double MaxY)
{
    /// <summary>Whether the edges may come within a distance of the row line at a Y.</summary>
    public bool IsNear(double across, double distance) => across >= MinY - distance && across <= MaxY + distance;
}
