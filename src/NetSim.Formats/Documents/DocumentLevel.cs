namespace NetSim.Formats;

/// <summary>
/// The kind of a map in a document, which is a network file held as a tree. The kind decides whether letter case
/// matters in the map's keys.
/// </summary>
internal enum DocumentLevel
{
    /// <summary>The top of the file. Its keys are keywords, and some of them open a section.</summary>
    Root,

    /// <summary>A section, such as <c>pipes</c>. Its keys are the ids of elements.</summary>
    Ids,

    /// <summary>An element or a group of settings. Its keys are keywords, such as <c>diameter</c>.</summary>
    Keywords,

    /// <summary>Anywhere under a <c>data</c> key. The keys belong to the user or to a plugin.</summary>
    Data,
}

/// <summary>The rules that go with each <see cref="DocumentLevel"/>.</summary>
internal static class DocumentLevels
{
    /// <summary>Keywords match in any letter case. Ids and the keys of plugin data match exactly.</summary>
    public static StringComparison Comparison(this DocumentLevel level)
    {
        bool matchesExactly = level is DocumentLevel.Ids or DocumentLevel.Data;
        return matchesExactly ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase;
    }

    /// <summary>The level of the maps that are the items of a list at this level. An item has no key.</summary>
    public static DocumentLevel OfListItems(this DocumentLevel level) => level.Below(key: "");

    /// <summary>The level of the map that stands under a key of this level.</summary>
    public static DocumentLevel Below(this DocumentLevel level, string key)
    {
        // Ids are tested first, because an element may be named "data".
        if (level == DocumentLevel.Ids)
        {
            return DocumentLevel.Keywords;
        }

        if (level == DocumentLevel.Data || DocumentKeys.IsKeyword(key, DocumentKeys.Data))
        {
            return DocumentLevel.Data;
        }

        if (level == DocumentLevel.Root && DocumentKeys.IsSection(key))
        {
            return DocumentLevel.Ids;
        }

        return DocumentLevel.Keywords;
    }
}
