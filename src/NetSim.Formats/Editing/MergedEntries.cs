namespace NetSim.Formats;

/// <summary>What a YAML merge key, <c>&lt;&lt;</c>, brings into a map.</summary>
internal static class MergedEntries
{
    /// <summary>
    /// The entries of a map, or of each map in a list. A key may come more than once, and the caller must then use its
    /// first entry.
    /// </summary>
    public static IEnumerable<DataEntry> Of(DataNode source) =>
        source switch
        {
            DataMap map => map,
            DataList maps => maps.SelectMany(Of),
            _ => [],
        };
}
