using System.Buffers;
using System.IO.MemoryMappedFiles;

namespace NetSim.Formats;

/// <summary>
/// Lets a large file be read in place, where the system has it cached. That saves copying the file into fresh memory.
/// Nothing may touch the bytes after disposal, because the memory is then gone.
/// </summary>
internal sealed unsafe class MappedFile : MemoryManager<byte>
{
    private readonly MemoryMappedViewAccessor view;
    private readonly byte* start;
    private readonly int length;

    /// <param name="stream">The open file. The caller may close it afterwards, since the view outlives it.</param>
    public MappedFile(FileStream stream)
    {
        // A capacity of zero maps the file at its present size.
        using var map = MemoryMappedFile.CreateFromFile(
            stream,
            mapName: null,
            capacity: 0,
            MemoryMappedFileAccess.Read,
            HandleInheritability.None,
            leaveOpen: true
        );
        length = (int)stream.Length;
        view = map.CreateViewAccessor(offset: 0, length, MemoryMappedFileAccess.Read);
        start = (byte*)view.SafeMemoryMappedViewHandle.DangerousGetHandle() + view.PointerOffset;
    }

    public override Span<byte> GetSpan() => new(start, length);

    /// <summary>The garbage collector never moves mapped memory, so pinning only has to give the address.</summary>
    public override MemoryHandle Pin(int elementIndex = 0) => new(start + elementIndex);

    public override void Unpin() { }

    protected override void Dispose(bool disposing) => view.Dispose();
}
