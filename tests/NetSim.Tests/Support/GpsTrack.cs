namespace NetSim.Tests;

/// <summary>Outlines as a GPS records them.</summary>
public static class GpsTrack
{
    /// <summary>Evenly spaced points once round a polygon, each moved by noise in both directions.</summary>
    /// <param name="corners">The true corners.</param>
    /// <param name="count">The number of points.</param>
    /// <param name="noise">The most by which either coordinate is out, m.</param>
    /// <param name="seed">Decides the noise.</param>
    public static PlanPoint[] Around(PlanPoint[] corners, int count, double noise, int seed) =>
        Along([.. corners, corners[0]], count + 1, noise, seed)[..^1];

    /// <summary>The same from one end of a line to the other.</summary>
    public static PlanPoint[] Along(PlanPoint[] line, int count, double noise, int seed)
    {
        var random = new Random(seed);
        Route route = Route.Through(Coordinates.Metres, line);
        var points = new PlanPoint[count];
        for (int index = 0; index < count; index++)
        {
            PlanPoint exact = route.At(route.Length * index / (count - 1));
            points[index] = new PlanPoint(exact.X + Error(), exact.Y + Error());
        }

        return points;

        double Error() => noise * ((2 * random.NextDouble()) - 1);
    }

    public static string ToYaml(IEnumerable<PlanPoint> points) =>
        $"[{string.Join(", ", points.Select(point => FormattableString.Invariant($"[{point.X:F4}, {point.Y:F4}]")))}]";
}
