namespace NetSim.Hydraulics;

/// <summary>A plugin's law, which gives values alone, with the slope that Newton's method needs.</summary>
internal sealed class CustomCurve(Func<double, double> law, double least)
{
    /// <summary>The share of the argument over which the slope is taken. It affects how fast a solve converges, and not to what.</summary>
    private const double Step = 1e-6;

    private readonly double leastSlope = law(least) / least;

    /// <summary>Under the least argument it is a straight line through zero, where many formulas would divide by nothing.</summary>
    public double At(double argument, out double slope)
    {
        if (!(argument > least && argument < double.MaxValue / 2))
        {
            slope = leastSlope;
            return slope * argument;
        }

        double value = law(argument);
        slope = Math.Max((law(argument * (1 + Step)) - value) / (argument * Step), 0);
        return value;
    }

    /// <summary>An argument at which the law has this value, searched for outwards from a guess. Infinite where it never gets there.</summary>
    public double Inverse(double value, double guess)
    {
        (double low, double high) = (0, guess);
        for (; law(high) < value; (low, high) = (high, 2 * high))
        {
            if (high > 1e3 * guess)
            {
                return double.PositiveInfinity;
            }
        }

        while (high - low > 1e-10 * high && high > least)
        {
            double middle = (low + high) / 2;
            (low, high) = law(middle) < value ? (middle, high) : (low, middle);
        }

        return high;
    }
}
