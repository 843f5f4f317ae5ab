using System.Runtime.CompilerServices;

namespace NetSim.DripStudies;

/// <summary>
/// Random numbers by the SplitMix64 generator, so that a seed gives the same draws on every machine and in every
/// version. Each irrigator in each draw has a sequence of its own, so any draw can be made without those before it.
/// <para>
/// Two numbers are drawn for every outlet of every draw. The generator is a struct with inlined methods, so that such a
/// loop can keep it in registers. Pass it by reference, because a copy repeats the numbers of the original.
/// </para>
/// </summary>
internal struct SeededRandom
{
    /// <summary>The step of the generator's state, which is 2⁶⁴ over the golden ratio.</summary>
    private const ulong Increment = 0x9E37_79B9_7F4A_7C15;

    /// <summary>The number of random bits that a double can hold.</summary>
    private const int FractionBits = 53;

    private ulong state;
    private double spareNormal;
    private bool hasSpareNormal;

    public SeededRandom(int seed, int draw, int irrigator)
    {
        state = Scramble((ulong)seed + Increment);
        state = Scramble(state + (ulong)draw);
        state = Scramble(state + (ulong)irrigator);
    }

    /// <summary>A number from 0 up to, but not including, 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Uniform()
    {
        state += Increment;

        // A signed integer is converted to a double faster than an unsigned one is.
        long topBits = (long)(Scramble(state) >> (64 - FractionBits));
        return topBits * (1.0 / (1L << FractionBits));
    }

    /// <summary>
    /// A number from the standard normal distribution, by Marsaglia's polar method. The method turns a random point
    /// inside the unit circle into two such numbers, and the second is kept for the next call.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Normal()
    {
        if (hasSpareNormal)
        {
            hasSpareNormal = false;
            return spareNormal;
        }

        while (true)
        {
            double x = (2 * Uniform()) - 1;
            double y = (2 * Uniform()) - 1;
            double radiusSquared = (x * x) + (y * y);
            if (radiusSquared is < 1 and > 0)
            {
                double scale = Math.Sqrt(-2 * Math.Log(radiusSquared) / radiusSquared);
                spareNormal = y * scale;
                hasSpareNormal = true;
                return x * scale;
            }
        }
    }

    /// <summary>Spreads every bit of a value over all 64. The shifts and factors are those of SplitMix64.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Scramble(ulong value)
    {
        value = (value ^ (value >> 30)) * 0xBF58_476D_1CE4_E5B9;
        value = (value ^ (value >> 27)) * 0x94D0_49BB_1331_11EB;
        return value ^ (value >> 31);
    }
}
