namespace NetSim;

/// <summary>
/// Finds ids among a fixed number of them. It needs a third of the memory of a dictionary, which for the millions of ids in a
/// flat EPANET model is a good part of the time that loading takes.
/// </summary>
internal sealed class IdIndex(int capacity)
{
    private readonly string[] ids = LargeArray.Of<string>(capacity);

    /// <summary>Open addressing. Each slot has a position plus one, under the top bits of its id's hash, or zero.</summary>
    private readonly uint[] slots = LargeArray.Of<uint>(
        (int)System.Numerics.BitOperations.RoundUpToPowerOf2((uint)(capacity + (capacity / 2) + 2))
    );

    public int Count { get; private set; }

    public bool HasDuplicates { get; private set; }

    public IEnumerable<string> Ids => ids.Take(Count);

    public string this[int position] => ids[position];

    /// <summary>A duplicate gets a position too, and is found at the first one.</summary>
    public void Add(string id)
    {
        ref uint slot = ref Slot(id, out uint tag);
        HasDuplicates |= slot != 0;
        ids[Count++] = id;
        slot = slot == 0 ? tag | (uint)Count : slot;
    }

    public int Find(ReadOnlySpan<char> id) => (int)(Slot(id, out _) & (uint)(slots.Length - 1)) - 1;

    private ref uint Slot(ReadOnlySpan<char> id, out uint tag)
    {
        uint hash = (uint)string.GetHashCode(id),
            mask = (uint)slots.Length - 1;
        tag = hash & ~mask;
        for (uint at = hash & mask; ; at = (at + 1) & mask)
        {
            ref uint slot = ref slots[at];
            if (slot == 0 || ((slot & ~mask) == tag && id.SequenceEqual(ids[(slot & mask) - 1])))
            {
                return ref slot;
            }
        }
    }
}
