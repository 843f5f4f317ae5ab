namespace NetSim.Formats;

/// <summary>A single value of a document, with its place in the tree.</summary>
/// <param name="Value">The value.</param>
/// <param name="Path">The path that leads to the value.</param>
/// <param name="Key">The key that the value, or the list that holds it, stands under.</param>
/// <param name="Level">
/// The kind of map that holds <paramref name="Key"/>: the top of the file, a section of ids, a map of keywords, or the
/// user's data.
/// </param>
internal sealed record PlacedScalar(DataScalar Value, string Path, string Key, DocumentLevel Level);

/// <summary>
/// Copies a document, passing each scalar (a value that is not a list or a map) through a function that may replace it.
/// </summary>
internal static class DocumentScalars
{
    public static DataMap Map(DataMap document, Func<PlacedScalar, DataScalar> exchange) =>
        MapEntries(document, "", DocumentLevel.Root, exchange);

    private static DataMap MapEntries(
        DataMap map,
        string pathPrefix,
        DocumentLevel level,
        Func<PlacedScalar, DataScalar> exchange
    )
    {
        var entries = new List<DataEntry>(map.Count);
        foreach (DataEntry entry in map)
        {
            DataNode value = MapValue(entry.Value, pathPrefix + entry.Key, entry.Key, level, exchange);
            entries.Add(entry with { Value = value });
        }

        return new DataMap(entries) { Location = map.Location };
    }

    /// <summary>Copies one value, whose place is given as for a <see cref="PlacedScalar"/>.</summary>
    public static DataNode MapValue(
        DataNode node,
        string path,
        string key,
        DocumentLevel level,
        Func<PlacedScalar, DataScalar> exchange
    )
    {
        if (node is DataScalar scalar)
        {
            return exchange(new PlacedScalar(scalar, path, key, level));
        }

        if (node is DataMap map)
        {
            return MapEntries(map, path + ".", level.Below(key), exchange);
        }

        IEnumerable<DataNode> items = ((DataList)node).Select(
            (item, index) => MapValue(item, $"{path}.{index + 1}", key, level, exchange)
        );
        return new DataList(items) { Location = node.Location };
    }
}
