namespace NetSim.Reports;

/// <summary>
/// Finds positions for the vertices that have none, called free vertices, so that distances in the drawing follow
/// distances along the graph. Think of each free vertex as attached by springs to its nearest vertices, and to a few
/// pivots. Pivots are vertices that lie far apart, and so hold the overall shape. From a rough start, each spring in
/// turn pulls its vertex, in ever smaller steps.
/// </summary>
internal sealed class PlanLayout
{
    private const int PivotCount = 40;
    private const int Rounds = 40;

    /// <summary>
    /// A vertex gets springs to this many of its nearest vertices, which in a small network is all the others.
    /// </summary>
    private const int MostNearSprings = 150;

    /// <summary>In a graph with more vertices, each gets fewer springs, so that the work stays the same.</summary>
    private const int LargeGraph = 2000;

    private const int FewestNearSprings = 12;

    /// <summary>In the last round, the cutoff of <see cref="Relax"/> is this fraction of the shortest spring.</summary>
    private const double FinalCutoff = 0.2;

    /// <summary>Two vertices count as at least this fraction of their spring apart, to avoid dividing by 0.</summary>
    private const double SmallestSeparation = 1e-9;

    /// <summary>The seed is fixed, so that a network is drawn the same way every time.</summary>
    private readonly Random random = new(Seed: 1);

    private readonly List<Spring> springs = [];
    private readonly PlanPoint?[] fixedPositions;
    private readonly LayoutGraph graph;
    private readonly double[] x;
    private readonly double[] y;

    private PlanLayout(PlanPoint?[] fixedPositions, LayoutGraph graph)
    {
        this.fixedPositions = fixedPositions;
        this.graph = graph;
        x = new double[fixedPositions.Length];
        y = new double[fixedPositions.Length];
    }

    private int VertexCount => fixedPositions.Length;

    /// <summary>Returns a position for every vertex. A vertex with a fixed position keeps it.</summary>
    public static PlanPoint[] Place(PlanPoint?[] fixedPositions, LayoutGraph graph)
    {
        var layout = new PlanLayout(fixedPositions, graph);
        bool allAreFree = Array.TrueForAll(fixedPositions, position => position is null);
        bool someAreFree = Array.Exists(fixedPositions, position => position is null);
        if (allAreFree)
        {
            layout.AddSpringsToPivots();
            layout.AddNearSpringsAndStart();
            layout.Relax();
            layout.TurnToLandscape();
        }
        else if (someAreFree)
        {
            // The fixed vertices set the shape and the direction, so neither pivots nor turning are needed.
            layout.AddNearSpringsAndStart();
            layout.Relax();
        }

        return layout.Positions();
    }

    private PlanPoint[] Positions()
    {
        var positions = new PlanPoint[VertexCount];
        for (int vertex = 0; vertex < VertexCount; vertex++)
        {
            positions[vertex] = fixedPositions[vertex] ?? new PlanPoint(x[vertex], y[vertex]);
        }

        return positions;
    }

    /// <summary>
    /// Attaches every vertex to each pivot. The next pivot is the vertex farthest from all earlier ones.
    /// </summary>
    private void AddSpringsToPivots()
    {
        double[] distanceToNearestPivot = new double[VertexCount];
        Array.Fill(distanceToNearestPivot, double.MaxValue);
        int pivot = 0;
        for (int pivotNumber = 0; pivotNumber < Math.Min(PivotCount, VertexCount); pivotNumber++)
        {
            foreach ((int vertex, double distance) in graph.Nearest(pivot, VertexCount))
            {
                distanceToNearestPivot[vertex] = Math.Min(distanceToNearestPivot[vertex], distance);
                AddSpring(vertex, pivot, distance);
                AddToRoughPosition(vertex, pivotNumber, distance);
            }

            pivot = Array.IndexOf(distanceToNearestPivot, distanceToNearestPivot.Max());
        }
    }

    /// <summary>
    /// Pivots 1 and 2 lie at opposite ends of the graph, so the difference between a vertex's distances to them is
    /// about twice its coordinate on the axis between them. Pivots 3 and 4 give the other axis. Pivot 0 is merely the
    /// first vertex, and may lie anywhere.
    /// </summary>
    private void AddToRoughPosition(int vertex, int pivotNumber, double distance)
    {
        switch (pivotNumber)
        {
            case 1:
                x[vertex] += distance;
                break;
            case 2:
                x[vertex] -= distance;
                break;
            case 3:
                y[vertex] += distance;
                break;
            case 4:
                y[vertex] -= distance;
                break;
        }
    }

    /// <summary>
    /// Attaches each free vertex to its nearest vertices, and gives every vertex its starting position.
    /// </summary>
    private void AddNearSpringsAndStart()
    {
        int affordable = MostNearSprings * LargeGraph / Math.Max(VertexCount, LargeGraph);
        int springsEach = Math.Max(affordable, FewestNearSprings);
        for (int vertex = 0; vertex < VertexCount; vertex++)
        {
            if (fixedPositions[vertex] is { } position)
            {
                StartAt(vertex, position, scatter: 0);
                continue;
            }

            List<VertexDistance> nearest = graph.Nearest(vertex, springsEach);
            foreach (VertexDistance other in nearest)
            {
                AddSpring(vertex, other.Vertex, other.Distance);
            }

            // The differences that AddToRoughPosition has summed are twice the coordinates.
            var roughPosition = new PlanPoint(x[vertex] / 2, y[vertex] / 2);
            PlanPoint start = FirstFixedPosition(nearest) ?? roughPosition;
            StartAt(vertex, start, scatter: graph.FirstEdgeLength(vertex));
        }
    }

    private PlanPoint? FirstFixedPosition(List<VertexDistance> vertices) =>
        vertices.Select(other => fixedPositions[other.Vertex]).FirstOrDefault(position => position is not null);

    /// <summary>Vertices are scattered a little, since a spring between two at one point has no direction.</summary>
    private void StartAt(int vertex, PlanPoint start, double scatter)
    {
        x[vertex] = start.X + ((random.NextDouble() - 0.5) * scatter);
        y[vertex] = start.Y + ((random.NextDouble() - 0.5) * scatter);
    }

    /// <summary>A spring of no length, such as that from a vertex to itself, is left out.</summary>
    private void AddSpring(int vertex, int anchor, double length)
    {
        if (length > 0)
        {
            springs.Add(new Spring(vertex, anchor, length));
        }
    }

    /// <summary>
    /// Lets every spring pull, round after round. A spring that is shorter than a cutoff length pulls in full, and a
    /// longer one is weakened by (cutoff / length)². The cutoff shrinks by the same factor in each round, so the
    /// overall shape settles first.
    /// </summary>
    private void Relax()
    {
        if (springs.Count == 0)
        {
            return;
        }

        double longest = springs.Max(spring => spring.Length);
        double shortest = springs.Min(spring => spring.Length);
        Spring[] shuffled = springs.ToArray();
        random.Shuffle(shuffled);
        for (int round = 0; round < Rounds; round++)
        {
            double progress = round / (Rounds - 1.0);
            double cutoff = longest * Math.Pow(FinalCutoff * shortest / longest, progress);
            foreach (Spring spring in shuffled)
            {
                Pull(spring, cutoff);
            }
        }
    }

    /// <summary>Moves a spring's vertex up to half of the way to where the spring would have its length.</summary>
    private void Pull(Spring spring, double cutoff)
    {
        double dx = x[spring.Vertex] - x[spring.Anchor];
        double dy = y[spring.Vertex] - y[spring.Anchor];
        double separation = Math.Max(Math.Sqrt((dx * dx) + (dy * dy)), SmallestSeparation * spring.Length);
        double strength = Math.Min(cutoff * cutoff / (spring.Length * spring.Length), 1);
        double stretch = 0.5 * strength * (spring.Length - separation) / separation;
        x[spring.Vertex] += stretch * dx;
        y[spring.Vertex] += stretch * dy;
    }

    /// <summary>
    /// Turns the drawing so that its long axis runs across the page, with the first vertex, which is a source, towards
    /// the left. The long axis is the principal axis of the vertices: tan 2θ = 2 Σxy / Σ(x² − y²) about their centre.
    /// </summary>
    private void TurnToLandscape()
    {
        var centre = new PlanPoint(x.Average(), y.Average());
        PlanPoint[] offsets = Array.ConvertAll(Positions(), at => new PlanPoint(at.X - centre.X, at.Y - centre.Y));
        double sumOfProducts = offsets.Sum(offset => offset.X * offset.Y);
        double differenceOfSquares = offsets.Sum(offset => (offset.X * offset.X) - (offset.Y * offset.Y));
        double angle = Math.Atan2(2 * sumOfProducts, differenceOfSquares) / 2;
        (double sin, double cos) = Math.SinCos(angle);

        bool sourceWouldBeRight = (offsets[0].X * cos) + (offsets[0].Y * sin) > 0;
        double mirror = sourceWouldBeRight ? -1 : 1;
        for (int vertex = 0; vertex < VertexCount; vertex++)
        {
            PlanPoint offset = offsets[vertex];
            x[vertex] = mirror * ((offset.X * cos) + (offset.Y * sin));
            y[vertex] = (offset.Y * cos) - (offset.X * sin);
        }
    }

    /// <summary>Asks that a vertex lie at a distance from an anchor. It moves the vertex, never the anchor.</summary>
    private readonly record struct Spring(int Vertex, int Anchor, double Length);
}
