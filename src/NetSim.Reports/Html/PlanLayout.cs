namespace NetSim.Reports;

/// <summary>
/// Places the vertices that have no position, so that distances on the page follow those along the graph. It starts from
/// distances to a few far-apart pivots, and then pulls pairs of vertices towards their distances in ever smaller steps.
/// </summary>
internal sealed class PlanLayout
{
    private const int Pivots = 40;
    private const int Rounds = 40;

    /// <summary>Each vertex keeps its distance from this many of its nearest, which is all of them in a small network.</summary>
    private const int Nearest = 150;

    private readonly List<(int To, double Length)>[] neighbours;
    private readonly PlanPoint?[] given;
    private readonly double[] x;
    private readonly double[] y;

    private PlanLayout(PlanPoint?[] given, IEnumerable<(int From, int To, double Length)> edges)
    {
        (this.given, x, y, neighbours) = (
            given,
            new double[given.Length],
            new double[given.Length],
            [.. given.Select(_ => new List<(int, double)>())]
        );
        foreach ((int from, int to, double length) in edges)
        {
            neighbours[from].Add((to, length));
            neighbours[to].Add((from, length));
        }
    }

    /// <summary>The edges must join all the vertices.</summary>
    public static PlanPoint[] Place(PlanPoint?[] given, IEnumerable<(int From, int To, double Length)> edges)
    {
        var layout = new PlanLayout(given, edges);
        if (Array.Exists(given, point => point is null))
        {
            layout.Relax();
        }

        if (Array.TrueForAll(given, point => point is null))
        {
            layout.TurnToLandscape();
        }

        return [.. given.Select((point, vertex) => point ?? new PlanPoint(layout.x[vertex], layout.y[vertex]))];
    }

    /// <summary>Lays the longest axis across the page, with the first vertex, which is a source, towards the left.</summary>
    private void TurnToLandscape()
    {
        (double midX, double midY) = (x.Average(), y.Average());
        (double X, double Y)[] offsets = [.. x.Zip(y, (atX, atY) => (atX - midX, atY - midY))];
        (double sin, double cos) = Math.SinCos(
            Math.Atan2(2 * offsets.Sum(at => at.X * at.Y), offsets.Sum(at => (at.X * at.X) - (at.Y * at.Y))) / 2
        );
        double sign = (offsets[0].X * cos) + (offsets[0].Y * sin) > 0 ? -1 : 1;
        foreach ((int vertex, (double dx, double dy)) in offsets.Index())
        {
            (x[vertex], y[vertex]) = (sign * ((dx * cos) + (dy * sin)), (dy * cos) - (dx * sin));
        }
    }

    private Dictionary<int, double> Distances(int from, int most)
    {
        (Dictionary<int, double> settled, PriorityQueue<int, double> queue) = ([], new([(from, 0)]));
        while (settled.Count < most && queue.TryDequeue(out int vertex, out double distance))
        {
            foreach ((int to, double length) in settled.TryAdd(vertex, distance) ? neighbours[vertex] : [])
            {
                queue.Enqueue(to, distance + length);
            }
        }

        return settled;
    }

    private void Relax()
    {
        var random = new Random(1);
        var pairs = new List<(int Moving, int Other, double Distance)>();
        double[] toNearestPivot = [.. given.Select(_ => double.MaxValue)];
        for (
            int count = 0, pivot = 0;
            count < Math.Min(Pivots, given.Length) && !Array.Exists(given, point => point is not null);
            count++
        )
        {
            foreach ((int vertex, double distance) in Distances(pivot, int.MaxValue))
            {
                toNearestPivot[vertex] = Math.Min(toNearestPivot[vertex], distance);
                pairs.Add((vertex, pivot, distance));
                (x[vertex], y[vertex]) = (
                    x[vertex]
                        + (
                            count == 1 ? distance
                            : count == 2 ? -distance
                            : 0
                        ),
                    y[vertex]
                        + (
                            count == 3 ? distance
                            : count == 4 ? -distance
                            : 0
                        )
                );
            }

            pivot = Array.IndexOf(toNearestPivot, toNearestPivot.Max());
        }

        for (int vertex = 0; vertex < given.Length; vertex++)
        {
            Dictionary<int, double> near = given[vertex] is null
                ? Distances(vertex, Math.Max(Nearest * 2000 / Math.Max(given.Length, 2000), 12))
                : [];
            pairs.AddRange(near.Select(other => (vertex, other.Key, other.Value)));
            PlanPoint start = given[vertex]
                ?? near.Keys.Select(other => given[other]).FirstOrDefault(point => point is not null)
                ?? new PlanPoint(x[vertex] / 2, y[vertex] / 2);
            double jitter = given[vertex] is null && neighbours[vertex].Count > 0 ? neighbours[vertex][0].Length : 0;
            (x[vertex], y[vertex]) = (
                start.X + ((random.NextDouble() - 0.5) * jitter),
                start.Y + ((random.NextDouble() - 0.5) * jitter)
            );
        }

        (int Moving, int Other, double Distance)[] order = [.. pairs.Where(pair => pair.Distance > 0)];
        (double longest, double shortest) =
            order.Length == 0 ? (1, 1) : (order.Max(pair => pair.Distance), order.Min(pair => pair.Distance));
        random.Shuffle(order);
        for (int round = 0; round < Rounds; round++)
        {
            // Pairs nearer than the reach are set right at once, and farther ones only nudged.
            double reach = longest * Math.Pow(0.2 * shortest / longest, round / (Rounds - 1.0));
            foreach ((int moving, int other, double distance) in order)
            {
                double dx = x[moving] - x[other],
                    dy = y[moving] - y[other],
                    now = Math.Max(Math.Sqrt((dx * dx) + (dy * dy)), 1e-9 * distance);
                double pull = 0.5 * Math.Min(reach * reach / (distance * distance), 1) * (distance - now) / now;
                (x[moving], y[moving]) = (x[moving] + (pull * dx), y[moving] + (pull * dy));
            }
        }
    }
}
