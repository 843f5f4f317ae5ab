namespace NetSim;

/// <summary>A lateral on its route, which may be longer or shorter than its pipe by this factor.</summary>
internal sealed record Placing(Route Route, double Stretch)
{
    public PlanPoint At(double distance) => Route.At(distance * Stretch);
}

/// <summary>Straight lines through points in a network's coordinates, measured in metres on the plan.</summary>
internal sealed class Route
{
    private readonly double[] distances;

    public Route(Coordinates coordinates, PlanPoint[] points)
    {
        (Points, distances) = (points, new double[points.Length]);
        for (int index = 1; index < points.Length; index++)
        {
            distances[index] = distances[index - 1] + Distance(coordinates, points[index - 1], points[index]);
        }
    }

    /// <summary>One straight line, whose length is known.</summary>
    public Route(PlanPoint from, PlanPoint to, double length) => (Points, distances) = ([from, to], [0, length]);

    public PlanPoint[] Points { get; }

    public double Length => distances[^1];

    public static double Distance(Coordinates coordinates, PlanPoint from, PlanPoint to)
    {
        PlanPoint metres = new Projection(coordinates, from).ToMetres(to);
        return Math.Sqrt((metres.X * metres.X) + (metres.Y * metres.Y));
    }

    public PlanPoint At(double distance)
    {
        int end = SegmentEnd(distance);
        double length = distances[end] - distances[end - 1],
            share = length > 0 ? (distance - distances[end - 1]) / length : 0;
        (PlanPoint from, PlanPoint to) = (Points[end - 1], Points[end]);
        return new(from.X + (share * (to.X - from.X)), from.Y + (share * (to.Y - from.Y)));
    }

    /// <summary>The bends strictly between two distances.</summary>
    public PlanPoint[] Between(double from, double to) =>
        Points[SegmentEnd(from + 1e-6)..Math.Max(SegmentEnd(to - 1e-6), SegmentEnd(from + 1e-6))];

    public PlanPoint[] Part(double from, double to) => [At(from), .. Between(from, to), At(to)];

    /// <summary>The ground at evenly spaced distances, NaN where the terrain has none.</summary>
    public void Levels(Terrain terrain, double first, double spacing, Span<double> levels)
    {
        for (int done = 0; done < levels.Length; )
        {
            double distance = first + (done * spacing);
            int end = SegmentEnd(distance),
                left = levels.Length - done;
            int count =
                end == Points.Length - 1 ? left : (int)Math.Min(left, 1 + ((distances[end] - distance) / spacing));
            double step = distances[end] > distances[end - 1] ? spacing / (distances[end] - distances[end - 1]) : 0;
            terrain.Levels(
                At(distance),
                new(step * (Points[end].X - Points[end - 1].X), step * (Points[end].Y - Points[end - 1].Y)),
                levels.Slice(done, count)
            );
            done += count;
        }
    }

    private int SegmentEnd(double distance)
    {
        (int low, int high) = (1, distances.Length - 1);
        while (low < high)
        {
            int middle = (low + high) / 2;
            (low, high) = distances[middle] < distance ? (middle + 1, high) : (low, middle);
        }

        return low;
    }
}
