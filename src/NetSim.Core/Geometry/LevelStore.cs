namespace NetSim;

/// <summary>
/// Provides the memory for the levels of outlets, as slices of a few large arrays (slabs). Any thread may call it. If
/// each row had a small array of its own, the garbage collector would copy them all, and touching that much fresh
/// memory in small pages would take longer than working out the levels.
/// </summary>
/// <param name="largestSlab">The most levels in one array, unless a single row needs more.</param>
internal sealed class LevelStore(int largestSlab = 1 << 20)
{
    /// <summary>The number of levels in the first array, which is all that a small farm needs.</summary>
    private const int SmallestSlab = 1024;

    /// <summary>
    /// Each array is this many times as long as the one before, so that a large farm soon reaches the largest size.
    /// </summary>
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
