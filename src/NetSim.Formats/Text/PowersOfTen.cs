namespace NetSim.Formats;

/// <summary>The powers of ten that the fast paths for reading and writing short decimal numbers scale by.</summary>
internal static class PowersOfTen
{
    /// <summary>10⁰ to 10¹⁵, by their exponent. A double holds each of them exactly.</summary>
    public static readonly double[] Exact =
    [
        1,
        1e1,
        1e2,
        1e3,
        1e4,
        1e5,
        1e6,
        1e7,
        1e8,
        1e9,
        1e10,
        1e11,
        1e12,
        1e13,
        1e14,
        1e15,
    ];
}
