namespace NetSim.Formats;

/// <summary>Lays a file over its <c>base</c>: maps merge key by key, anything else replaces, and null removes.</summary>
internal static class DocumentMerge
{
    public static DataMap Merge(DataMap under, DataMap over, List<Problem> problems) =>
        Merge(under, over, DocumentLevel.Root, problems);

    private static DataMap Merge(DataMap under, DataMap over, DocumentLevel level, List<Problem> problems)
    {
        List<DataEntry?> entries = [.. under];
        var indexes = new Dictionary<string, int>(StringComparer.FromComparison(level.Comparison()));
        for (int index = 0; index < under.Count; index++)
        {
            indexes[under[index].Key] = index;
        }

        foreach (DataEntry entry in over)
        {
            if (indexes.Remove(entry.Key, out int index))
            {
                entries[index] = (under[index].Value, entry.Value) switch
                {
                    (_, DataScalar { IsNull: true }) => null,
                    (DataMap, DataScalar { IsEmpty: true }) => under[index],
                    _ when level == DocumentLevel.Root
                            && entry.Key.Equals("terrain", StringComparison.OrdinalIgnoreCase)
                            && (entry.Value as DataMap)?.FindKeyword("file") is not null => entry,
                    (DataMap old, DataMap changes) => entry with
                    {
                        Value = Merge(old, changes, level.Below(entry.Key), problems),
                    },
                    _ => entry,
                };
            }
            else if (level == DocumentLevel.Ids && entry.Value is DataScalar { IsNull: true })
            {
                problems.Add(
                    new Problem
                    {
                        Location = entry.Location,
                        Message = $"the base has no '{entry.Key}' to remove. {Words.Suggest(entry.Key, indexes.Keys)}",
                    }
                );
            }
            else
            {
                entries.Add(entry);
            }
        }

        return new DataMap(entries.OfType<DataEntry>()) { Location = over.Location };
    }
}
