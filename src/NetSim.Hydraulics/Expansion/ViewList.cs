using System.Collections;

namespace NetSim.Hydraulics;

/// <summary>A list that stores nothing, and makes a view of each item when that item is asked for.</summary>
internal sealed class ViewList<T>(int count, Func<int, T> viewOf) : IReadOnlyList<T>
{
    public int Count => count;

    public T this[int index]
    {
        get
        {
            ArgumentOutOfRangeException.ThrowIfNegative(index);
            ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(index, count);
            return viewOf(index);
        }
    }

    public IEnumerator<T> GetEnumerator()
    {
        for (int index = 0; index < count; index++)
        {
            yield return viewOf(index);
        }
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
