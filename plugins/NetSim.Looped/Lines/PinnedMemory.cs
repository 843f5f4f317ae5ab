using System.Runtime.InteropServices;

namespace NetSim.Looped;

/// <summary>Hands out aligned doubles that never move, and that live as long as this object does.</summary>
internal sealed unsafe class PinnedMemory(long expectedDoubles)
{
    private const int CacheLine = 64;
    private const int LargestSlab = 32 << 20;

    private readonly List<Slab> slabs = [];
    private readonly long expected = expectedDoubles;
    private long stillExpected = expectedDoubles;
    private double* next;
    private long left;

    /// <summary>The values are not cleared. Past what was expected, slabs grow fast, so that most come in huge pages.</summary>
    public double* Take(long doubles)
    {
        doubles = (doubles + 7) & ~7L;
        if (doubles > left)
        {
            AddSlab(Math.Max(doubles, Math.Min(Math.Max(stillExpected, 4 * (expected - stillExpected)), LargestSlab)));
        }

        double* taken = next;
        next += doubles;
        (left, stillExpected) = (left - doubles, stillExpected - doubles);
        return taken;
    }

    private void AddSlab(long doubles)
    {
        long alignment = doubles * sizeof(double) >= LargeArray.HugePage ? LargeArray.HugePage : CacheLine,
            bytes = ((doubles * sizeof(double)) + alignment - 1) & -alignment;
        slabs.Add(new Slab(bytes, alignment));
        next = slabs[^1].Start;
        left = bytes / sizeof(double);
        LargeArray.Advise((nint)next, bytes);
    }

    /// <summary>Native, because a large array sets off a full collection, which on a farm of fields takes longer than three sweeps.</summary>
    private sealed class Slab
    {
        /// <summary>Up to this many bytes in all, the collector is not told of them.</summary>
        private const long Untold = 64 << 20;

        private static long outstanding;

        private readonly long bytes;
        private readonly bool isTold;

        public Slab(long bytes, long alignment)
        {
            Start = (double*)NativeMemory.AlignedAlloc((nuint)bytes, (nuint)alignment);
            (this.bytes, isTold) = (bytes, Interlocked.Add(ref outstanding, bytes) > Untold);
            if (isTold)
            {
                GC.AddMemoryPressure(bytes);
            }
        }

        ~Slab()
        {
            NativeMemory.AlignedFree(Start);
            Interlocked.Add(ref outstanding, -bytes);
            if (isTold)
            {
                GC.RemoveMemoryPressure(bytes);
            }
        }

        public double* Start { get; }
    }
}
