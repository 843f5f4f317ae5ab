namespace NetSim.Formats;

/// <summary>What the keys of a map are. Keywords match in any letter case; ids and plugin data match exactly.</summary>
internal enum DocumentLevel
{
    Root,
    Ids,
    Keywords,
    Data,
}

internal static class DocumentLevels
{
    public static StringComparison Comparison(this DocumentLevel level) =>
        level is DocumentLevel.Ids or DocumentLevel.Data
            ? StringComparison.Ordinal
            : StringComparison.OrdinalIgnoreCase;

    public static DocumentLevel Below(this DocumentLevel level, string key) =>
        level switch
        {
            DocumentLevel.Ids => DocumentLevel.Keywords,
            DocumentLevel.Data => DocumentLevel.Data,
            _ when key.Equals("data", StringComparison.OrdinalIgnoreCase) => DocumentLevel.Data,
            DocumentLevel.Root when NetworkSchema.IsSection(key) => DocumentLevel.Ids,
            _ => DocumentLevel.Keywords,
        };
}
