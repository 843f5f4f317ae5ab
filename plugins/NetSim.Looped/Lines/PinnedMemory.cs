namespace NetSim.Looped;

/// <summary>
/// Hands out aligned blocks of doubles that never move. The blocks are cut from a few large slabs, and are all freed
/// together: on disposal, or by the collector some time after this object is last used.
/// </summary>
/// <param name="expectedDoubles">How many doubles will be taken in all, as far as the caller knows.</param>
internal sealed unsafe class PinnedMemory(long expectedDoubles) : IDisposable
{
    private const int CacheLineBytes = 64;
    private const long DoublesInCacheLine = CacheLineBytes / sizeof(double);

    /// <summary>A slab is larger than this many doubles only where a single block needs it to be.</summary>
    private const int LargestSlab = 32 << 20;

    /// <summary>
    /// A new slab holds at least this many times what has been taken so far. If more is taken than was expected, the
    /// slabs therefore grow fast, and most of the memory lies in slabs that are large enough for the operating system's
    /// huge pages.
    /// </summary>
    private const int GrowthFactor = 4;

    private readonly List<NativeSlab> slabs = [];
    private long takenDoubles;
    private double* nextBlock;
    private long doublesLeftInSlab;

    /// <summary>The doubles that a block uses up. Every block starts on a cache line, as vector loads prefer.</summary>
    public static long PaddedSize(long doubles) => RoundUp(doubles, DoublesInCacheLine);

    /// <summary>Gives a block whose values are not cleared.</summary>
    public double* Take(long doubles)
    {
        long size = PaddedSize(doubles);
        if (size > doublesLeftInSlab)
        {
            long wanted = Math.Max(expectedDoubles - takenDoubles, GrowthFactor * takenDoubles);
            AddSlab(Math.Max(size, Math.Min(wanted, LargestSlab)));
        }

        double* block = nextBlock;
        nextBlock += size;
        doublesLeftInSlab -= size;
        takenDoubles += size;
        return block;
    }

    /// <summary>
    /// Frees every block. The owner must see to it that no pointer to a block is followed afterwards.
    /// </summary>
    public void Dispose()
    {
        foreach (NativeSlab slab in slabs)
        {
            slab.Dispose();
        }

        doublesLeftInSlab = 0;
    }

    private static long RoundUp(long size, long powerOfTwo) => (size + powerOfTwo - 1) & -powerOfTwo;

    private void AddSlab(long doubles)
    {
        long neededBytes = doubles * sizeof(double);
        long alignment = neededBytes >= LargeArray.HugePage ? LargeArray.HugePage : CacheLineBytes;
        long bytes = RoundUp(neededBytes, alignment);
        var slab = new NativeSlab(bytes, alignment);
        slabs.Add(slab);
        nextBlock = slab.Start;
        doublesLeftInSlab = bytes / sizeof(double);
        LargeArray.Advise((nint)slab.Start, bytes);
    }
}
