namespace NetSim.Hydraulics;

/// <summary>A plugin's law, which gives values alone, together with the slope that Newton's method needs.</summary>
/// <param name="law">The plugin's function.</param>
/// <param name="leastArgument">Below this, the law is not asked, because many formulas would divide by zero.</param>
internal sealed class CustomCurve(Func<double, double> law, double leastArgument)
{
    /// <summary>
    /// The slope is taken over this share of the argument. It affects how fast a solve converges, and not the result.
    /// </summary>
    private const double SlopeStep = 1e-6;

    /// <summary>The search for an inverse gives up at this many times its first guess.</summary>
    private const double WidestSearch = 1e3;

    private const double InverseTolerance = 1e-10;

    private readonly double slopeNearZero = law(leastArgument) / leastArgument;

    /// <summary>The law's value. Below the least argument the curve is a straight line through zero.</summary>
    public double At(double argument, out double slope)
    {
        // An iteration that has run away may pass NaN or infinity, and a plugin is not asked about those either.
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
