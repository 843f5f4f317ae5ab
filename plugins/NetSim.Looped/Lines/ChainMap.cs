namespace NetSim.Looped;

/// <summary>
/// Where each node, or each edge, of a circuit has gone when its <see cref="Chains"/> were condensed: either into a
/// line, or kept as a node or an edge of the condensed circuit.
/// </summary>
internal sealed class ChainMap
{
    private const int Kept = -1;

    /// <summary>The line that each has gone into, or <see cref="Kept"/>.</summary>
    public readonly int[] Lines;

    /// <summary>
    /// The position of each in its line or, if it is kept, its index in the condensed circuit. An edge that points
    /// towards its line's inlet has the bitwise complement of its position, which is negative and needs no second
    /// array.
    /// </summary>
    public readonly int[] Places;

    public ChainMap(int count)
    {
        Lines = LargeArray.Of<int>(count);
        Places = LargeArray.Of<int>(count);
        Array.Fill(Lines, Kept);
    }

    public bool IsInChain(int index) => Lines[index] != Kept;

    public void PutInLine(int index, int line, int place)
    {
        Lines[index] = line;
        Places[index] = place;
    }

    /// <summary>
    /// Numbers all that no chain has taken, in order. Returns the original index for each new number.
    /// </summary>
    public int[] NumberKept()
    {
        var kept = new List<int>();
        for (int index = 0; index < Lines.Length; index++)
        {
            if (Lines[index] == Kept)
            {
                Places[index] = kept.Count;
                kept.Add(index);
            }
        }

        return kept.ToArray();
    }
}
