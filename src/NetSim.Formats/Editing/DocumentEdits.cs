using System.Globalization;

namespace NetSim.Formats;

/// <summary>
/// Reads and changes a document tree by the paths that <c>--set</c> takes, such as <c>blocks.north.layout</c>. Each
/// change returns a new tree, which shares its unchanged nodes with the old tree. A change that cannot be made throws
/// an <see cref="InputException"/>.
/// </summary>
internal static class DocumentEdits
{
    /// <summary>YAML's null. Setting a key to it removes the key.</summary>
    private static readonly DataScalar Removal = new("~");

    /// <summary>The value at a path, or null if there is none.</summary>
    public static DataNode? Find(DataMap document, string path)
    {
        DataNode? node = document;
        DocumentLevel level = DocumentLevel.Root;

        // The part of the path that is still to be followed. It is null at the end of the path.
        string? rest = path.Length == 0 ? null : path;
        while (rest is not null && node is not null)
        {
            string key = rest.Split('.', 2)[0];
            if (node is DataMap map && DocumentPath.FindEntry(map, rest, level) is { } entry)
            {
                key = entry.Key;
                node = entry.Value;
            }
            else if (node is DataList list && int.TryParse(key, out int number) && number >= 1 && number <= list.Count)
            {
                node = list[number - 1];
            }
            else
            {
                node = null;
            }

            level = level.Below(key);
            rest = key.Length < rest.Length ? rest[(key.Length + 1)..] : null;
        }

        return node;
    }

    public static DataMap Set(DataMap document, string path, DataNode value) =>
        Replace(document, path, TextValues.QuoteAt(path, value));

    /// <summary>Removes a key, an element or an item of a list.</summary>
    public static DataMap Remove(DataMap document, string path)
    {
        if (Find(document, path) is null)
        {
            // Where an element's name is misspelt, Set throws a better message, which suggests the right name.
            Set(document, path, Removal);
            throw new InputException("there is nothing at this path to remove.");
        }

        int lastDot = path.LastIndexOf('.');
        if (lastDot > 0 && Find(document, path[..lastDot]) is DataList list)
        {
            List<DataNode> items = [.. list];
            int position = int.Parse(path[(lastDot + 1)..], CultureInfo.InvariantCulture);
            items.RemoveAt(position - 1);
            return Replace(document, path[..lastDot], new DataList(items));
        }

        return Set(document, path, Removal);
    }

    /// <summary>Adds a key to the map at a path. The key is not read as a path, so it may contain dots.</summary>
    public static DataMap Add(DataMap document, string path, string key, DataNode value)
    {
        DataNode? found = Find(document, path);
        DataMap? map = IsNothing(found) ? DataMap.Empty : found as DataMap;
        if (map is null)
        {
            throw new InputException("this is not a map, so no key can be added to it.");
        }

        if (map.Find(key) is not null)
        {
            throw new InputException($"'{Words.Clip(key)}' is there already. Choose another name.");
        }

        if (string.IsNullOrWhiteSpace(key) || value is DataScalar { IsNull: true })
        {
            throw new InputException("what is added needs a name and a value.");
        }

        // A dot in the key would be taken for a step of the path. The key matters only where it is a keyword.
        string pathOfValue = $"{path}.{key.Replace('.', '_')}".TrimStart('.');
        return Replace(document, path, map.With(key, TextValues.QuoteAt(pathOfValue, value)));
    }

    /// <summary>Adds an item to the list at a path: at a position that counts from 1, or else at the end.</summary>
    public static DataMap Insert(DataMap document, string path, int? position, DataNode value)
    {
        DataNode? found = Find(document, path);
        DataList? list = IsNothing(found) ? new DataList([]) : found as DataList;
        if (list is null)
        {
            throw new InputException("this is not a list, so no item can be added to it.");
        }

        if (position < 1 || position > list.Count + 1)
        {
            throw new InputException($"an item can be added to this list at a position from 1 to {list.Count + 1}.");
        }

        List<DataNode> items = [.. list];
        int index = position is int number ? number - 1 : list.Count;
        items.Insert(index, TextValues.QuoteAt(path, value));
        return Replace(document, path, new DataList(items));
    }

    /// <summary>Puts a value at a path and adds no quotes, so that what the file had stays unchanged.</summary>
    private static DataMap Replace(DataMap document, string path, DataNode value)
    {
        if (path.ToLowerInvariant() is DocumentKeys.Base or DocumentKeys.Version)
        {
            throw new InputException($"'{path}' can only be changed in the text.");
        }

        DataMap changed = DocumentPath.Set(document, path, value);

        // Removing a key that is not there changes nothing, so the original document is returned.
        bool removesNothing = value is DataScalar { IsNull: true } && Find(document, path) is null;
        return removesNothing ? document : changed;
    }

    private static bool IsNothing(DataNode? node) =>
        node is null or DataScalar { IsEmpty: true } or DataScalar { IsNull: true };
}
