namespace NetSim.Formats;

/// <summary>The items to remove from one map or list of a YAML text, and the items to add to it.</summary>
internal sealed class ItemChanges
{
    /// <summary>The indexes of the items to remove.</summary>
    public HashSet<int> Removed { get; } = [];

    /// <summary>The new items, which are all inserted at one place.</summary>
    public List<NewItem> Added { get; } = [];

    /// <summary>How many of the old items, removed or not, stand before the new items.</summary>
    public int ItemsBeforeAdded { get; set; }

    public bool IsEmpty => Removed.Count == 0 && Added.Count == 0;
}

/// <summary>An entry of a map, or an item of a list, that is not in the text yet.</summary>
/// <param name="Key">The entry's key, or null for an item of a list.</param>
/// <param name="Value">The value.</param>
/// <param name="Level">The kind of keys inside the value: the ids of elements, keywords, or the user's data.</param>
internal sealed record NewItem(string? Key, DataNode Value, DocumentLevel Level)
{
    /// <summary>The entries or items of the value. A scalar has none.</summary>
    public List<NewItem> Children() =>
        Value switch
        {
            DataMap map => [.. map.Select(entry => new NewItem(entry.Key, entry.Value, Level.Below(entry.Key)))],
            DataList list => [.. list.Select(item => new NewItem(null, item, Level.OfListItems()))],
            _ => [],
        };
}
