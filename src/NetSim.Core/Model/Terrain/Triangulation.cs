using NetTopologySuite.Geometries;
using NetTopologySuite.Shape.Fractal;
using NetTopologySuite.Triangulate;
using NetTopologySuite.Triangulate.QuadEdge;

namespace NetSim;

/// <summary>Joins points in Delaunay triangles, with NetTopologySuite, in a way that rounding does not upset.</summary>
internal static class Triangulation
{
    /// <summary>
    /// The squares of a regular grid of points can be split by either diagonal, and rounding would choose. Stretching
    /// the plane by this share, along a line that turns with the survey, makes the choice the same wherever the farm
    /// lies and however it is turned.
    /// </summary>
    private const double Stretch = 1e-3;

    /// <summary>
    /// The angle from the line between the first and the last point to the line of the stretch, in radians. It keeps
    /// the stretch off the axes of a grid, where it would favour neither diagonal.
    /// </summary>
    private const double StretchAngle = 0.3;

    /// <summary>
    /// Each point is moved by up to this much each way, m. Without that, the library's search for the triangle under a
    /// new point can loop for ever among points that lie almost exactly in one line.
    /// </summary>
    private const double Nudge = 5e-5;

    /// <summary>The library treats points this near to each other as one point, m.</summary>
    private const double SamePlace = 1e-6;

    /// <summary>The Hilbert curve runs through a grid of 2^10 squares each way.</summary>
    private const int HilbertLevel = 10;

    /// <summary>
    /// Triangulates points that are in metres, and returns three indexes of points for each triangle. Where several
    /// points share a place, only one of them is used.
    /// </summary>
    public static int[] Of(PlanPoint[] points)
    {
        NumberedVertex[] vertices = StretchAndNudge(points);
        var box = new Envelope();
        foreach (NumberedVertex vertex in vertices)
        {
            box.ExpandToInclude(vertex.X, vertex.Y);
        }

        var subdivision = new QuadEdgeSubdivision(box, SamePlace);
        var triangulator = new IncrementalDelaunayTriangulator(subdivision);
        foreach (int index in OrderAlongHilbertCurve(vertices, box))
        {
            triangulator.InsertSite(vertices[index]);
        }

        // There are about twice as many triangles as points.
        var corners = new List<int>(2 * 3 * vertices.Length);
        foreach (QuadEdge edge in subdivision.GetEdges())
        {
            AddTriangleLeftOf(edge, corners);
            AddTriangleLeftOf(edge.Sym, corners);
        }

        return corners.ToArray();
    }

    private static NumberedVertex[] StretchAndNudge(PlanPoint[] points)
    {
        PlanPoint first = points[0];
        double angle = Math.Atan2(points[^1].Y - first.Y, points[^1].X - first.X) + StretchAngle;
        double cosine = Math.Cos(angle);
        double sine = Math.Sin(angle);
        var vertices = new NumberedVertex[points.Length];
        for (int index = 0; index < vertices.Length; index++)
        {
            double x = points[index].X - first.X;
            double y = points[index].Y - first.Y;
            double along = (1 + Stretch) * ((x * cosine) + (y * sine));
            double across = (y * cosine) - (x * sine);
            vertices[index] = new NumberedVertex(
                along + (Nudge * Noise(x, y)),
                across + (Nudge * Noise(y + 1, x)),
                index
            );
        }

        return vertices;
    }

    /// <summary>
    /// A number from −1 to 1 that seems random, but is the same for the same place. It is the fraction of a large
    /// multiple of a sine, and the three factors have no meaning.
    /// </summary>
    private static double Noise(double x, double y) => 43_758.5453 * Math.Sin((12.9898 * x) + (78.233 * y)) % 1;

    /// <summary>
    /// Adds the triangle on the left of an edge, but only if the edge starts at the corner with the lowest index, so
    /// that each triangle is added once. The library surrounds the points with extra vertices of its own. A triangle
    /// that touches one of those is not ground, and is left out.
    /// </summary>
    private static void AddTriangleLeftOf(QuadEdge edge, List<int> corners)
    {
        if (
            edge.Orig is NumberedVertex first
            && edge.Dest is NumberedVertex second
            && edge.LNext.Dest is NumberedVertex third
            && first.Index < second.Index
            && first.Index < third.Index
        )
        {
            corners.Add(first.Index);
            corners.Add(second.Index);
            corners.Add(third.Index);
        }
    }

    /// <summary>
    /// The order in which to insert the points. The library's search for each new point walks from the point before,
    /// and is quick only if the two are close. A Hilbert curve gives such an order.
    /// </summary>
    private static int[] OrderAlongHilbertCurve(NumberedVertex[] vertices, Envelope box)
    {
        // The points may all be in one place, and the box then has no size to divide by.
        double boxSize = Math.Max(box.MaxExtent, 1e-9);
        double squaresInMetre = ((1 << HilbertLevel) - 1) / boxSize;
        int[] placesOnCurve = new int[vertices.Length];
        int[] order = new int[vertices.Length];
        for (int index = 0; index < vertices.Length; index++)
        {
            int column = (int)((vertices[index].X - box.MinX) * squaresInMetre);
            int row = (int)((vertices[index].Y - box.MinY) * squaresInMetre);
            placesOnCurve[index] = HilbertCode.Encode(HilbertLevel, column, row);
            order[index] = index;
        }

        Array.Sort(placesOnCurve, order);
        return order;
    }

    /// <summary>A vertex that remembers which of the points it is.</summary>
    private sealed class NumberedVertex(double x, double y, int index) : Vertex(x, y)
    {
        public int Index => index;
    }
}
