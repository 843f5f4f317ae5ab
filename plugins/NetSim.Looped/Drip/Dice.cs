namespace NetSim.Looped;

/// <summary>SplitMix64, so that a seed gives the same draws on every machine and version, and any draw can be made on its own.</summary>
internal sealed class Dice
{
    private const ulong Golden = 0x9E37_79B9_7F4A_7C15;

    private ulong state;
    private double spare = double.NaN;

    public Dice(int seed, int draw, int stream) =>
        state = Mix(Mix(Mix((ulong)seed + Golden) + (ulong)draw) + (ulong)stream);

    /// <summary>From 0 to under 1.</summary>
    public double Uniform() => (long)(Mix(state += Golden) >> 11) * (1.0 / (1L << 53));

    /// <summary>Standard normal, by Marsaglia's polar method.</summary>
    public double Normal()
    {
        double normal = spare;
        spare = double.NaN;
        while (double.IsNaN(normal))
        {
            double x = (2 * Uniform()) - 1,
                y = (2 * Uniform()) - 1,
                square = (x * x) + (y * y);
            if (square is < 1 and > 0)
            {
                double scale = Math.Sqrt(-2 * Math.Log(square) / square);
                (normal, spare) = (x * scale, y * scale);
            }
        }

        return normal;
    }

    private static ulong Mix(ulong value)
    {
        value = (value ^ (value >> 30)) * 0xBF58_476D_1CE4_E5B9;
        value = (value ^ (value >> 27)) * 0x94D0_49BB_1331_11EB;
        return value ^ (value >> 31);
    }
}
