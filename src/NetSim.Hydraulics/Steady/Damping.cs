namespace NetSim.Hydraulics;

/// <summary>
/// Shortened steps for an iteration that has stalled. Where the slope of a law jumps, full steps can go back and forth
/// for ever. The fractions of a step come from the golden ratio and do not repeat, so the shortened steps cannot fall
/// into a cycle of their own.
/// </summary>
public static class Damping
{
    private const double InverseGoldenRatio = 0.618034;

    /// <summary>A number from 0 to under 1. Successive iterations spread evenly over that range.</summary>
    public static double Scattered(int iteration) => iteration * InverseGoldenRatio % 1;

    /// <summary>The fraction of its step that an iteration should take, from 0.2 to under 1.</summary>
    public static double Fraction(int iteration) => 0.2 + (0.8 * Scattered(iteration));
}
