namespace NetSim.Formats;

/// <summary>
/// Replaces one value in a YAML text. The value's key, its anchor (<c>&amp;name</c>) and the comment beside it stay.
/// </summary>
internal sealed class ValueEditor(YamlText text, YamlItemWriter writer, BlockEditor blocks)
{
    public void Replace(YamlSpan parent, YamlItem item, NewItem replacement)
    {
        bool inFlow = parent.Form != YamlForm.Block;
        if (!inFlow && item.Key is not null && HoldsNothing(item.Value))
        {
            // A key with nothing after it, such as a section that is still empty, can take lines under it.
            string? lines = writer.LinesUnder(replacement, parent.Items, text.Column(item.Start));
            if (lines is not null)
            {
                text.Delete(text.SkipSpacesBack(item.Value.Start), item.End);
                text.Insert(text.LineEnd(item.End), lines);
                return;
            }
        }

        Write(item, writer.Inline.Value(replacement.Value, inFlow, item.Value.Form));
    }

    /// <summary>Replaces the item's value with the given YAML, which must be a single line.</summary>
    public void Write(YamlItem item, string yaml)
    {
        YamlSpan old = item.Value;
        string written = old.Anchor is null ? yaml : $"&{old.Anchor} {yaml}".TrimEnd();
        if (old.Form == YamlForm.Block)
        {
            ReplaceBlock(item, written);
        }
        else if (old.Form == YamlForm.TextBlock)
        {
            // A comment may follow the '|' or '>' that opens the text, so the rest of that line is kept.
            int headerEnd = text.SkipWord(old.ContentStart);
            text.Replace(old.Start, headerEnd, written);
            text.Delete(text.LineEnd(headerEnd), old.End);
        }
        else if (old.Start == old.End)
        {
            // The old value was left out, and the colon after its key may have been left out too.
            string colon = item.IndicatorEnd is null ? ":" : "";
            text.Insert(old.Start, $"{colon} {written}");
        }
        else
        {
            bool leavesTrailingSpace = written.Length == 0 && text.IsLastOnLine(old.End);
            text.Replace(leavesTrailingSpace ? text.SkipSpacesBack(old.Start) : old.Start, old.End, written);
        }
    }

    private static bool HoldsNothing(YamlSpan span) =>
        span
            is {
                Anchor: null,
                Value: DataScalar { IsEmpty: true } or DataScalar { IsNull: true } or DataMap { Count: 0 }
            };

    private void ReplaceBlock(YamlItem item, string written)
    {
        YamlSpan old = item.Value;
        text.Insert(item.IndicatorEnd!.Value, $" {written}".TrimEnd());

        // Delete the old anchor and tag, which stand before the first item. The new text already has the anchor.
        int position = old.Start;
        while (position < old.ContentStart)
        {
            int end = text.SkipWord(position);
            text.Delete(text.SkipSpacesBack(position), end);
            position = text.NextToken(end);
        }

        blocks.RemoveAll(old);
    }
}
