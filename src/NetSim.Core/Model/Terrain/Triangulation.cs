using NetTopologySuite.Geometries;
using NetTopologySuite.Shape.Fractal;
using NetTopologySuite.Triangulate;
using NetTopologySuite.Triangulate.QuadEdge;

namespace NetSim;

internal static class Triangulation
{
    /// <summary>
    /// Points on a regular grid can be joined by either diagonal, and rounding would choose. Stretching the plane by this share, along
    /// a line that turns with the survey, makes the choice the same wherever the farm lies and however it is turned.
    /// </summary>
    private const double Stretch = 1e-3;

    /// <summary>The library's search goes round in circles among points that only rounding keeps out of one line, so each is moved by up to this much, m.</summary>
    private const double Nudge = 5e-5;

    private const int CurveLevel = 10;

    /// <summary>The Delaunay triangles of points in metres, as three indexes each. Of points in one place, one is used.</summary>
    public static int[] Of(PlanPoint[] points)
    {
        double angle = Math.Atan2(points[^1].Y - points[0].Y, points[^1].X - points[0].X) + 0.3,
            cosine = Math.Cos(angle),
            sine = Math.Sin(angle);
        (var sites, var box) = (new Vertex[points.Length], new Envelope());
        for (int index = 0; index < sites.Length; index++)
        {
            (double x, double y) = (points[index].X - points[0].X, points[index].Y - points[0].Y);
            sites[index] = new Site(
                ((1 + Stretch) * ((x * cosine) + (y * sine))) + (Nudge * Noise(x, y)),
                (y * cosine) - (x * sine) + (Nudge * Noise(y + 1, x)),
                index
            );
            box.ExpandToInclude(sites[index].X, sites[index].Y);
        }

        var subdivision = new QuadEdgeSubdivision(box, 1e-6);
        var triangulator = new IncrementalDelaunayTriangulator(subdivision);
        foreach (int index in AlongHilbertCurve(sites, box))
        {
            triangulator.InsertSite(sites[index]);
        }

        var corners = new List<int>(6 * sites.Length);
        foreach (QuadEdge edge in subdivision.GetEdges())
        {
            AddLeftOf(edge, corners);
            AddLeftOf(edge.Sym, corners);
        }

        return corners.ToArray();
    }

    /// <summary>From −1 to 1, and the same for the same place.</summary>
    private static double Noise(double x, double y) => 43_758.5453 * Math.Sin((12.9898 * x) + (78.233 * y)) % 1;

    /// <summary>Each triangle is taken once, from the edge that leaves its lowest corner. Those on the subdivision's frame are not ground.</summary>
    private static void AddLeftOf(QuadEdge edge, List<int> corners)
    {
        if (
            edge.Orig is Site first
            && edge.Dest is Site second
            && first.Index < second.Index
            && edge.LNext.Dest is Site third
            && first.Index < third.Index
        )
        {
            corners.Add(first.Index);
            corners.Add(second.Index);
            corners.Add(third.Index);
        }
    }

    /// <summary>Each insertion walks from the last, so neighbours must follow each other.</summary>
    private static int[] AlongHilbertCurve(Vertex[] sites, Envelope box)
    {
        double scale = ((1 << CurveLevel) - 1) / Math.Max(box.MaxExtent, 1e-9);
        (int[] keys, int[] order) = (new int[sites.Length], new int[sites.Length]);
        for (int index = 0; index < keys.Length; index++)
        {
            (keys[index], order[index]) = (
                HilbertCode.Encode(
                    CurveLevel,
                    (int)((sites[index].X - box.MinX) * scale),
                    (int)((sites[index].Y - box.MinY) * scale)
                ),
                index
            );
        }

        Array.Sort(keys, order);
        return order;
    }

    private sealed class Site(double x, double y, int index) : Vertex(x, y)
    {
        public int Index => index;
    }
}
