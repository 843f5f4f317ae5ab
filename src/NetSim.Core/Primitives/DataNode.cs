using System.Collections;
using System.Globalization;

namespace NetSim;

/// <summary>A place in an input file. <see cref="Line"/> counts from 1, and is 0 where the format has no lines.</summary>
public readonly record struct SourceLocation(string? File, int Line)
{
    public override string ToString() =>
        Line > 0 ? string.Create(CultureInfo.InvariantCulture, $"{File}:{Line}") : File ?? "";
}

/// <summary>An immutable tree of text, lists and maps: plugin data and study options, exactly as the file gave them.</summary>
public abstract class DataNode
{
    private protected DataNode() { }

    public SourceLocation Location { get; init; }
}

public sealed class DataScalar : DataNode
{
    private readonly string? text;

    public DataScalar(string text) => this.text = text;

    /// <summary>A value already in SI, as the binary format stores it and as the writer hands it to a format.</summary>
    internal DataScalar(double number, UnitChoice? units)
    {
        Number = number;
        Units = units;
    }

    public string Text => text ?? (Units ?? UnitChoice.Plain).Format(Number.GetValueOrDefault());

    /// <summary>True where the value is text even if it reads as a number, a flag or null.</summary>
    public bool IsQuoted { get; init; }

    internal double? Number { get; }

    internal UnitChoice? Units { get; }

    internal bool IsEmpty => !IsQuoted && text is "";

    internal bool IsNull => !IsQuoted && text is "~" or "null" or "Null" or "NULL";

    public override string ToString() => Text;
}

public sealed class DataList(IEnumerable<DataNode> items) : DataNode, IReadOnlyList<DataNode>
{
    private readonly DataNode[] items = [.. items];

    public int Count => items.Length;

    public DataNode this[int index] => items[index];

    public IEnumerator<DataNode> GetEnumerator() => ((IEnumerable<DataNode>)items).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}

public sealed record DataEntry(string Key, DataNode Value)
{
    /// <summary>Where the key stands, which for a nested map is above its first value.</summary>
    public SourceLocation Location { get; init; }
}

/// <summary>Keys and values in the order of the file.</summary>
public sealed class DataMap(IEnumerable<DataEntry> entries) : DataNode, IReadOnlyList<DataEntry>
{
    private readonly DataEntry[] entries = [.. entries];

    public static DataMap Empty { get; } = new([]);

    public int Count => entries.Length;

    public DataEntry this[int index] => entries[index];

    /// <summary>The value under exactly this key, or null.</summary>
    public DataNode? Find(string key) => FindEntry(key, StringComparison.Ordinal)?.Value;

    /// <summary>A copy with the key set, in its old place if it had one.</summary>
    public DataMap With(string key, DataNode value) =>
        new(
            Find(key) is null
                ? [.. entries, new DataEntry(key, value)]
                : entries.Select(entry => entry.Key == key ? entry with { Value = value } : entry)
        );

    public IEnumerator<DataEntry> GetEnumerator() => ((IEnumerable<DataEntry>)entries).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    internal DataEntry? FindKeyword(string keyword) => FindEntry(keyword, StringComparison.OrdinalIgnoreCase);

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
