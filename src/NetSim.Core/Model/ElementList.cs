using System.Collections;

namespace NetSim;

/// <summary>Elements in the order they were added, which can also be looked up by id. Ids are case-sensitive.</summary>
public sealed class ElementList<T> : IReadOnlyList<T>
    where T : Element
{
    private readonly T[] elements;
    private readonly IdIndex index;

    internal ElementList(T[] elements, IdIndex index) => (this.elements, this.index) = (elements, index);

    internal ElementList(T[] elements)
        : this(elements, new IdIndex(elements.Length))
    {
        foreach (T element in elements)
        {
            index.Add(element.Id ?? "");
        }
    }

    public int Count => elements.Length;

    internal bool HasDuplicates => index.HasDuplicates;

    /// <summary>The ids, in the order of the elements.</summary>
    public IEnumerable<string> Ids => index.Ids;

    public T this[int index] => elements[index];

    /// <exception cref="KeyNotFoundException">There is no such element.</exception>
    public T this[string id] => elements[Require(id)];

    public T? Find(string id) => IndexOf(id) is int position and >= 0 ? elements[position] : null;

    /// <summary>The element's position, or −1.</summary>
    public int IndexOf(string id) => id is null ? -1 : index.Find(id);

    public IEnumerator<T> GetEnumerator() => ((IEnumerable<T>)elements).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <summary>A list of changed copies of these elements, which have the same ids in the same order.</summary>
    internal ElementList<T> WithChanged(T[] copies) => new(copies, index);

    internal T[] ToArray() => LargeArray.Copy(elements);

    internal int Require(string id) =>
        IndexOf(id) is int position and >= 0
            ? position
            : throw new KeyNotFoundException(
                $"There is no {typeof(T).Name.ToLowerInvariant()} '{id}'. {Words.Suggest(id, Ids)}"
            );
}
