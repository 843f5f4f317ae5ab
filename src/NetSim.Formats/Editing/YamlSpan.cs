namespace NetSim.Formats;

/// <summary>The ways in which YAML can write a value.</summary>
internal enum YamlForm
{
    /// <summary>Text without quotes, or no text at all.</summary>
    Plain,
    SingleQuoted,
    DoubleQuoted,

    /// <summary>Lines of text under <c>|</c> or <c>&gt;</c>.</summary>
    TextBlock,

    /// <summary><c>*name</c>, which repeats the value marked with the anchor <c>&amp;name</c>.</summary>
    Alias,

    /// <summary>A map or a list whose items stand on indented lines.</summary>
    Block,

    /// <summary>A map in braces or a list in square brackets.</summary>
    Flow,

    /// <summary>A map of one key, written without braces inside a flow list, as in <c>[trip: 1 s]</c>.</summary>
    BarePair,
}

/// <summary>One value of a YAML text: where it stands, how it is written and what it means.</summary>
internal sealed record YamlSpan
{
    public required YamlForm Form { get; init; }

    /// <summary>What the value means, with aliases and merge keys expanded.</summary>
    public required DataNode Value { get; init; }

    /// <summary>The position of the value's anchor or tag if it has one, and otherwise of the value.</summary>
    public required int Start { get; init; }

    /// <summary>The position of the value itself, after any anchor or tag.</summary>
    public required int ContentStart { get; init; }

    /// <summary>The position after the value's last character.</summary>
    public required int End { get; init; }

    /// <summary>The name of the anchor that marks this value.</summary>
    public string? Anchor { get; init; }

    /// <summary>For an alias, the name of the anchor that it repeats.</summary>
    public string? AliasOf { get; init; }

    /// <summary>The entries of a map or the items of a list, as they are written.</summary>
    public IReadOnlyList<YamlItem> Items { get; init; } = [];

    /// <summary>This value and every key and value inside it, in the order of the text.</summary>
    public IEnumerable<YamlSpan> SelfAndDescendants()
    {
        yield return this;
        foreach (YamlItem item in Items)
        {
            if (item.Key is not null)
            {
                yield return item.Key;
            }

            foreach (YamlSpan inner in item.Value.SelfAndDescendants())
            {
                yield return inner;
            }
        }
    }
}

/// <summary>An entry of a map or an item of a list, in a YAML text.</summary>
/// <param name="Start">The position of the key, of the dash or, in a flow list, of the value.</param>
/// <param name="Key">The entry's key, or null for an item of a list.</param>
/// <param name="IndicatorEnd">The position after the colon or the dash, or null where there is neither.</param>
/// <param name="Value">The value.</param>
internal sealed record YamlItem(int Start, YamlSpan? Key, int? IndicatorEnd, YamlSpan Value)
{
    public int End => Value.End;

    /// <summary>The text of the key, which is empty in a list.</summary>
    public string Name => Key?.Value.ToString() ?? "";

    /// <summary>Whether this is <c>&lt;&lt;</c>, which brings in the keys of other maps.</summary>
    public bool IsMergeKey => Key?.Value is DataScalar { Text: YamlMapBuilder.MergeKey, IsQuoted: false };
}
