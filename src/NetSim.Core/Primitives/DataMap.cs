using System.Collections;

namespace NetSim;

/// <summary>One key of a <see cref="DataMap"/>, with its value.</summary>
public sealed record DataEntry(string Key, DataNode Value)
{
    /// <summary>
    /// Where the key stands in its file. This can differ from the value's location, since a nested map begins on a
    /// later line than its key.
    /// </summary>
    public SourceLocation Location { get; init; }
}

/// <summary>A map in a tree of input, with its keys and values in the order of the file.</summary>
public sealed class DataMap(IEnumerable<DataEntry> entries) : DataNode, IReadOnlyList<DataEntry>
{
    private readonly DataEntry[] entries = [.. entries];

    public static DataMap Empty { get; } = new([]);

    public int Count => entries.Length;

    public DataEntry this[int index] => entries[index];

    /// <summary>The value under exactly this key, or null. Use it for ids, whose letter case matters.</summary>
    public DataNode? Find(string key) => FindEntry(key, StringComparison.Ordinal)?.Value;

    /// <summary>
    /// The first entry with this key in any letter case, or null. Use it for the fixed words of a format, such as
    /// "file", which a network file accepts in any case.
    /// </summary>
    public DataEntry? FindKeyword(string keyword) => FindEntry(keyword, StringComparison.OrdinalIgnoreCase);

    /// <summary>
    /// A copy with the key set. A key that the map already has keeps its place, and a new key goes last.
    /// </summary>
    public DataMap With(string key, DataNode value)
    {
        var changed = new List<DataEntry>(entries.Length + 1);
        foreach (DataEntry entry in entries)
        {
            changed.Add(entry.Key == key ? entry with { Value = value } : entry);
        }

        if (Find(key) is null)
        {
            changed.Add(new DataEntry(key, value));
        }

        return new DataMap(changed);
    }

    public IEnumerator<DataEntry> GetEnumerator() => ((IEnumerable<DataEntry>)entries).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    internal DataEntry? FindEntry(string key, StringComparison comparison)
    {
        foreach (DataEntry entry in entries)
        {
            if (string.Equals(entry.Key, key, comparison))
            {
                return entry;
            }
        }

        return null;
    }
}
