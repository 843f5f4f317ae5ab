namespace NetSim;

/// <summary>
/// Hands out room for the levels of outlets from a few large arrays, to any thread. With an array for each row the
/// collector would copy them all, and the fresh small pages would cost more than working out the levels does.
/// </summary>
/// <param name="largestSlab">The most levels in one array, unless a single row needs more.</param>
internal sealed class LevelStore(int largestSlab = 1 << 20)
{
    /// <summary>A small farm needs no more than this.</summary>
    private const int SmallestSlab = 1024;

    /// <summary>Each array is this many times the one before, so that a large farm soon has the largest.</summary>
    private const int Growth = 32;

    private readonly Lock gate = new();
    private double[] slab = [];
    private int used;

    public Levels Take(int count)
    {
        lock (gate)
        {
            if (count > slab.Length - used)
            {
                int size = Math.Clamp(Growth * slab.Length, SmallestSlab, largestSlab);
                slab = LargeArray.Of<double>(Math.Max(count, size));
                used = 0;
            }

            var levels = new Levels(slab, used, count);
            used += count;
            return levels;
        }
    }
}
