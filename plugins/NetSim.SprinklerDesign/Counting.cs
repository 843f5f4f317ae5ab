namespace NetSim.SprinklerDesign;

/// <summary>
/// Turns quotients into counts of days, sets and spacings, without being misled by floating-point error.
/// </summary>
internal static class Counting
{
    /// <summary>A difference of less than this share between two values is taken as floating-point error.</summary>
    public const double Rounding = 1e-9;

    /// <summary>Caps every count, so that even the counts of an absurd brief fit an integer.</summary>
    private const double LargestCount = 1e8;

    /// <summary>
    /// Rounds down, but takes a quotient such as 2.9999999999 as the whole number that it misses only by floating-point
    /// error.
    /// </summary>
    public static int RoundDown(double quotient) => (int)Math.Min(quotient * (1 + Rounding), LargestCount);

    /// <summary>Whether a value is over a positive limit by more than floating-point error.</summary>
    public static bool Exceeds(double value, double limit) => value > limit * (1 + Rounding);
}
