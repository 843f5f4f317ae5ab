using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace NetSim.Formats;

/// <summary>
/// Finds where each value of a YAML text stands, from the positions that the parser gives, which it calls marks. The
/// text must be one that <see cref="YamlReader"/> reads without a problem, so nothing is checked here.
/// </summary>
internal sealed class YamlSpanReader
{
    private readonly YamlText text;
    private readonly Parser parser;
    private readonly Dictionary<string, DataNode> anchors = [];

    private YamlSpanReader(YamlText text)
    {
        this.text = text;

        // The loader ends the text with exactly one line feed, so the same is done here. Otherwise a text block ('|' or
        // '>') at the end of the file could get a different value.
        parser = new Parser(new StringReader(text.Scanned.TrimEnd('\r', '\n') + "\n"));
    }

    public static YamlSpan Read(YamlText text)
    {
        var reader = new YamlSpanReader(text);
        reader.parser.Consume<StreamStart>();
        reader.parser.Consume<DocumentStart>();
        return reader.ReadValue(previousEnd: 0);
    }

    /// <summary>
    /// Builds a map from its items: first the entries written in it, then those that come only from its merge keys.
    /// </summary>
    private static DataMap MapOf(List<YamlItem> items)
    {
        var entries = new OrderedDictionary<string, DataEntry>();
        foreach (YamlItem item in items.Where(item => !item.IsMergeKey))
        {
            entries.Add(item.Name, new DataEntry(item.Name, item.Value.Value));
        }

        foreach (YamlItem item in items.Where(item => item.IsMergeKey))
        {
            foreach (DataEntry entry in MergedEntries.Of(item.Value.Value))
            {
                entries.TryAdd(entry.Key, entry);
            }
        }

        return new DataMap(entries.Values);
    }

    private static YamlForm FormOf(ScalarStyle style) =>
        style switch
        {
            ScalarStyle.SingleQuoted => YamlForm.SingleQuoted,
            ScalarStyle.DoubleQuoted => YamlForm.DoubleQuoted,
            ScalarStyle.Literal or ScalarStyle.Folded => YamlForm.TextBlock,
            _ => YamlForm.Plain,
        };

    /// <summary>Reads the next value. A value that is left out is placed at the end of the previous token.</summary>
    private YamlSpan ReadValue(int previousEnd)
    {
        if (parser.TryConsume<AnchorAlias>(out AnchorAlias? alias))
        {
            return new YamlSpan
            {
                Form = YamlForm.Alias,
                Value = anchors[alias.Value.Value],
                Start = (int)alias.Start.Index,
                ContentStart = (int)alias.Start.Index,
                End = (int)alias.End.Index,
                AliasOf = alias.Value.Value,
            };
        }

        NodeEvent opening = parser.Consume<NodeEvent>();
        YamlSpan span = opening switch
        {
            Scalar scalar => ReadScalar(scalar, previousEnd),
            SequenceStart list => ReadList(list),
            _ => ReadMap((MappingStart)opening, previousEnd),
        };
        if (opening.Anchor.IsEmpty)
        {
            return span;
        }

        anchors[opening.Anchor.Value] = span.Value;
        return span with { Anchor = opening.Anchor.Value };
    }

    private YamlSpan ReadScalar(Scalar scalar, int previousEnd)
    {
        YamlForm form = FormOf(scalar.Style);
        int start = (int)scalar.Start.Index;
        int end = (int)scalar.End.Index;
        bool isLeftOut = form == YamlForm.Plain && scalar.Value.Length == 0;
        if (isLeftOut && scalar.Anchor.IsEmpty && scalar.Tag.IsEmpty)
        {
            start = previousEnd;
            end = previousEnd;
        }
        else if (isLeftOut)
        {
            // The value has only an anchor or a tag. The parser's end mark lies in the next token, so it is not used.
            end = EndOfAnchorAndTag(scalar);
        }
        else if (form == YamlForm.TextBlock)
        {
            // The parser's mark lies past the empty lines that follow the text.
            ReadOnlySpan<char> upToMark = text.Scanned.AsSpan(0, Math.Min(end, text.Scanned.Length));
            end = text.LineEnd(upToMark.TrimEnd().Length);
        }

        bool isQuoted = form != YamlForm.Plain || scalar.Tag == YamlReader.TextTag;
        return new YamlSpan
        {
            Form = form,
            Value = new DataScalar(scalar.Value) { IsQuoted = isQuoted },
            Start = start,
            ContentStart = isLeftOut ? end : ContentStart(scalar),
            End = end,
        };
    }

    private YamlSpan ReadList(SequenceStart opening)
    {
        bool isFlow = opening.Style == SequenceStyle.Flow;
        int contentStart = ContentStart(opening);
        int end = isFlow ? contentStart + 1 : contentStart;
        var items = new List<YamlItem>();
        while (!parser.TryConsume<SequenceEnd>(out _))
        {
            YamlItem item = isFlow ? ReadFlowListItem(end) : ReadBlockListItem(end);
            items.Add(item);
            end = item.End;
        }

        return new YamlSpan
        {
            Form = isFlow ? YamlForm.Flow : YamlForm.Block,
            Value = new DataList(items.Select(item => item.Value.Value)),
            Start = (int)opening.Start.Index,
            ContentStart = contentStart,
            End = isFlow ? AfterClosingBracket(end) : end,
            Items = items,
        };
    }

    private YamlItem ReadFlowListItem(int previousEnd)
    {
        YamlSpan value = ReadValue(previousEnd);
        return new YamlItem(value.Start, Key: null, IndicatorEnd: null, value);
    }

    private YamlItem ReadBlockListItem(int previousEnd)
    {
        int dash = text.NextToken(previousEnd);
        return new YamlItem(dash, Key: null, IndicatorEnd: dash + 1, ReadValue(dash + 1));
    }

    private YamlSpan ReadMap(MappingStart opening, int previousEnd)
    {
        YamlForm form = opening.Style == MappingStyle.Flow ? YamlForm.Flow : YamlForm.Block;
        int start = (int)opening.Start.Index;
        int contentStart = ContentStart(opening);

        // A map without braces in a flow list has no token of its own, so the parser gives it no mark.
        if (form == YamlForm.Flow && opening.End.Index == 0 && previousEnd > 0)
        {
            form = YamlForm.BarePair;
            start = SkipComma(previousEnd);
            contentStart = start;
        }

        int end = form == YamlForm.Flow ? contentStart + 1 : contentStart;
        var items = new List<YamlItem>();
        while (!parser.TryConsume<MappingEnd>(out _))
        {
            YamlItem item = ReadEntry(end);
            items.Add(item);
            end = item.End;
        }

        return new YamlSpan
        {
            Form = form,
            Value = MapOf(items),
            Start = start,
            ContentStart = contentStart,
            End = form == YamlForm.Flow ? AfterClosingBracket(end) : end,
            Items = items,
        };
    }

    private YamlItem ReadEntry(int previousEnd)
    {
        // The entry's start is found apart from its key's, because YAML allows a question mark before a key.
        int start = SkipComma(previousEnd);
        YamlSpan key = ReadValue(start);
        int afterKey = text.NextToken(key.End);
        int? colonEnd = text[afterKey] == ':' ? afterKey + 1 : null;
        return new YamlItem(start, key, colonEnd, ReadValue(colonEnd ?? key.End));
    }

    /// <summary>The position of a value, past its anchor and its tag.</summary>
    private int ContentStart(NodeEvent opening) => text.NextToken(EndOfAnchorAndTag(opening));

    private int EndOfAnchorAndTag(NodeEvent opening)
    {
        int position = (int)opening.Start.Index;
        int words = (opening.Anchor.IsEmpty ? 0 : 1) + (opening.Tag.IsEmpty ? 0 : 1);
        for (int word = 0; word < words; word++)
        {
            // In brackets, a comma may follow an anchor with no space between them.
            position = text.NextToken(position);
            bool isAnchor = text[position] == '&';
            position = isAnchor ? position + 1 + opening.Anchor.Value.Length : text.SkipWord(position);
        }

        return position;
    }

    private int AfterClosingBracket(int lastItemEnd) => SkipComma(lastItemEnd) + 1;

    /// <summary>The position of the next token that is not the comma after an item.</summary>
    private int SkipComma(int itemEnd)
    {
        int next = text.NextToken(itemEnd);
        return text[next] == ',' ? text.NextToken(next + 1) : next;
    }
}
