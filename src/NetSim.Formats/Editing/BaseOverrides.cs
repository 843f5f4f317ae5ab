namespace NetSim.Formats;

/// <summary>
/// Works out what a file must say so that, laid over its base, it gives a wanted tree. This is the inverse of
/// <see cref="DocumentMerge"/>.
/// </summary>
internal static class BaseOverrides
{
    /// <summary>YAML's null. Laid over a base, it removes the key under which it stands.</summary>
    private static readonly DataScalar Removal = new("~");

    /// <summary>The file's own tree after an edit.</summary>
    /// <param name="inherited">What the base says.</param>
    /// <param name="own">What the file says before the edit.</param>
    /// <param name="current">What the two give together before the edit.</param>
    /// <param name="wanted">What the two must give together after the edit.</param>
    /// <param name="level">What the keys of these maps are.</param>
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
        // A reference to a GIS file has the same key, "file", as a terrain has.
        DataEntry? file = level == DocumentLevel.Keywords ? wanted.FindKeyword(DocumentKeys.TerrainFile) : null;
        bool isTerrain = outerLevel == DocumentLevel.Root && DocumentKeys.IsKeyword(key, DocumentKeys.Terrain);
        if (file is not null && isTerrain)
        {
            // A terrain that names a file replaces the terrain of the base, and is not merged with it.
            return wanted;
        }

        DataMap overrides = For(inherited, own ?? DataMap.Empty, current ?? inherited, wanted, level);

        // A GIS file is looked for beside the last file that writes any key of its map, so the name must come along.
        return file is null ? overrides : overrides.With(file.Key, file.Value);
    }
}
