namespace NetSim.Formats;

/// <summary>
/// Removes and adds the items of a map in braces or a list in brackets, and keeps its commas right. YAML calls this
/// flow style; it has nothing to do with a flow of water.
/// </summary>
internal sealed class FlowEditor(YamlText text, YamlItemWriter writer)
{
    public void Apply(YamlSpan flow, ItemChanges changes)
    {
        List<string> added = changes.Added.ConvertAll(item => writer.FlowItem(item, flow.Items));
        if (changes.Removed.Count == flow.Items.Count)
        {
            ReplaceAll(flow, added);
            return;
        }

        foreach (int index in changes.Removed)
        {
            Remove(flow.Items[index]);
        }

        int lastKept = LastKeptBefore(flow.Items.Count, changes)!.Value;

        // If the items at the end are removed, the comma after the last kept item is spare and must go. That comma
        // stays only if the old last item had a comma after it too, which shows the user's style.
        bool hasSpareComma = lastKept < flow.Items.Count - 1 && CommaAfter(flow.Items[^1]) is null;
        int? previous = LastKeptBefore(changes.ItemsBeforeAdded, changes);
        if (added.Count > 0 && previous is null)
        {
            AddAtStart(flow, added);
        }
        else if (added.Count > 0 && HasLinesToItself(flow.Items[previous!.Value]))
        {
            bool usesSpareComma = hasSpareComma && previous == lastKept;
            AddLinesAfter(flow.Items[previous.Value], added, usesSpareComma);
            hasSpareComma &= !usesSpareComma;
        }
        else if (added.Count > 0)
        {
            AddAfter(flow, flow.Items[previous!.Value], added);
        }

        if (hasSpareComma)
        {
            RemoveSpareComma(flow.Items[lastKept], flow.Items[lastKept + 1]);
        }
    }

    /// <summary>The index of the last kept item before the index <c>end</c>, or null if there is none.</summary>
    private static int? LastKeptBefore(int end, ItemChanges changes)
    {
        for (int index = end - 1; index >= 0; index--)
        {
            if (!changes.Removed.Contains(index))
            {
                return index;
            }
        }

        return null;
    }

    /// <summary>
    /// Replaces all the items. If the brackets span several lines, the old items are removed one by one, so that
    /// comments between them survive.
    /// </summary>
    private void ReplaceAll(YamlSpan flow, List<string> added)
    {
        int inside = flow.ContentStart + 1;
        int closingBracket = flow.End - 1;
        string items = string.Join(", ", added);
        bool mayHaveComments = text.LineEnd(inside) < closingBracket;
        if (!mayHaveComments)
        {
            text.Replace(inside, closingBracket, items);
            return;
        }

        text.Insert(inside, items);
        foreach (YamlItem item in flow.Items)
        {
            Remove(item);
        }
    }

    private void Remove(YamlItem item)
    {
        int end = EndWithComma(item);
        if (HasLinesToItself(item))
        {
            text.Delete(text.LineStart(item.Start), text.NextLineStart(end));
        }
        else if (text.IsLastOnLine(end))
        {
            text.Delete(text.SkipSpacesBack(item.Start), end);
        }
        else
        {
            text.Delete(item.Start, CommaAfter(item) is null ? end : text.SkipSpaces(end));
        }
    }

    private void RemoveSpareComma(YamlItem lastKept, YamlItem removed)
    {
        int comma = CommaAfter(lastKept)!.Value;
        bool closesGap = text.IsBlank(comma + 1, removed.Start) && !HasLinesToItself(removed);
        text.Delete(comma, closesGap ? removed.Start : comma + 1);
    }

    private void AddAtStart(YamlSpan flow, List<string> added)
    {
        YamlItem first = flow.Items[0];
        string separator = Separator(flow, first);
        text.Insert(first.Start, string.Join(separator, added) + separator);
    }

    private void AddAfter(YamlSpan flow, YamlItem previous, List<string> added)
    {
        string separator = Separator(flow, previous);
        text.Insert(previous.End, separator + string.Join(separator, added));
    }

    /// <summary>
    /// Adds each new item on a line of its own. The lines go below the line of the previous item, so that a comment at
    /// the end of that line stays with its item.
    /// </summary>
    private void AddLinesAfter(YamlItem previous, List<string> added, bool usesSpareComma)
    {
        bool hasComma = CommaAfter(previous) is not null;
        if (!hasComma)
        {
            text.Insert(previous.End, ",");
        }

        string indentation = new(' ', text.Column(previous.Start));
        string lines = indentation + string.Join("," + text.NewLine + indentation, added);
        string lastComma = hasComma && !usesSpareComma ? "," : "";
        text.Insert(text.NextLineStart(EndWithComma(previous)), lines + lastComma + text.NewLine);
    }

    /// <summary>
    /// What separates a new item from its neighbour: a comma, and a new line if the neighbour starts one.
    /// </summary>
    private string Separator(YamlSpan flow, YamlItem neighbour)
    {
        if (text.IsFirstOnLine(neighbour.Start))
        {
            return "," + text.NewLine + new string(' ', text.Column(neighbour.Start));
        }

        // A list that is written as [1,2,3] gets no spaces.
        bool isTight = flow.Items.Count > 1 && flow.Items[1].Start == flow.Items[0].End + 1;
        return isTight ? "," : ", ";
    }

    private bool HasLinesToItself(YamlItem item) =>
        text.IsFirstOnLine(item.Start) && text.IsLastOnLine(EndWithComma(item));

    /// <summary>The position after an item's comma, or after the item itself if it has no comma.</summary>
    private int EndWithComma(YamlItem item) => CommaAfter(item) is int comma ? comma + 1 : item.End;

    /// <summary>The position of the comma that follows an item, or null if none does.</summary>
    private int? CommaAfter(YamlItem item)
    {
        int next = text.NextToken(item.End);
        return text[next] == ',' ? next : null;
    }
}
