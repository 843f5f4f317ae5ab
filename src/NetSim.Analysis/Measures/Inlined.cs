using System.Runtime.CompilerServices;

namespace NetSim.Analysis;

/// <summary>
/// The lesser and the greater of two numbers, for loops over every outlet. Code that is compiled ahead of time would
/// make a call for each Math.Min. If the new value is NaN, the extreme so far is kept.
/// </summary>
internal static class Inlined
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Min(double value, double leastSoFar) => value < leastSoFar ? value : leastSoFar;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Max(double value, double mostSoFar) => value > mostSoFar ? value : mostSoFar;
}
