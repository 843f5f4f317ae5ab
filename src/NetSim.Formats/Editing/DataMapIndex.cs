namespace NetSim.Formats;

/// <summary>Makes the look-up of many keys in a large map fast.</summary>
internal static class DataMapIndex
{
    /// <summary>The map as a dictionary. If two keys compare as equal, the first one's value is used.</summary>
    public static Dictionary<string, DataNode> ValuesByKey(this DataMap map, StringComparison comparison)
    {
        var values = new Dictionary<string, DataNode>(map.Count, StringComparer.FromComparison(comparison));
        foreach (DataEntry entry in map)
        {
            values.TryAdd(entry.Key, entry.Value);
        }

        return values;
    }
}
