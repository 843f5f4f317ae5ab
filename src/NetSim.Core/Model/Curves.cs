namespace NetSim;

/// <summary>A point of a curve. The property that holds the curve says what X and Y are.</summary>
public readonly record struct CurvePoint(double X, double Y);

/// <summary>Reads values from curves that are given as points.</summary>
public static class Curves
{
    /// <summary>The Y at an X, on straight lines between the points. The first and last lines are carried on.</summary>
    /// <param name="points">Two or more points, in order of rising X.</param>
    /// <param name="x">Where to read the curve.</param>
    public static double Interpolate(ReadOnlySpan<CurvePoint> points, double x) => Interpolate(points, x, out _);

    /// <summary>The Y at an X, on straight lines between the points. The first and last lines are carried on.</summary>
    /// <param name="points">Two or more points, in order of rising X.</param>
    /// <param name="x">Where to read the curve.</param>
    /// <param name="slope">dY/dX there. At a point of the curve, it is the slope of the line before the point.</param>
    public static double Interpolate(ReadOnlySpan<CurvePoint> points, double x, out double slope)
    {
        int low = 0;
        int high = points.Length - 1;
        while (high - low > 1)
        {
            int middle = (low + high) / 2;
            if (x <= points[middle].X)
            {
                high = middle;
            }
            else
            {
                low = middle;
            }
        }

        slope = (points[high].Y - points[low].Y) / (points[high].X - points[low].X);
        return points[low].Y + (slope * (x - points[low].X));
    }

    /// <summary>The exponent C of H = A − B·Q^C through three points of a pump, the first at zero flow.</summary>
    internal static double PumpExponent(ReadOnlySpan<CurvePoint> points)
    {
        double shutoffHead = points[0].Y;
        double ratioOfDrops = (shutoffHead - points[2].Y) / (shutoffHead - points[1].Y);
        double ratioOfFlows = points[2].X / points[1].X;
        return Math.Log(ratioOfDrops) / Math.Log(ratioOfFlows);
    }
}
