namespace NetSim.Formats;

/// <summary>Follows paths such as <c>blocks.north.lateral.type</c>. An id may have dots in it, and list items count from 1.</summary>
internal static class DocumentPath
{
    /// <summary>Where the value stands or, if it is missing, the nearest thing above it.</summary>
    public static SourceLocation Locate(DataMap document, string path)
    {
        (DataNode? node, SourceLocation location, DocumentLevel level) = (
            document,
            document.Location,
            DocumentLevel.Root
        );
        while (path.Length > 0 && node is not null)
        {
            if (node is DataMap map && Match(map, path, level) is { } entry)
            {
                (node, location, level, path) = (
                    entry.Value,
                    entry.Location,
                    level.Below(entry.Key),
                    After(path, entry.Key)
                );
            }
            else if (node is DataList list && Index(list, path) is int index)
            {
                (node, location, path) = (list[index], list[index].Location, After(path, FirstKey(path)));
            }
            else
            {
                node = null;
            }
        }

        return location;
    }

    /// <summary>A copy of the document with one value set. Null removes it.</summary>
    /// <exception cref="InputException">The path names an element or an item that is not there.</exception>
    public static DataMap Set(DataMap document, string path, DataNode value) =>
        (DataMap)Set(document, path, value, DocumentLevel.Root, 1);

    private static DataNode Set(DataNode node, string path, DataNode value, DocumentLevel level, int depth)
    {
        string key = FirstKey(path);
        if (depth > Limits.Depth || key.Length == 0)
        {
            throw new InputException(
                value.Location,
                "this is not a path. Write keys with dots between them, as in blocks.north.layout."
            );
        }

        if (node is DataList list)
        {
            int index = Index(list, path)
                ?? throw new InputException(
                    value.Location,
                    $"'{key}' is not an item of this list. Use a number from 1 to {list.Count}, or set the whole list."
                );
            return new DataList(list.Select((item, at) => at != index ? item : Descend(item, key)))
            {
                Location = list.Location,
            };
        }

        DataMap map =
            node as DataMap
            ?? (
                node is DataScalar { IsEmpty: true } or DataScalar { IsNull: true }
                    ? DataMap.Empty
                    : throw new InputException(
                        value.Location,
                        $"the value '{node}' has no key '{key}' under it. End the path before that."
                    )
            );
        if (Match(map, path, level) is { } found)
        {
            DataNode changed = Descend(found.Value, found.Key);
            DataEntry replacement = found with
            {
                Value = changed,
                Location = changed == value ? value.Location : found.Location,
            };
            return new DataMap(
                map.Select(entry => ReferenceEquals(entry, found) ? replacement : entry)
                    .Where(entry => !ReferenceEquals(entry, replacement) || changed is not DataScalar { IsNull: true })
            )
            {
                Location = map.Location,
            };
        }

        if (level == DocumentLevel.Ids && (key != path || value is not DataMap))
        {
            throw new InputException(
                value.Location,
                $"there is no '{key}' in this section. {Words.Suggest(key, map.Select(entry => entry.Key))}"
            );
        }

        return new DataMap([.. map, new DataEntry(key, Descend(DataMap.Empty, key)) { Location = value.Location }])
        {
            Location = map.Location,
        };

        DataNode Descend(DataNode child, string childKey) =>
            childKey.Length == path.Length
                ? value
                : Set(child, After(path, childKey), value, level.Below(childKey), depth + 1);
    }

    private static DataEntry? Match(DataMap map, string path, DocumentLevel level) =>
        map.Where(entry =>
                path.StartsWith(entry.Key, level.Comparison())
                && (path.Length == entry.Key.Length || path[entry.Key.Length] == '.')
            )
            .MaxBy(entry => entry.Key.Length);

    private static int? Index(DataList list, string path) =>
        int.TryParse(FirstKey(path), out int number) && number >= 1 && number <= list.Count ? number - 1 : null;

    private static string FirstKey(string path) => path.Split('.', 2)[0];

    private static string After(string path, string key) => path[Math.Min(key.Length + 1, path.Length)..];
}
