using System.Numerics;

namespace NetSim;

/// <summary>
/// Finds the position of an id among a fixed number of ids. This hash table needs a third of the memory of a
/// dictionary, which for the millions of ids in a flat EPANET model saves a good part of the time that loading takes.
/// </summary>
/// <param name="capacity">The most ids that will be added.</param>
internal sealed class IdIndex(int capacity)
{
    private const uint EmptySlot = 0;

    private readonly string[] ids = LargeArray.Of<string>(capacity);

    /// <summary>
    /// A table with open addressing. The low bits of a slot in use hold the position of an id plus one. One is added
    /// because 0 marks an empty slot. The high bits hold the high bits of the id's hash, so that a search seldom has to
    /// compare the text of a wrong id.
    /// </summary>
    private readonly uint[] slots = LargeArray.Of<uint>(SlotsFor(capacity));

    public int Count { get; private set; }

    public bool HasDuplicates { get; private set; }

    public IEnumerable<string> Ids => ids.Take(Count);

    /// <summary>The number of slots is a power of two, so this picks out the low bits.</summary>
    private uint LowBits => (uint)slots.Length - 1;

    public string this[int position] => ids[position];

    /// <summary>Gives an id the next position. A duplicate gets one too, but is found at its first position.</summary>
    public void Add(string id)
    {
        ref uint slot = ref SlotOf(id, out uint highBitsOfHash);
        ids[Count] = id;
        Count++;
        if (slot == EmptySlot)
        {
            slot = highBitsOfHash | (uint)Count;
        }
        else
        {
            HasDuplicates = true;
        }
    }

    /// <summary>The position of an id, or −1.</summary>
    public int Find(ReadOnlySpan<char> id) => PositionIn(SlotOf(id, out _));

    /// <summary>At most two thirds of the slots are in use, which keeps searches short.</summary>
    private static int SlotsFor(int capacity) =>
        (int)BitOperations.RoundUpToPowerOf2((uint)(capacity + (capacity / 2) + 2));

    private int PositionIn(uint slot) => (int)(slot & LowBits) - 1;

    /// <summary>The slot that holds an id, or else the empty slot where the id belongs.</summary>
    private ref uint SlotOf(ReadOnlySpan<char> id, out uint highBitsOfHash)
    {
        uint hash = (uint)string.GetHashCode(id);
        uint lowBits = LowBits;
        highBitsOfHash = hash & ~lowBits;
        uint place = hash & lowBits;
        while (true)
        {
            ref uint slot = ref slots[place];
            if (slot == EmptySlot || ((slot & ~lowBits) == highBitsOfHash && id.SequenceEqual(ids[PositionIn(slot)])))
            {
                return ref slot;
            }

            place = (place + 1) & lowBits;
        }
    }
}
