namespace NetSim.Reports;

/// <summary>
/// Moves apart the lines of a plan that would lie on top of each other, such as a lateral and a pipe between the same
/// two nodes. The first of them keeps its place, and the others bow out to either side by turns.
/// </summary>
internal sealed class SideBySide
{
    /// <summary>The distance between neighbouring lines, in drawing units. Short lines stay closer.</summary>
    private const double Gap = 24;

    /// <summary>A straight line bows out over this share of its length at each end.</summary>
    private const double BowShare = 0.15;

    private readonly Dictionary<(int, int), List<PlanPoint[]>> bendsBetweenVertices = [];

    /// <summary>The line to draw for an edge. Call this once for each edge.</summary>
    /// <param name="edge">The edge.</param>
    /// <param name="line">Its own line in drawing units, with both ends.</param>
    public List<PlanPoint> Place(PlanEdge edge, List<PlanPoint> line)
    {
        int earlier = CountEarlierOnSameRoute(edge);
        PlanPoint start = line[0];
        PlanPoint end = line[^1];
        double length = double.Hypot(end.X - start.X, end.Y - start.Y);
        if (earlier == 0 || length == 0)
        {
            return line;
        }

        // The sides are the same whichever way an edge runs.
        int side = (earlier % 2 == 1) == (edge.From < edge.To) ? 1 : -1;
        double offset = side * Math.Min(Gap, length / 2) * Math.Ceiling(earlier / 2.0);
        double shiftX = offset * (start.Y - end.Y) / length;
        double shiftY = offset * (end.X - start.X) / length;
        List<PlanPoint> bends = line.Count > 2 ? line[1..^1] : [PointAt(BowShare), PointAt(1 - BowShare)];
        return [start, .. bends.Select(bend => new PlanPoint(bend.X + shiftX, bend.Y + shiftY)), end];

        PlanPoint PointAt(double share) => new(double.Lerp(start.X, end.X, share), double.Lerp(start.Y, end.Y, share));
    }

    private int CountEarlierOnSameRoute(PlanEdge edge)
    {
        (int, int) vertices = (Math.Min(edge.From, edge.To), Math.Max(edge.From, edge.To));
        PlanPoint[] bends = edge.From < edge.To ? edge.Bends : [.. Enumerable.Reverse(edge.Bends)];
        bendsBetweenVertices.TryAdd(vertices, []);
        List<PlanPoint[]> routes = bendsBetweenVertices[vertices];
        int earlier = routes.Count(route => route.SequenceEqual(bends));
        routes.Add(bends);
        return earlier;
    }
}
