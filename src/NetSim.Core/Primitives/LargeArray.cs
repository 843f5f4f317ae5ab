using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace NetSim;

/// <summary>
/// Allocates arrays of many megabytes so that they are quick to fill. The system hands out fresh memory one small
/// page at a time, when each page is first touched, and that can cost more than the work done in the array. Asking
/// Linux for huge pages takes most of that cost away. On other systems these are ordinary arrays.
/// </summary>
internal static partial class LargeArray
{
    /// <summary>The size of a huge page in bytes: 2 MiB.</summary>
    public const int HugePage = 2 << 20;

    /// <summary>The value of MADV_HUGEPAGE, the advice that asks Linux for huge pages.</summary>
    private const int UseHugePages = 14;

    /// <summary>A cleared array, on huge pages if it is large enough.</summary>
    public static T[] Of<T>(int length)
    {
        var array = new T[length];
        long bytes = (long)length * Unsafe.SizeOf<T>();
        if (bytes > HugePage)
        {
            // The array needs no pinning. The garbage collector leaves an array this large where it is, and if the
            // array did move, advice about its old address would do no harm.
            Advise(Marshal.UnsafeAddrOfPinnedArrayElement(array, 0), bytes);
        }

        return array;
    }

    public static T[] Copy<T>(T[] source)
    {
        T[] copy = Of<T>(source.Length);
        Array.Copy(source, copy, source.Length);
        return copy;
    }

    /// <summary>
    /// Asks for huge pages for a range of memory. The parts at either end that do not fill a whole huge page are left
    /// out.
    /// </summary>
    public static void Advise(nint start, long bytes)
    {
        // The page size is a power of two, so masking with its negative rounds an address down to a page boundary.
        long firstBoundary = (start + HugePage - 1) & -HugePage;
        long lastBoundary = (start + bytes) & -HugePage;
        if (OperatingSystem.IsLinux() && lastBoundary > firstBoundary)
        {
            // A refusal costs only speed, so the result is not checked.
            _ = AdviseLinux((nint)firstBoundary, (nuint)(lastBoundary - firstBoundary), UseHugePages);
        }
    }

    [LibraryImport("libc", EntryPoint = "madvise")]
    private static partial int AdviseLinux(nint address, nuint length, int advice);
}
