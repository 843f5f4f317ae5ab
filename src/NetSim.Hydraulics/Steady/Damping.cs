namespace NetSim.Hydraulics;

/// <summary>For iterations that have stalled. Shares from the golden ratio never repeat, and so cannot fall into a cycle of their own.</summary>
internal static class Damping
{
    /// <summary>From 0 to under 1.</summary>
    public static double Scattered(int round) => round * 0.618034 % 1;

    /// <summary>The share of a step to take.</summary>
    public static double Fraction(int round) => 0.2 + (0.8 * Scattered(round));
}
