namespace NetSim.Formats;

/// <summary>
/// Collects the entries of one YAML map as they are read. It reports keys that cannot be used, and applies
/// <c>&lt;&lt;</c> merges.
/// </summary>
/// <param name="isInBraces">Whether the map is written as <c>{a: 1, b: 2}</c>, where a comma ends a value.</param>
/// <param name="problems">Receives a problem for each entry that is left out.</param>
internal sealed class YamlMapBuilder(bool isInBraces, List<Problem> problems)
{
    /// <summary>YAML's key for taking in the entries of other maps, as in <c>&lt;&lt;: *name</c>.</summary>
    public const string MergeKey = "<<";

    private readonly OrderedDictionary<string, DataEntry> entries = [];

    /// <summary>
    /// The values given under the merge key. Few maps have any, so the list is made when it is needed.
    /// </summary>
    private List<DataNode>? mergeSources;

    public void Add(DataNode keyNode, DataNode value)
    {
        if (keyNode is not DataScalar key)
        {
            Report(keyNode.Location, "a key must be a word or a name. Look for a doubled bracket.");
        }
        else if (key is { Text: MergeKey, IsQuoted: false })
        {
            AddMergeSources(value);
        }
        else if (isInBraces && LastEntry() is { } previous && YamlSyntaxHelp.IsSplitNumber(previous.Value, key, value))
        {
            RefuseSplitNumber(previous, key);
        }
        else
        {
            AddEntry(key, value);
        }
    }

    public DataMap Build(SourceLocation location)
    {
        if (mergeSources is not null)
        {
            foreach (DataNode source in mergeSources)
            {
                Merge(source);
            }
        }

        return new DataMap(entries.Values) { Location = location };
    }

    private DataEntry? LastEntry() => entries.Count > 0 ? entries.GetAt(entries.Count - 1).Value : null;

    private void AddEntry(DataScalar key, DataNode value)
    {
        var entry = new DataEntry(key.Text, value) { Location = key.Location };
        bool isNew = entries.TryAdd(key.Text, entry);
        if (!isNew)
        {
            int firstLine = entries[key.Text].Location.Line;
            Report(
                key.Location,
                $"'{Words.Clip(key.Text)}' is a duplicate: it is already given at line {firstLine}. "
                    + "Rename it, or take one out."
            );
        }
    }

    /// <param name="previous">The entry whose value is the part of the number before the comma.</param>
    /// <param name="tail">The part after the comma, which YAML has taken for a key.</param>
    private void RefuseSplitNumber(DataEntry previous, DataScalar tail)
    {
        string head = previous.Value.ToString()!;
        string advice = YamlSyntaxHelp.AdviseOnSplitNumber(head, tail.Text);
        Report(tail.Location, $"a comma has split '{previous.Key}: {head},{tail.Text}' in two. Write {advice}.");

        // The part before the comma is marked as unreadable, so that it is neither used as the value nor reported
        // again.
        entries[previous.Key] = previous with { Value = ReadContext.Unreadable };
    }

    private void AddMergeSources(DataNode value)
    {
        mergeSources ??= [];
        if (value is DataList list)
        {
            mergeSources.AddRange(list);
        }
        else
        {
            mergeSources.Add(value);
        }
    }

    /// <summary>The map's own keys win over merged keys, and an earlier source wins over a later source.</summary>
    private void Merge(DataNode source)
    {
        if (source is not DataMap map)
        {
            Report(source.Location, "'<<' merges maps only, as in '<<: *name'.");
            return;
        }

        foreach (DataEntry entry in map)
        {
            entries.TryAdd(entry.Key, entry);
        }
    }

    private void Report(SourceLocation location, string message) =>
        problems.Add(new Problem { Location = location, Message = message });
}
