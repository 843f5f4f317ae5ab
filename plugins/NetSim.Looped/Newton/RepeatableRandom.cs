namespace NetSim.Looped;

/// <summary>
/// A linear congruential generator that always gives the same sequence, so that every run of a solve takes the same
/// path.
/// </summary>
internal sealed class RepeatableRandom
{
    private const uint Seed = 1;
    private const uint Multiplier = 1_664_525;
    private const uint Increment = 1_013_904_223;

    /// <summary>The low bits of such a generator repeat quickly, so only this many of the high bits are used.</summary>
    private const int UsedBits = 24;

    private uint state = Seed;

    public void Restart() => state = Seed;

    /// <summary>A whole number from 0 up to, but not including, <paramref name="count"/>.</summary>
    public int Next(int count)
    {
        state = (state * Multiplier) + Increment;
        ulong highBits = state >> (32 - UsedBits);
        return (int)((highBits * (ulong)count) >> UsedBits);
    }
}
