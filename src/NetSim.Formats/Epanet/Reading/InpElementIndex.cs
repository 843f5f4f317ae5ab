namespace NetSim.Formats;

/// <summary>
/// The ids of all the nodes, or all the links, of an EPANET file. They are collected in a quick first pass, which gives
/// every element its index. After that, any line can refer to any element, and batches can be read in parallel.
/// </summary>
internal sealed class InpElementIndex
{
    private readonly InpProblems problems;

    private InpElementIndex(IdIndex ids, List<InpBatch> batches, InpProblems problems)
    {
        Ids = ids;
        Batches = batches;
        this.problems = problems;
    }

    public IdIndex Ids { get; }

    /// <summary>The lines that define the elements, in the order of the elements.</summary>
    public List<InpBatch> Batches { get; }

    /// <summary>Collects the first word of each line of the given sections.</summary>
    public static InpElementIndex Collect(InpSource source, string[] sections)
    {
        var texts = new List<InpSectionText>();
        foreach (string section in sections)
        {
            texts.AddRange(source.Sections[section]);
        }

        int lineCount = 0;
        foreach (InpSectionText text in texts)
        {
            lineCount += text.Text.Span.Count((byte)'\n') + 1;
        }

        var ids = new IdIndex(capacity: lineCount);
        var batches = new List<InpBatch>();
        foreach (InpSectionText text in texts.SelectMany(CutIntoBatches))
        {
            batches.Add(new InpBatch(text, FirstElement: ids.Count));
            InpLine line = source.Lines(text);
            while (line.NextFirstWord())
            {
                ids.Add(new string(line.Chars(0)));
            }
        }

        return new InpElementIndex(ids, batches, source.Problems);
    }

    /// <summary>The number of elements in the first of the sections, such as the junctions among the nodes.</summary>
    public int CountInFirst(string section) =>
        Batches.Find(batch => batch.Lines.Section != section)?.FirstElement ?? Ids.Count;

    /// <summary>An index of the elements at these indexes, for looking up their ids. It has no batches.</summary>
    public InpElementIndex Only(List<int> indexes)
    {
        var ids = new IdIndex(indexes.Count);
        foreach (int index in indexes)
        {
            ids.Add(Ids[index]);
        }

        return new InpElementIndex(ids, batches: [], problems);
    }

    /// <summary>The index of the element that a word names, or null after reporting that there is none.</summary>
    /// <param name="line">The line that refers to the element.</param>
    /// <param name="word">Where the id stands on the line.</param>
    /// <param name="noun">What to call the element in a message.</param>
    /// <param name="lastFound">
    /// The index of an element that was found just before, if any. Files tend to name elements in order, so the next
    /// element and then that same element are tried first. A hit saves a look-up in the hash table, which would miss
    /// the processor's cache.
    /// </param>
    public int? Find(InpLine line, int word, string noun, int? lastFound = null)
    {
        ReadOnlySpan<char> id = line.Chars(word);
        if (lastFound is int last)
        {
            if (last + 1 < Ids.Count && id.SequenceEqual(Ids[last + 1]))
            {
                return last + 1;
            }

            if (id.SequenceEqual(Ids[last]))
            {
                return last;
            }
        }

        int index = Ids.Find(id);
        if (index >= 0)
        {
            return index;
        }

        // The message suggests a similar id, which takes a search through all the ids. That is skipped once the list of
        // problems is full, because the problem would be dropped.
        if (!problems.IsFull)
        {
            line.ReportUnknownId(word, noun, Ids.Ids);
        }

        return null;
    }

    /// <summary>
    /// The index of the element that a line of [COORDINATES] or [VERTICES] is about, or null if there is none. An
    /// unknown id is not reported: many files still have the points of deleted elements, and EPANET ignores them.
    /// </summary>
    public int? FindOwnerOfPoint(InpLine line)
    {
        int index = Ids.Find(line.Chars(0));
        return index >= 0 ? index : null;
    }

    private static IEnumerable<InpSectionText> CutIntoBatches(InpSectionText whole)
    {
        InpSectionText rest = whole;
        while (rest.Text.Length > InpBatch.Bytes)
        {
            int bytesToLineEnd = rest.Text.Span[InpBatch.Bytes..].IndexOf((byte)'\n');
            if (bytesToLineEnd < 0)
            {
                break;
            }

            ReadOnlyMemory<byte> batch = rest.Text[..(InpBatch.Bytes + bytesToLineEnd + 1)];
            yield return new InpSectionText(rest.Section, batch, rest.FirstLine);

            int nextLine = rest.FirstLine + batch.Span.Count((byte)'\n');
            rest = new InpSectionText(rest.Section, rest.Text[batch.Length..], nextLine);
        }

        yield return rest;
    }
}
