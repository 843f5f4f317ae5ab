using System.Collections;

namespace NetSim;

/// <summary>Elements in the order they were added, which can also be looked up by id. Ids are case-sensitive.</summary>
public sealed class ElementList<T> : IReadOnlyList<T>
    where T : Element
{
    private readonly T[] elements;
    private readonly Dictionary<string, int> indexes;

    internal ElementList(List<T> elements)
    {
        this.elements = [.. elements];
        indexes = new Dictionary<string, int>(elements.Count);
        for (int index = 0; index < elements.Count; index++)
        {
            HasDuplicates |= !indexes.TryAdd(elements[index].Id ?? "", index);
        }
    }

    public int Count => elements.Length;

    internal bool HasDuplicates { get; }

    internal IEnumerable<string> Ids => indexes.Keys;

    public T this[int index] => elements[index];

    /// <exception cref="KeyNotFoundException">There is no such element.</exception>
    public T this[string id] => elements[Require(id)];

    public T? Find(string id) => IndexOf(id) is int index and >= 0 ? elements[index] : null;

    /// <summary>The element's position, or −1.</summary>
    public int IndexOf(string id) => id is not null && indexes.TryGetValue(id, out int index) ? index : -1;

    public IEnumerator<T> GetEnumerator() => ((IEnumerable<T>)elements).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    internal int Require(string id) => IndexOf(id) is int index and >= 0
        ? index
        : throw new KeyNotFoundException($"There is no {typeof(T).Name.ToLowerInvariant()} '{id}'. {Words.Suggest(id, Ids)}");
}
