namespace NetSim.Formats;

/// <summary>
/// Merges a file with the file that it names as its <c>base</c>. Two maps merge key by key, null removes a key, and any
/// other value replaces the value in the base.
/// </summary>
internal static class DocumentMerge
{
    /// <summary>Returns the merged document, and changes neither of the given ones.</summary>
    /// <param name="under">The base.</param>
    /// <param name="over">The file that names the base.</param>
    /// <param name="problems">Receives a problem for each removal of an element that the base does not have.</param>
    public static DataMap Merge(DataMap under, DataMap over, List<Problem> problems) =>
        MergeMaps(under, over, DocumentLevel.Root, problems);

    private static DataMap MergeMaps(DataMap under, DataMap over, DocumentLevel level, List<Problem> problems)
    {
        // A removed entry leaves a null in its place, so that the indexes of the other entries stay valid.
        var merged = new List<DataEntry?>(under);
        Dictionary<string, int> unchanged = IndexByKey(under, level);
        foreach (DataEntry change in over)
        {
            if (unchanged.TryGetValue(change.Key, out int index))
            {
                unchanged.Remove(change.Key);
                merged[index] = MergeEntries(under[index], change, level, problems);
            }
            else if (level == DocumentLevel.Ids && change.Value is DataScalar { IsNull: true })
            {
                string suggestion = Words.Suggest(change.Key, unchanged.Keys);
                string message = $"the base has no '{change.Key}' to remove. {suggestion}";
                problems.Add(new Problem { Location = change.Location, Message = message });
            }
            else
            {
                merged.Add(change);
            }
        }

        return new DataMap(merged.OfType<DataEntry>()) { Location = over.Location };
    }

    private static Dictionary<string, int> IndexByKey(DataMap map, DocumentLevel level)
    {
        var indexes = new Dictionary<string, int>(StringComparer.FromComparison(level.Comparison()));
        for (int index = 0; index < map.Count; index++)
        {
            indexes[map[index].Key] = index;
        }

        return indexes;
    }

    /// <summary>Merges two entries that have the same key. Returns null where the change removes the key.</summary>
    private static DataEntry? MergeEntries(
        DataEntry original,
        DataEntry change,
        DocumentLevel level,
        List<Problem> problems
    )
    {
        if (change.Value is DataScalar { IsNull: true })
        {
            return null;
        }

        if (original.Value is not DataMap originalMap)
        {
            return change;
        }

        // A key with nothing after it, such as a bare "pipes:", is an empty map and changes nothing.
        if (change.Value is DataScalar { IsEmpty: true })
        {
            return original;
        }

        if (change.Value is not DataMap changedMap || NamesNewTerrainFile(change, level))
        {
            return change;
        }

        return change with
        {
            Value = MergeMaps(originalMap, changedMap, level.Below(change.Key), problems),
        };
    }

    /// <summary>
    /// Whether the change gives the terrain a file. Such a change replaces the base's whole terrain and is not merged
    /// with it, because the unit and the levels in the base belong to the old terrain.
    /// </summary>
    private static bool NamesNewTerrainFile(DataEntry change, DocumentLevel level) =>
        level == DocumentLevel.Root
        && DocumentKeys.IsKeyword(change.Key, DocumentKeys.Terrain)
        && change.Value is DataMap terrain
        && terrain.FindKeyword(DocumentKeys.TerrainFile) is not null;
}
