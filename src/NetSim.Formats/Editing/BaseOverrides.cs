namespace NetSim.Formats;

/// <summary>
/// Works out what a file must contain so that merging it with its base gives a wanted document tree. The base is the
/// file named under the key <c>base</c>. This is the inverse of <see cref="DocumentMerge"/>.
/// </summary>
internal static class BaseOverrides
{
    /// <summary>YAML's null. A file that gives a key this value removes that key from its base.</summary>
    private static readonly DataScalar Removal = new("~");

    /// <summary>The tree that the file itself must hold after an edit, without what it inherits.</summary>
    /// <param name="inherited">What the base says.</param>
    /// <param name="own">What the file says before the edit.</param>
    /// <param name="current">The base and the file merged, before the edit.</param>
    /// <param name="wanted">What merging the base and the file must give after the edit.</param>
    /// <param name="level">
    /// The kind of these maps: the top of the file, a section of ids, a map of keywords, or the user's data.
    /// </param>
    public static DataMap For(DataMap inherited, DataMap own, DataMap current, DataMap wanted, DocumentLevel level)
    {
        StringComparison comparison = level.Comparison();
        Dictionary<string, DataNode> inheritedValues = inherited.ValuesByKey(comparison);
        Dictionary<string, DataNode> currentValues = current.ValuesByKey(comparison);
        Dictionary<string, DataNode> wantedValues = wanted.ValuesByKey(comparison);
        var result = new OrderedDictionary<string, DataNode>(StringComparer.FromComparison(comparison));
        foreach (DataEntry entry in own)
        {
            result[entry.Key] = entry.Value;
        }

        foreach (DataEntry gone in current.Where(entry => !wantedValues.ContainsKey(entry.Key)))
        {
            if (inheritedValues.ContainsKey(gone.Key))
            {
                result[gone.Key] = Removal;
            }
            else
            {
                result.Remove(gone.Key);
            }
        }

        foreach ((string key, DataNode value) in wanted)
        {
            DataNode? before = currentValues.GetValueOrDefault(key);
            if (before is not null && DocumentComparer.AreSame(before, value))
            {
                continue;
            }

            if (inheritedValues.GetValueOrDefault(key) is DataMap under && value is DataMap map)
            {
                DataMap? ownMap = result.GetValueOrDefault(key) as DataMap;
                result[key] = ForInnerMap(under, ownMap, before as DataMap, map, level, key);
            }
            else
            {
                result[key] = value;
            }
        }

        return new DataMap(result.Select(pair => new DataEntry(pair.Key, pair.Value)));
    }

    /// <summary>What the file must say under a key whose value is a map both in the base and after the edit.</summary>
    private static DataMap ForInnerMap(
        DataMap inherited,
        DataMap? own,
        DataMap? current,
        DataMap wanted,
        DocumentLevel outerLevel,
        string key
    )
    {
        DocumentLevel level = outerLevel.Below(key);
        // The key that names a terrain's file, "file", also names the file in a reference to a GIS shape.
        DataEntry? file = level == DocumentLevel.Keywords ? wanted.FindKeyword(DocumentKeys.TerrainFile) : null;
        bool isTerrain = outerLevel == DocumentLevel.Root && DocumentKeys.IsKeyword(key, DocumentKeys.Terrain);
        if (file is not null && isTerrain)
        {
            // A terrain that names a file replaces the terrain of the base, and is not merged with it.
            return wanted;
        }

        DataMap overrides = For(inherited, own ?? DataMap.Empty, current ?? inherited, wanted, level);

        // The name of a GIS file is relative to the last network file that sets any key of the reference. This network
        // file now sets such a key, so it must give the name of the GIS file too.
        return file is null ? overrides : overrides.With(file.Key, file.Value);
    }
}
