namespace NetSim.Formats;

/// <summary>
/// Finds and sets values in a document by a path, such as <c>blocks.north.lateral.type</c>. An id may have dots in it,
/// and the items of a list count from 1.
/// </summary>
internal static class DocumentPath
{
    private const char Separator = '.';

    /// <summary>The place of a value in its file. A missing value gets the place of the nearest key above it.</summary>
    public static SourceLocation Locate(DataMap document, string path)
    {
        DataNode node = document;
        SourceLocation location = document.Location;
        DocumentLevel level = DocumentLevel.Root;
        string remainingPath = path;
        while (remainingPath.Length > 0)
        {
            if (node is DataMap map && FindEntry(map, remainingPath, level) is { } entry)
            {
                node = entry.Value;
                location = entry.Location;
                level = level.Below(entry.Key);
                remainingPath = PathAfter(remainingPath, entry.Key);
            }
            else if (node is DataList list && FindIndex(list, remainingPath) is int index)
            {
                node = list[index];
                location = node.Location;
                remainingPath = PathAfter(remainingPath, FirstKey(remainingPath));
            }
            else
            {
                break;
            }
        }

        return location;
    }

    /// <summary>Returns a copy of the document with one value set. A YAML null as the value removes the key.</summary>
    /// <exception cref="InputException">The path names an element or an item that is not there.</exception>
    public static DataMap Set(DataMap document, string path, DataNode value) =>
        (DataMap)SetIn(document, new PathCursor(path, DocumentLevel.Root, Depth: 1), value);

    /// <summary>Returns a copy of a node in which the value is set at the rest of the path.</summary>
    private static DataNode SetIn(DataNode node, PathCursor cursor, DataNode value)
    {
        string key = FirstKey(cursor.Path);
        if (cursor.Depth > Limits.Depth || key.Length == 0)
        {
            throw new InputException(
                value.Location,
                "this is not a path. Write keys with dots between them, as in blocks.north.layout."
            );
        }

        if (node is DataList list)
        {
            return SetInList(list, cursor, value);
        }

        if (node is DataScalar { IsEmpty: false, IsNull: false })
        {
            throw new InputException(
                value.Location,
                $"the value '{node}' has no key '{key}' under it. End the path before that."
            );
        }

        // A key with no value counts as an empty map.
        DataMap map = node as DataMap ?? DataMap.Empty;
        DataEntry? existing = FindEntry(map, cursor.Path, cursor.Level);
        return existing is null ? AddEntry(map, cursor, value) : ReplaceEntry(map, existing, cursor, value);
    }

    private static DataList SetInList(DataList list, PathCursor cursor, DataNode value)
    {
        string key = FirstKey(cursor.Path);
        if (FindIndex(list, cursor.Path) is not int index)
        {
            throw new InputException(
                value.Location,
                $"'{key}' is not an item of this list. Use a number from 1 to {list.Count}, or set the whole list."
            );
        }

        DataNode[] items = list.ToArray();
        items[index] = NewChild(list[index], key, cursor, value);
        return new DataList(items) { Location = list.Location };
    }

    private static DataMap ReplaceEntry(DataMap map, DataEntry existing, PathCursor cursor, DataNode value)
    {
        DataNode child = NewChild(existing.Value, existing.Key, cursor, value);
        bool isRemoved = child is DataScalar { IsNull: true };

        // A problem with the new value must point to where that value was given, and not to the old line.
        SourceLocation location = cursor.EndsAt(existing.Key) ? value.Location : existing.Location;
        var entries = new List<DataEntry>(map.Count);
        foreach (DataEntry entry in map)
        {
            if (!ReferenceEquals(entry, existing))
            {
                entries.Add(entry);
            }
            else if (!isRemoved)
            {
                entries.Add(existing with { Value = child, Location = location });
            }
        }

        return new DataMap(entries) { Location = map.Location };
    }

    private static DataMap AddEntry(DataMap map, PathCursor cursor, DataNode value)
    {
        // An element can be added only whole, as a map. Any other path through an unknown id is a misspelling.
        string key = FirstKey(cursor.Path);
        bool isWholeElement = cursor.EndsAt(key) && value is DataMap;
        if (cursor.Level == DocumentLevel.Ids && !isWholeElement)
        {
            string suggestion = Words.Suggest(key, map.Select(entry => entry.Key));
            throw new InputException(value.Location, $"there is no '{key}' in this section. {suggestion}");
        }

        var added = new DataEntry(key, NewChild(DataMap.Empty, key, cursor, value)) { Location = value.Location };
        return new DataMap(map.Append(added)) { Location = map.Location };
    }

    /// <summary>
    /// The new node for a key: <paramref name="value"/> if the path ends at the key, and otherwise a copy of <paramref
    /// name="child"/> with the value set further down.
    /// </summary>
    private static DataNode NewChild(DataNode child, string key, PathCursor cursor, DataNode value) =>
        cursor.EndsAt(key) ? value : SetIn(child, cursor.Below(key), value);

    /// <summary>
    /// The entry whose key begins the path. The longest such key wins, so that "J.1.demand" finds the id "J.1" even
    /// where there is also an id "J".
    /// </summary>
    public static DataEntry? FindEntry(DataMap map, string path, DocumentLevel level)
    {
        DataEntry? longest = null;
        foreach (DataEntry entry in map)
        {
            bool isLonger = longest is null || entry.Key.Length > longest.Key.Length;
            if (isLonger && BeginsWithKey(path, entry.Key, level))
            {
                longest = entry;
            }
        }

        return longest;
    }

    private static bool BeginsWithKey(string path, string key, DocumentLevel level) =>
        path.StartsWith(key, level.Comparison()) && (path.Length == key.Length || path[key.Length] == Separator);

    /// <summary>
    /// The index, from 0, of the item whose number begins the path. Null if the list has no such item.
    /// </summary>
    private static int? FindIndex(DataList list, string path)
    {
        bool isItem = int.TryParse(FirstKey(path), out int number) && number >= 1 && number <= list.Count;
        return isItem ? number - 1 : null;
    }

    private static string FirstKey(string path) => path.Split(Separator, 2)[0];

    /// <summary>What is left of a path after its first key and the dot that follows the key.</summary>
    private static string PathAfter(string path, string key) => path[Math.Min(key.Length + 1, path.Length)..];

    /// <summary>How far a path has been followed into a document.</summary>
    /// <param name="Path">The part of the path that is still to be followed.</param>
    /// <param name="Level">The kind of map that has been reached, such as a section of ids.</param>
    /// <param name="Depth">The depth of that node. The document itself is at depth 1.</param>
    private sealed record PathCursor(string Path, DocumentLevel Level, int Depth)
    {
        /// <summary>Whether the path ends with this key. The key must be the one that begins the path.</summary>
        public bool EndsAt(string key) => key.Length == Path.Length;

        public PathCursor Below(string key) => new(PathAfter(Path, key), Level.Below(key), Depth + 1);
    }
}
