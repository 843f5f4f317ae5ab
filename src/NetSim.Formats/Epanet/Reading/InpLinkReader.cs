namespace NetSim.Formats;

/// <summary>
/// Makes the links of an EPANET file from the lines that define them. It finds the two nodes of each link, and leaves
/// the rest of the line to the reader of pipes, pumps or valves.
/// </summary>
internal sealed class InpLinkReader(InpSource source, InpElementIndex nodeIndex, InpElementIndex linkIndex)
{
    /// <summary>The node index that marks an end of a link whose node is not known.</summary>
    private const int UnknownNode = -1;

    private readonly InpPipeTemplates pipeTemplates = new(source.Options);

    /// <summary>Makes a link from its line, given its id and the ids of its nodes.</summary>
    private delegate Link LineReader(InpLine line, string id, string from, string to);

    /// <summary>The links in the order of their index. The array is full once every batch has been read.</summary>
    public Link[] Links { get; } = LargeArray.Of<Link>(linkIndex.Ids.Count);

    /// <summary>The index of the node at which each link starts.</summary>
    public int[] FromNodes { get; } = LargeArray.Of<int>(linkIndex.Ids.Count);

    /// <summary>The index of the node at which each link ends.</summary>
    public int[] ToNodes { get; } = LargeArray.Of<int>(linkIndex.Ids.Count);

    /// <summary>Whether any line was too short to define a link. See <see cref="InpShortLinkLines"/>.</summary>
    public bool HasMetShortLine { get; private set; }

    /// <summary>Reads one batch. Several threads may each read a batch at once.</summary>
    public void Read(InpBatch batch)
    {
        switch (batch.Lines.Section)
        {
            case InpSection.Pipes:
                var pipes = new InpPipeReader(source.Options, pipeTemplates);
                Read(batch, pipes.Read);
                break;
            case InpSection.Pumps:
                var pumps = new InpPumpReader(source);
                Read(batch, pumps.Read);
                break;
            default:
                var valves = new InpValveReader(source);
                Read(batch, valves.Read);
                break;
        }
    }

    private void Read(InpBatch batch, LineReader readLine)
    {
        int fewestWords = InpShortLinkLines.FewestWords(batch.Lines.Section);
        int? previousTo = null;
        InpLine line = source.Lines(batch.Lines);
        for (int link = batch.FirstElement; line.Next(); link++)
        {
            if (line.WordCount < fewestWords)
            {
                HasMetShortLine = true;
                SetPlaceholder(link);
                previousTo = null;
                continue;
            }

            int? from = nodeIndex.Find(line, 1, "node", lastFound: previousTo);
            int? to = nodeIndex.Find(line, 2, "node", lastFound: from);
            FromNodes[link] = from ?? UnknownNode;
            ToNodes[link] = to ?? UnknownNode;
            Links[link] = readLine(line, linkIndex.Ids[link], IdOf(from), IdOf(to));
            previousTo = to;
        }
    }

    /// <summary>
    /// A node's id, or "" for an unknown node. The id is taken from <c>nodeIndex</c> and not from the line, so that all
    /// the links at a node share one string.
    /// </summary>
    private string IdOf(int? node) => node is int index ? nodeIndex.Ids[index] : "";

    /// <summary>
    /// Puts a dummy pipe in place of a link whose line is too short, so that the rest of the network can still be
    /// checked.
    /// </summary>
    private void SetPlaceholder(int link)
    {
        FromNodes[link] = UnknownNode;
        ToNodes[link] = UnknownNode;
        Links[link] = new Pipe
        {
            Id = linkIndex.Ids[link],
            From = "",
            To = "",
            Length = 1,
        };
    }
}
