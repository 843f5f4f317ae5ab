using QuikGraph.Collections;

namespace NetSim.Reports;

/// <summary>A vertex, with how far it is from some other vertex along the graph.</summary>
internal readonly record struct VertexDistance(int Vertex, double Distance);

/// <summary>
/// The graph of the plan, with the length that each edge should have in the drawing. It tells <see cref="PlanLayout"/>
/// how far apart any two vertices should be.
/// </summary>
internal sealed class LayoutGraph
{
    // The lengths of edges that have an end without a position, as multiples of the usual length of an edge.
    private const double ShortestPipe = 0.6;
    private const double LongestPipe = 2;
    private const double IrrigatorLength = 0.9;
    private const double PumpOrValveLength = 0.7;
    private const double GapBetweenParts = 2;

    /// <summary>
    /// However few vertices have positions, the diagonal of the plan is at least this many usual edges long.
    /// </summary>
    private const int FewestEdgesAcross = 8;

    private readonly List<VertexDistance>[] neighbours;

    private LayoutGraph(int vertexCount)
    {
        neighbours = new List<VertexDistance>[vertexCount];
        for (int vertex = 0; vertex < vertexCount; vertex++)
        {
            neighbours[vertex] = [];
        }
    }

    /// <param name="edges">The edges of the plan.</param>
    /// <param name="fixedPositions">For each vertex, its position in metres if the network gives one.</param>
    public static LayoutGraph Of(IReadOnlyList<PlanEdge> edges, PlanPoint?[] fixedPositions)
    {
        var graph = new LayoutGraph(fixedPositions.Length);
        double usualLength = UsualEdgeLength(fixedPositions);
        double medianPipeLength = MedianPipeLength(edges);
        foreach (PlanEdge edge in edges)
        {
            if (fixedPositions[edge.From] is { } from && fixedPositions[edge.To] is { } to)
            {
                graph.Join(edge.From, edge.To, double.Hypot(from.X - to.X, from.Y - to.Y));
            }
            else
            {
                graph.Join(edge.From, edge.To, usualLength * RelativeLength(edge.Element, medianPipeLength));
            }
        }

        graph.JoinSeparateParts(edges, GapBetweenParts * usualLength);
        return graph;
    }

    /// <summary>The length of the first edge at a vertex, or 0 if the vertex has no edge.</summary>
    public double FirstEdgeLength(int vertex) => neighbours[vertex].Count > 0 ? neighbours[vertex][0].Distance : 0;

    /// <summary>
    /// The vertices nearest to a start, the nearest first, beginning with the start itself. This is Dijkstra's search,
    /// cut short once it has found enough.
    /// </summary>
    public List<VertexDistance> Nearest(int start, int count)
    {
        var nearest = new List<VertexDistance>();
        var found = new HashSet<int>();
        var queue = new PriorityQueue<int, double>();
        queue.Enqueue(start, 0);
        while (nearest.Count < count && queue.TryDequeue(out int vertex, out double distance))
        {
            bool isNew = found.Add(vertex);
            if (!isNew)
            {
                continue;
            }

            nearest.Add(new VertexDistance(vertex, distance));
            foreach (VertexDistance neighbour in neighbours[vertex])
            {
                queue.Enqueue(neighbour.Vertex, distance + neighbour.Distance);
            }
        }

        return nearest;
    }

    /// <summary>
    /// The length of an ordinary edge, m, to match the spacing of the vertices that have positions. Spread evenly, n of
    /// them would form a grid with about √n along each side. If no vertex has a position the plan has no scale, and any
    /// length will do.
    /// </summary>
    private static double UsualEdgeLength(PlanPoint?[] fixedPositions)
    {
        PlanPoint[] points = fixedPositions.OfType<PlanPoint>().ToArray();
        if (points.Length == 0)
        {
            return 1;
        }

        double width = points.Max(point => point.X) - points.Min(point => point.X);
        double height = points.Max(point => point.Y) - points.Min(point => point.Y);
        return double.Hypot(width, height) / (FewestEdgesAcross + Math.Sqrt(points.Length));
    }

    private static double MedianPipeLength(IReadOnlyList<PlanEdge> edges)
    {
        IEnumerable<Pipe> pipes = edges.Select(edge => edge.Element).OfType<Pipe>();
        double[] lengths = pipes.Select(pipe => pipe.Length).Order().ToArray();
        return lengths.Length > 0 ? lengths[lengths.Length / 2] : 1;
    }

    /// <summary>A long pipe is drawn longer, but less than in proportion, so that short pipes stay legible.</summary>
    private static double RelativeLength(Element element, double medianPipeLength) =>
        element switch
        {
            Pipe pipe => Math.Clamp(Math.Sqrt(pipe.Length / medianPipeLength), ShortestPipe, LongestPipe),
            Irrigator => IrrigatorLength,
            _ => PumpOrValveLength,
        };

    private void Join(int from, int to, double length)
    {
        neighbours[from].Add(new VertexDistance(to, length));
        neighbours[to].Add(new VertexDistance(from, length));
    }

    /// <summary>
    /// The layout needs a distance between any two vertices. So each part of the network that no edge joins to the
    /// first vertex is connected to that vertex by an edge that is never drawn.
    /// </summary>
    private void JoinSeparateParts(IReadOnlyList<PlanEdge> edges, double gap)
    {
        var parts = new ForestDisjointSet<int>();
        for (int vertex = 0; vertex < neighbours.Length; vertex++)
        {
            parts.MakeSet(vertex);
        }

        foreach (PlanEdge edge in edges)
        {
            parts.Union(edge.From, edge.To);
        }

        for (int vertex = 1; vertex < neighbours.Length; vertex++)
        {
            bool wasSeparate = parts.Union(0, vertex);
            if (wasSeparate)
            {
                Join(0, vertex, gap);
            }
        }
    }
}
