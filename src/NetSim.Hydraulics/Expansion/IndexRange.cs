using System.Collections;

namespace NetSim.Hydraulics;

/// <summary>Consecutive indexes, such as those of the lines of one block.</summary>
public readonly record struct IndexRange : IEnumerable<int>
{
    internal IndexRange(int start, int count)
    {
        Start = start;
        Count = count;
    }

    public int Start { get; }

    public int Count { get; }

    /// <summary>The index after the last.</summary>
    public int End => Start + Count;

    public IEnumerator<int> GetEnumerator()
    {
        for (int index = Start; index < End; index++)
        {
            yield return index;
        }
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
