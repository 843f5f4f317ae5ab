namespace NetSim.Looped;

/// <summary>
/// Where each node, or each edge, of a circuit has gone when its <see cref="Chains"/> were condensed: either into a
/// line, or kept as a node or an edge of the condensed circuit.
/// </summary>
internal sealed class ChainMap
{
    private const int Kept = -1;

    /// <summary>For each node or edge, the line that it has gone into, or <see cref="Kept"/>.</summary>
    public readonly int[] Lines;

    /// <summary>
    /// For each node or edge, its position in its line or, if it is kept, its index in the condensed circuit. For an
    /// edge that points towards its line's inlet, the entry is <c>~position</c>. That is negative, so the sign gives
    /// the direction without a second array.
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
    /// Gives each kept node or edge its index in the condensed circuit, in the original order. Returns the original
    /// index for each new index.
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
