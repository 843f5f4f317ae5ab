using System.Runtime.InteropServices;

namespace NetSim.Looped;

/// <summary>Hands out aligned doubles that never move, and that live as long as this object does.</summary>
internal sealed unsafe partial class PinnedMemory(long expectedDoubles)
{
    private const int CacheLine = 64;
    private const int HugePage = 2 << 20;
    private const int LargestSlab = 32 << 20;
    private const int AdviseHugePages = 14;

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

    [LibraryImport("libc", EntryPoint = "madvise")]
    private static partial int Advise(nint address, nuint length, int advice);

    private void AddSlab(long doubles)
    {
        // Touching fresh memory page by page costs more than solving on it. Huge pages, where Linux has them, take most of that away.
        bool huge = OperatingSystem.IsLinux() && doubles * sizeof(double) >= HugePage;
        long alignment = huge ? HugePage : CacheLine, bytes = ((doubles * sizeof(double)) + alignment - 1) & -alignment;
        double[] slab = GC.AllocateUninitializedArray<double>((int)((bytes + alignment) / sizeof(double)), pinned: true);
        slabs.Add(slab);
        next = (double*)((Marshal.UnsafeAddrOfPinnedArrayElement(slab, 0) + alignment - 1) & -alignment);
        left = bytes / sizeof(double);
        if (huge)
        {
            _ = Advise((nint)next, (nuint)bytes, AdviseHugePages);
        }
    }
}
