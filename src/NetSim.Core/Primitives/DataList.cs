using System.Collections;

namespace NetSim;

/// <summary>A list in a tree of input, with its items in the order of the file.</summary>
public sealed class DataList(IEnumerable<DataNode> items) : DataNode, IReadOnlyList<DataNode>
{
    private readonly DataNode[] items = [.. items];

    public int Count => items.Length;

    public DataNode this[int index] => items[index];

    public IEnumerator<DataNode> GetEnumerator() => ((IEnumerable<DataNode>)items).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
