using System.Runtime.InteropServices;

namespace NetSim.Looped;

/// <summary>Hands out aligned doubles that never move, and that live as long as this object does.</summary>
internal sealed unsafe class PinnedMemory(long expectedDoubles)
{
    private const int CacheLine = 64;
    private const int LargestSlab = 32 << 20;

    private readonly List<double[]> slabs = [];
    private long stillExpected = expectedDoubles;
    private double* next;
    private long left;

    /// <summary>The values are not cleared.</summary>
    public double* Take(long doubles)
    {
        doubles = (doubles + 7) & ~7L;
        if (doubles > left)
        {
            AddSlab(Math.Max(doubles, Math.Min(stillExpected, LargestSlab)));
        }

        double* taken = next;
        next += doubles;
        (left, stillExpected) = (left - doubles, stillExpected - doubles);
        return taken;
    }

    private void AddSlab(long doubles)
    {
        long alignment = doubles * sizeof(double) >= LargeArray.HugePage ? LargeArray.HugePage : CacheLine, bytes = ((doubles * sizeof(double)) + alignment - 1) & -alignment;
        double[] slab = GC.AllocateUninitializedArray<double>((int)((bytes + alignment) / sizeof(double)), pinned: true);
        slabs.Add(slab);
        next = (double*)((Marshal.UnsafeAddrOfPinnedArrayElement(slab, 0) + alignment - 1) & -alignment);
        left = bytes / sizeof(double);
        LargeArray.Advise((nint)next, bytes);
    }
}
