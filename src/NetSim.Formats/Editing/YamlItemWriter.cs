using System.Text;

namespace NetSim.Formats;

/// <summary>Writes a new entry of a map, or a new item of a list, in the style of its neighbours.</summary>
internal sealed class YamlItemWriter
{
    private const int UsualIndent = 2;

    private readonly YamlText text;

    /// <summary>How many columns the file indents a map under its key.</summary>
    private readonly int indent;

    public YamlItemWriter(YamlText text, YamlSpan root, Func<string, bool> canEncode)
    {
        this.text = text;
        YamlItem? section = root.Items.FirstOrDefault(item => item.Value is { Form: YamlForm.Block, Value: DataMap });
        indent = section is null ? UsualIndent : IndentUnder(section);
        Inline = new YamlInlineWriter(canEncode, BracePadding(text, root));
    }

    public YamlInlineWriter Inline { get; }

    /// <summary>The item as it stands between the commas of a flow map or list.</summary>
    public string FlowItem(NewItem item, IReadOnlyList<YamlItem> neighbours)
    {
        string value = Inline.Value(item.Value, inFlow: true);
        return item.Key is null
            ? value
            : $"{Inline.Key(item.Key, item.Value, inFlow: true, KeyForm(neighbours))}: {value}";
    }

    /// <summary>
    /// The text of an item of an indented map or list. It starts at the key or the dash, which the caller places in the
    /// given column, and has no final line ending.
    /// </summary>
    public string BlockItem(NewItem item, IReadOnlyList<YamlItem> neighbours, int column)
    {
        string lead = item.Key is null
            ? "-"
            : Inline.Key(item.Key, item.Value, inFlow: false, KeyForm(neighbours)) + ":";
        string? lines = LinesUnder(item, neighbours, column);
        if (lines is not null)
        {
            // In a list, the first line of the value goes on the same line as the dash.
            return item.Key is null ? $"{lead} {lines.TrimStart()}" : lead + lines;
        }

        string value = Inline.Value(item.Value, inFlow: false);
        if (value.Length == 0)
        {
            return lead;
        }

        return (lead + " ").PadRight(AlignedWidth(neighbours)) + value;
    }

    /// <summary>
    /// The item's value as indented lines, each after a line ending. Null where the value belongs on the line of its
    /// key, because it is a scalar or its neighbours stand in brackets.
    /// </summary>
    public string? LinesUnder(NewItem item, IReadOnlyList<YamlItem> neighbours, int column)
    {
        List<NewItem> children = item.Children();
        YamlItem? model = FindModel(item, neighbours);
        bool isBlock = model is null ? item.Level == DocumentLevel.Ids : model.Value.Form == YamlForm.Block;
        if (children.Count == 0 || !isBlock)
        {
            return null;
        }

        int childColumn = column + (model is null ? indent : IndentUnder(model));
        if (item.Key is null)
        {
            childColumn = column + "- ".Length;
        }

        var lines = new StringBuilder();
        foreach (NewItem child in children)
        {
            lines.Append(text.NewLine).Append(' ', childColumn);
            lines.Append(BlockItem(child, model?.Value.Items ?? [], childColumn));
        }

        return lines.ToString();
    }

    /// <summary>
    /// Finds the neighbour whose layout the new item copies: the last map for a map, or the last list for a list. A
    /// neighbour with the same key is preferred. Null if no neighbour will do.
    /// </summary>
    private static YamlItem? FindModel(NewItem item, IReadOnlyList<YamlItem> neighbours)
    {
        List<YamlItem> alike = [.. neighbours.Where(IsAlike)];
        YamlItem? model = alike.FindLast(neighbour => neighbour.Name == item.Key) ?? alike.LastOrDefault();

        // A section needs a line for each element, so it copies only a neighbour that is written on indented lines, and
        // never a one-line setting such as 'water: {...}'.
        bool isSection = item.Level == DocumentLevel.Ids;
        return isSection ? alike.FindLast(neighbour => neighbour.Value.Form == YamlForm.Block) : model;

        bool IsAlike(YamlItem neighbour) =>
            neighbour.Value.Items.Count > 0 && neighbour.Value.Value.GetType() == item.Value.GetType();
    }

    /// <summary>New keys get quotes where every neighbour has them, as in a file written as JSON.</summary>
    private static YamlForm KeyForm(IReadOnlyList<YamlItem> neighbours)
    {
        YamlForm? first = neighbours.Count > 0 ? neighbours[0].Key?.Form : null;
        bool allAreQuoted =
            first is YamlForm.SingleQuoted or YamlForm.DoubleQuoted
            && neighbours.All(neighbour => neighbour.Key?.Form == first);
        return allAreQuoted ? first!.Value : YamlForm.Plain;
    }

    /// <summary>
    /// A space if the file's first map in braces is written as <c>{ a: 1 }</c>, and otherwise nothing.
    /// </summary>
    private static string BracePadding(YamlText text, YamlSpan root)
    {
        YamlSpan? firstFlowMap = root.SelfAndDescendants()
            .FirstOrDefault(span => span is { Form: YamlForm.Flow, Value: DataMap { Count: > 0 } });
        return firstFlowMap is not null && text[firstFlowMap.ContentStart + 1] == ' ' ? " " : "";
    }

    private int IndentUnder(YamlItem item) => text.Column(item.Value.Items[0].Start) - text.Column(item.Start);

    /// <summary>
    /// If the last neighbours line up their values in a column, the distance from the start of a key to that column.
    /// Otherwise 0.
    /// </summary>
    private int AlignedWidth(IReadOnlyList<YamlItem> neighbours)
    {
        if (neighbours.Count < 2)
        {
            return 0;
        }

        YamlItem last = neighbours[^1];
        int width = last.Value.Start - last.Start;
        bool isPadded = false;
        foreach (YamlItem neighbour in neighbours.Reverse())
        {
            bool isOnLineOfKey = neighbour.Value.Start < text.LineEnd(neighbour.Start);
            if (!isOnLineOfKey || neighbour.Value.Start - neighbour.Start != width)
            {
                break;
            }

            // Keys of one length line up by chance, so only extra spaces show that the user meant it.
            isPadded |= neighbour.Value.Start > neighbour.IndicatorEnd + 1;
        }

        return isPadded ? width : 0;
    }
}
