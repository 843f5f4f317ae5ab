namespace NetSim.Formats;

/// <summary>
/// Changes a YAML text as little as it can, so that the text means a wanted tree. It walks the text and the tree
/// together, and rewrites only where they differ.
/// </summary>
/// <remarks>
/// In YAML, an anchor (<c>&amp;name</c>) marks a value, an alias (<c>*name</c>) repeats that value, and a merge key
/// (<c>&lt;&lt;: *name</c>) copies its entries into a map. The walk follows the order of the text, so it meets each
/// anchor before its aliases, and notes the value that the anchor will have after the edit. An alias or a merge key
/// stays if that value is still the wanted one, and is otherwise replaced by explicit values. So an edit in one place
/// never changes another place that uses the same anchor.
/// </remarks>
internal sealed class YamlPatcher
{
    private readonly YamlInlineWriter inline;
    private readonly BlockEditor blocks;
    private readonly FlowEditor flows;
    private readonly ValueEditor values;

    /// <summary>
    /// The value after the edit of each anchor that the walk has passed. An anchor that the edit removes is left out.
    /// </summary>
    private readonly Dictionary<string, DataNode> anchors = [];

    private YamlPatcher(YamlText text, YamlItemWriter writer)
    {
        inline = writer.Inline;
        blocks = new BlockEditor(text, writer);
        flows = new FlowEditor(text, writer);
        values = new ValueEditor(text, writer, blocks);
    }

    /// <summary>
    /// The changed text. <paramref name="root"/> is what <see cref="YamlSpanReader"/> read from the text.
    /// </summary>
    public static string Patch(YamlText text, YamlSpan root, DataMap wanted, Func<string, bool> canEncode)
    {
        var patcher = new YamlPatcher(text, new YamlItemWriter(text, root, canEncode));
        patcher.PatchMap(root, wanted, DocumentLevel.Root);
        return text.Changed();
    }

    /// <summary>
    /// Whether a map or list can be edited item by item, and need not be rewritten whole. One on indented lines cannot
    /// be made empty, and a pair without braces cannot gain, lose or change a key.
    /// </summary>
    private static bool CanPatchItems(YamlSpan span, DataNode wanted) =>
        span.Value.GetType() == wanted.GetType()
        && span.Form switch
        {
            YamlForm.Flow => true,
            YamlForm.Block => wanted is DataMap { Count: > 0 } or DataList { Count: > 0 },
            YamlForm.BarePair => DocumentComparer.HaveSameKeysInOrder((DataMap)span.Value, (DataMap)wanted),
            _ => false,
        };

    /// <summary>
    /// Whether a section is written as <c>{}</c>. An empty map has no other form, so those braces do not mean that the
    /// user wants the section's new elements on one line.
    /// </summary>
    private static bool IsEmptySection(YamlSpan span, DocumentLevel level) =>
        level == DocumentLevel.Ids && span.Items.Count == 0 && span.End == span.ContentStart + "{}".Length;

    /// <summary>Counts the items at the start and at the end of a list that need no change.</summary>
    private static (int AtStart, int AtEnd) CountUnchanged(DataList old, DataList wanted)
    {
        // An edit of one item leaves the others as the same objects. Comparing by reference then shows which of two
        // equal items was edited.
        bool sharesItems = old.Intersect(wanted).Any();
        Func<DataNode, DataNode, bool> isUnchanged = sharesItems ? ReferenceEquals : DocumentComparer.AreSame;
        int shorter = Math.Min(old.Count, wanted.Count);
        int atStart = 0;
        while (atStart < shorter && isUnchanged(old[atStart], wanted[atStart]))
        {
            atStart++;
        }

        int atEnd = 0;
        while (atStart + atEnd < shorter && isUnchanged(old[^(atEnd + 1)], wanted[^(atEnd + 1)]))
        {
            atEnd++;
        }

        return (atStart, atEnd);
    }

    /// <summary>
    /// How many of a map's items come before the new keys. New keys go last, except that a new top-level setting with a
    /// single value goes after the settings at the top of the file, above the sections.
    /// </summary>
    private static int ItemsBeforeNewKeys(YamlSpan map, List<NewItem> added, DocumentLevel level)
    {
        bool areSettings = level == DocumentLevel.Root && added.TrueForAll(item => item.Value is DataScalar);
        int settingsAtTop = map.Items.TakeWhile(item => !DocumentKeys.IsSection(item.Name)).Count();
        return areSettings && settingsAtTop > 0 ? settingsAtTop : map.Items.Count;
    }

    private static bool HasSame(DataMap map, DataEntry entry) =>
        map.Find(entry.Key) is { } value && DocumentComparer.AreSame(value, entry.Value);

    private void PatchItem(YamlSpan parent, YamlItem item, DataNode wanted, DocumentLevel level)
    {
        YamlSpan span = item.Value;
        if (span.Form == YamlForm.Alias)
        {
            PatchAlias(parent, item, wanted, level);
        }
        else if (wanted is DataMap map && CanPatchItems(span, wanted) && !IsEmptySection(span, level))
        {
            PatchMap(span, map, level);
        }
        else if (wanted is DataList list && CanPatchItems(span, wanted))
        {
            PatchList(span, list, level);
        }
        else if (!DocumentComparer.AreSame(span.Value, wanted))
        {
            ForgetAnchors(span);
            values.Replace(parent, item, new NewItem(item.Key is null ? null : item.Name, wanted, level));
        }

        if (span.Anchor is not null)
        {
            anchors[span.Anchor] = wanted;
        }
    }

    private void PatchAlias(YamlSpan parent, YamlItem item, DataNode wanted, DocumentLevel level)
    {
        string anchor = item.Value.AliasOf!;
        DataNode? meaning = anchors.GetValueOrDefault(anchor);
        if (meaning is not null && DocumentComparer.AreSame(meaning, wanted))
        {
            return;
        }

        // If only some keys differ from the anchor's map, write {<<: *anchor, ...} with just those keys. That will not
        // do if a key must be removed, or in a section, where the order of the elements must be kept.
        if (level != DocumentLevel.Ids && meaning is DataMap shared && wanted is DataMap map)
        {
            List<DataEntry> differing = [.. map.Where(entry => !HasSame(shared, entry))];
            if (differing.Count < map.Count && shared.All(entry => map.Find(entry.Key) is not null))
            {
                values.Write(item, inline.MergedMap(anchor, differing));
                return;
            }
        }

        values.Write(item, inline.Value(wanted, inFlow: parent.Form != YamlForm.Block));
    }

    private void PatchList(YamlSpan list, DataList wanted, DocumentLevel level)
    {
        (int atStart, int atEnd) = CountUnchanged((DataList)list.Value, wanted);
        int growth = wanted.Count - list.Items.Count;

        // Between the unchanged start and end, each old item is edited into the wanted item at the same index. Old
        // items beyond those pairs are removed, and wanted items beyond them are added.
        int pairedEnd = Math.Max(atStart, Math.Min(list.Items.Count, wanted.Count) - atEnd);
        DocumentLevel itemLevel = level.OfListItems();
        var changes = new ItemChanges { ItemsBeforeAdded = pairedEnd };
        for (int index = 0; index < list.Items.Count; index++)
        {
            if (index < pairedEnd)
            {
                PatchItem(list, list.Items[index], wanted[index], itemLevel);
            }
            else if (index >= list.Items.Count - atEnd)
            {
                PatchItem(list, list.Items[index], wanted[index + growth], itemLevel);
            }
            else
            {
                Remove(list, index, changes);
            }
        }

        for (int index = pairedEnd; index < pairedEnd + growth; index++)
        {
            changes.Added.Add(new NewItem(null, wanted[index], itemLevel));
        }

        Apply(list, changes);
    }

    private void PatchMap(YamlSpan map, DataMap wanted, DocumentLevel level)
    {
        Dictionary<string, DataNode> wantedValues = wanted.ValuesByKey(StringComparison.Ordinal);
        var ownKeys = new HashSet<string>();
        var fromMergeKeys = new List<DataEntry>();
        var changes = new ItemChanges();
        for (int index = 0; index < map.Items.Count; index++)
        {
            YamlItem item = map.Items[index];
            if (item.IsMergeKey && TryKeepMergeKey(map, item, wanted, level) is { } merged)
            {
                fromMergeKeys.AddRange(merged);
            }
            else if (!item.IsMergeKey && Stays(item.Name))
            {
                ownKeys.Add(item.Name);
                NoteAnchorOfKey(item);
                PatchItem(map, item, wantedValues[item.Name], level.Below(item.Name));
            }
            else
            {
                Remove(map, index, changes);
            }
        }

        var mergedIn = new DataMap(fromMergeKeys);
        foreach (DataEntry entry in wanted)
        {
            if (!ownKeys.Contains(entry.Key) && !HasSame(mergedIn, entry))
            {
                changes.Added.Add(new NewItem(entry.Key, entry.Value, level.Below(entry.Key)));
            }
        }

        changes.ItemsBeforeAdded = ItemsBeforeNewKeys(map, changes.Added, level);
        Apply(map, changes);

        // The order of a section's elements matters, so an element that is out of order is removed and added again.
        bool Stays(string key) =>
            level == DocumentLevel.Ids
                ? ownKeys.Count < wanted.Count && wanted[ownKeys.Count].Key == key
                : wantedValues.ContainsKey(key);
    }

    /// <summary>The entries that a merge key will bring in, or null if the merge key has to go.</summary>
    private List<DataEntry>? TryKeepMergeKey(YamlSpan map, YamlItem mergeKey, DataMap wanted, DocumentLevel level)
    {
        DataNode? source = MeaningAfterEdit(mergeKey.Value);
        if (source is not (DataMap or DataList))
        {
            return null;
        }

        List<DataEntry> entries = [.. MergedEntries.Of(source)];
        if (entries.Exists(entry => wanted.Find(entry.Key) is null))
        {
            return null;
        }

        // Merged elements come last in their section. Overriding one of them, or adding another, would move them.
        if (level == DocumentLevel.Ids)
        {
            bool keepsOrder = DocumentComparer.HaveSameKeysInOrder((DataMap)map.Value, wanted);
            if (!keepsOrder || !entries.TrueForAll(entry => HasSame(wanted, entry)))
            {
                return null;
            }
        }

        PatchItem(map, mergeKey, source, level);
        return entries;
    }

    /// <summary>
    /// What the value of a merge key will mean if it is left alone. Null if it names an anchor that the edit removes.
    /// </summary>
    private DataNode? MeaningAfterEdit(YamlSpan source)
    {
        if (source.Form == YamlForm.Alias)
        {
            return anchors.GetValueOrDefault(source.AliasOf!);
        }

        if (source.Value is not DataList)
        {
            return source.Value;
        }

        List<DataMap> maps = [.. source.Items.Select(item => MeaningAfterEdit(item.Value)).OfType<DataMap>()];
        return maps.Count == source.Items.Count ? new DataList(maps) : null;
    }

    private void Remove(YamlSpan parent, int index, ItemChanges changes)
    {
        YamlItem item = parent.Items[index];
        changes.Removed.Add(index);
        ForgetAnchors(item.Value);
        if (item.Key is not null)
        {
            ForgetAnchors(item.Key);
        }
    }

    private void NoteAnchorOfKey(YamlItem item)
    {
        if (item.Key?.Anchor is { } anchor)
        {
            anchors[anchor] = item.Key.Value;
        }
    }

    private void ForgetAnchors(YamlSpan removed)
    {
        foreach (YamlSpan span in removed.SelfAndDescendants())
        {
            if (span.Anchor is not null)
            {
                anchors.Remove(span.Anchor);
            }
        }
    }

    private void Apply(YamlSpan span, ItemChanges changes)
    {
        if (changes.IsEmpty)
        {
            return;
        }

        if (span.Form == YamlForm.Block)
        {
            blocks.Apply(span, changes);
        }
        else
        {
            flows.Apply(span, changes);
        }
    }
}
