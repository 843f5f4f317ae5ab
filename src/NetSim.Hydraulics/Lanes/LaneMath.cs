using System.Runtime.CompilerServices;

namespace NetSim.Hydraulics;

/// <summary>
/// The logarithm and the exponential of a vector, from their series, good to 3 parts in 10^13. The framework's vector
/// versions are calls that handle every special value, and would take most of the time of a solve. These are inlined.
/// Each series is summed in separate groups of terms, which the processor can work on at the same time.
/// </summary>
internal static class LaneMath
{
    private const double Ln2 = 0.6931471805599453;

    /// <summary>The bits of the double 1.</summary>
    private const long OneBits = 0x3FF0_0000_0000_0000;

    /// <summary>The bits of the double √0.5.</summary>
    private const long RootHalfBits = 0x3FE6_A09E_667F_3BCD;

    private const long MantissaBits = 0x000F_FFFF_FFFF_FFFF;

    /// <summary>What a double's exponent field holds for an exponent of zero.</summary>
    private const int ExponentBias = 1023;

    /// <summary>
    /// 2^52. In a double of this size the last bit is worth 1, so the low bits of 2^52 + n hold the integer n. That
    /// converts between integers and doubles with an addition alone.
    /// </summary>
    private const double TwoTo52 = 4503599627370496;

    private const long TwoTo52Bits = 0x4330_0000_0000_0000;

    /// <summary>The exponential of a much larger argument would overflow.</summary>
    private const double LargestArgument = 700;

    /// <summary>With a = 2^k·m and m within a factor √2 of 1, ln a = k·ln 2 + 2·atanh((m − 1)/(m + 1)).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Log<T>(T a)
        where T : struct, ILanes<T>
    {
        // If the mantissa is √2 or more, this addition carries into the exponent. So k rises by 1 and m is halved,
        // which keeps m between √0.5 and √2.
        T shifted = T.AddBits(a, OneBits - RootHalfBits);
        T k = T.AddBits(T.ExponentDown(shifted), TwoTo52Bits) - T.Of(TwoTo52 + ExponentBias);
        T m = T.AddBits(T.AndBits(shifted, MantissaBits), RootHalfBits);

        // 2·atanh(s) = s·(2 + 2s²/3 + 2s⁴/5 + ...).
        T s = (m - T.Of(1)) / (m + T.Of(1));
        T s2 = s * s;
        T s4 = s2 * s2;
        T low = T.MulAdd(T.MulAdd(T.Of(2.0 / 7), s2, T.Of(2.0 / 5)), s4, T.MulAdd(T.Of(2.0 / 3), s2, T.Of(2)));
        T high = T.MulAdd(
            T.MulAdd(T.Of(2.0 / 15), s2, T.Of(2.0 / 13)),
            s4,
            T.MulAdd(T.Of(2.0 / 11), s2, T.Of(2.0 / 9))
        );
        return T.MulAdd(T.MulAdd(high, s4 * s4, low), s, k * T.Of(Ln2));
    }

    /// <summary>With a = k·ln 2 + r and r within ln 2 / 2 of 0, e^a = 2^k·e^r.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Exp<T>(T a)
        where T : struct, ILanes<T>
    {
        a = T.Min(T.Max(a, T.Of(-LargestArgument)), T.Of(LargestArgument));

        // Adding 2^52 rounds a/ln 2 to the whole number k, and leaves k with its bias in the low bits.
        T biased = T.MulAdd(a, T.Of(1 / Ln2), T.Of(TwoTo52 + ExponentBias));
        T r = T.MulAdd(biased - T.Of(TwoTo52 + ExponentBias), T.Of(-Ln2), a);

        // e^r = 1 + r + r²/2! + ... + r¹⁰/10!.
        T r2 = r * r;
        T r4 = r2 * r2;
        T low = T.MulAdd(T.MulAdd(T.Of(1.0 / 6), r, T.Of(0.5)), r2, r + T.Of(1));
        T middle = T.MulAdd(
            T.MulAdd(T.Of(1.0 / 5040), r, T.Of(1.0 / 720)),
            r2,
            T.MulAdd(T.Of(1.0 / 120), r, T.Of(1.0 / 24))
        );
        T high = T.MulAdd(T.Of(1.0 / 3628800), r2, T.MulAdd(T.Of(1.0 / 362880), r, T.Of(1.0 / 40320)));
        return T.MulAdd(T.MulAdd(high, r4, middle), r4, low) * T.ExponentUp(biased);
    }
}
