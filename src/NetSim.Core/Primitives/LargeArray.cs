using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace NetSim;

/// <summary>Touching fresh memory page by page can cost more than the work done in it. Huge pages, where Linux has them, take most of that away.</summary>
internal static partial class LargeArray
{
    public const int HugePage = 2 << 20;

    private const int AdviseHugePages = 14;

    /// <summary>A cleared array. The collector leaves one this large where it is, and advice about a place that it has left does no harm.</summary>
    public static T[] Of<T>(int length)
    {
        var array = new T[length];
        if ((long)length * Unsafe.SizeOf<T>() > HugePage)
        {
            Advise(Marshal.UnsafeAddrOfPinnedArrayElement(array, 0), (long)length * Unsafe.SizeOf<T>());
        }

        return array;
    }

    public static T[] Copy<T>(T[] source)
    {
        T[] copy = Of<T>(source.Length);
        Array.Copy(source, copy, source.Length);
        return copy;
    }

    public static void Advise(nint start, long bytes)
    {
        long first = (start + HugePage - 1) & -HugePage,
            end = (start + bytes) & -HugePage;
        if (OperatingSystem.IsLinux() && end > first)
        {
            _ = Advise((nint)first, (nuint)(end - first), AdviseHugePages);
        }
    }

    [LibraryImport("libc", EntryPoint = "madvise")]
    private static partial int Advise(nint address, nuint length, int advice);
}
