using System.Runtime.InteropServices;

namespace NetSim.Looped;

/// <summary>
/// One allocation outside the managed heap. A managed array of this size would set off a full garbage collection. On a
/// farm of fields, that takes longer than three Newton steps along all the lines.
/// </summary>
internal sealed unsafe class NativeSlab : IDisposable
{
    /// <summary>
    /// Up to this many bytes in all, slabs are not reported to the garbage collector as memory pressure, because a
    /// report can set off a collection too. Beyond it they are reported, so that slabs which nobody disposes cannot
    /// pile up.
    /// </summary>
    private const long UnreportedBytes = 64 << 20;

    /// <summary>The size of all the slabs in the process that have not been freed.</summary>
    private static long outstandingBytes;

    private readonly long bytes;
    private readonly bool isReported;

    /// <summary>Zero once the slab is freed.</summary>
    private nint address;

    public NativeSlab(long bytes, long alignment)
    {
        address = (nint)NativeMemory.AlignedAlloc((nuint)bytes, (nuint)alignment);
        this.bytes = bytes;
        long total = Interlocked.Add(ref outstandingBytes, bytes);
        isReported = total > UnreportedBytes;
        if (isReported)
        {
            GC.AddMemoryPressure(bytes);
        }
    }

    /// <summary>The fallback for a session that nobody disposes.</summary>
    ~NativeSlab() => Free();

    public double* Start => (double*)address;

    public void Dispose()
    {
        Free();
        GC.SuppressFinalize(this);
    }

    private void Free()
    {
        // Only one caller can take the address, however many times and from however many threads this is called.
        nint taken = Interlocked.Exchange(ref address, 0);
        if (taken == 0)
        {
            return;
        }

        NativeMemory.AlignedFree((void*)taken);
        Interlocked.Add(ref outstandingBytes, -bytes);
        if (isReported)
        {
            GC.RemoveMemoryPressure(bytes);
        }
    }
}
