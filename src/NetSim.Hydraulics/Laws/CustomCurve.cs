namespace NetSim.Hydraulics;

/// <summary>
/// Wraps a plugin's law of friction or of outlet flow. The plugin gives only values, so this class adds the slope that
/// Newton's method needs, and the inverse.
/// </summary>
/// <param name="law">The plugin's function.</param>
/// <param name="leastArgument">Below this, <c>At</c> does not call the law, which might divide by zero.</param>
internal sealed class CustomCurve(Func<double, double> law, double leastArgument)
{
    /// <summary>
    /// The step of the finite difference that gives the slope, as a share of the argument. It affects how fast a solve
    /// converges, and not the result.
    /// </summary>
    private const double SlopeStep = 1e-6;

    /// <summary>The search for an inverse gives up at this many times its first guess.</summary>
    private const double WidestSearch = 1e3;

    private const double InverseTolerance = 1e-10;

    private readonly double slopeNearZero = law(leastArgument) / leastArgument;

    /// <summary>The law's value. Below the least argument the curve is a straight line through zero.</summary>
    public double At(double argument, out double slope)
    {
        // A diverging iteration may pass NaN or infinity, and the plugin is not called with those either.
        bool isInRange = argument > leastArgument && argument < double.MaxValue / 2;
        if (!isInRange)
        {
            slope = slopeNearZero;
            return slope * argument;
        }

        double value = law(argument);
        double growth = law(argument * (1 + SlopeStep)) - value;
        slope = Math.Max(growth / (argument * SlopeStep), 0);
        return value;
    }

    /// <summary>An argument at which the law has this value, or infinity if the law never gets there.</summary>
    public double Inverse(double value, double guess)
    {
        double low = 0;
        double high = guess;
        while (law(high) < value)
        {
            if (high > WidestSearch * guess)
            {
                return double.PositiveInfinity;
            }

            low = high;
            high = 2 * high;
        }

        while (high - low > InverseTolerance * high && high > leastArgument)
        {
            double middle = (low + high) / 2;
            if (law(middle) < value)
            {
                low = middle;
            }
            else
            {
                high = middle;
            }
        }

        return high;
    }
}
