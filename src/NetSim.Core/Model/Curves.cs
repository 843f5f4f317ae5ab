namespace NetSim;

/// <summary>Reads values from curves that are given as points.</summary>
public static class Curves
{
    /// <summary>The value at x on straight lines through two or more points in order of X.</summary>
    public static double Interpolate(ReadOnlySpan<CurvePoint> points, double x) => Interpolate(points, x, out _);

    /// <summary>Straight lines through two or more points in order of X, with the end segments carried on.</summary>
    public static double Interpolate(ReadOnlySpan<CurvePoint> points, double x, out double slope)
    {
        int low = 0,
            high = points.Length - 1;
        while (high - low > 1)
        {
            int middle = (low + high) / 2;
            (low, high) = x <= points[middle].X ? (low, middle) : (middle, high);
        }

        slope = (points[high].Y - points[low].Y) / (points[high].X - points[low].X);
        return points[low].Y + (slope * (x - points[low].X));
    }

    /// <summary>The exponent C of H = A − B·Q^C through three points, the first at zero flow.</summary>
    internal static double PumpExponent(ReadOnlySpan<CurvePoint> points) =>
        Math.Log((points[0].Y - points[2].Y) / (points[0].Y - points[1].Y)) / Math.Log(points[2].X / points[1].X);
}
