namespace NetSim.SprinklerDesign;

/// <summary>Turns quotients into counts of days, sets and spacings, without being misled by rounding.</summary>
internal static class Counting
{
    /// <summary>Two values that differ by less than this share differ by rounding alone.</summary>
    public const double Rounding = 1e-9;

    /// <summary>An absurd brief gets this count at most, so that the count fits an integer.</summary>
    private const double LargestCount = 1e8;

    /// <summary>Rounds down, except where a quotient misses the next whole number by rounding alone.</summary>
    public static int RoundDown(double quotient) => (int)Math.Min(quotient * (1 + Rounding), LargestCount);

    /// <summary>Whether a value is over a positive limit by more than rounding.</summary>
    public static bool Exceeds(double value, double limit) => value > limit * (1 + Rounding);
}
