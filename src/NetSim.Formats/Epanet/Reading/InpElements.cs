namespace NetSim.Formats;

/// <summary>
/// The nodes, links and outlet types of an EPANET file. They are nearly all of a large file, so they are read in
/// stages, and the tasks of each stage may run in parallel.
/// </summary>
internal sealed class InpElements
{
    public required InpElementIndex NodeIndex { get; init; }

    public required InpElementIndex LinkIndex { get; init; }

    public required Node[] Nodes { get; init; }

    public required Link[] Links { get; init; }

    /// <summary>
    /// The same nodes and links with the node indexes of each link's ends, from which the network is built.
    /// </summary>
    public required IndexedGraph Graph { get; init; }

    public required List<OutletType> OutletTypes { get; init; }

    /// <inheritdoc cref="InpLinkAttributes.KeptEnergyLines"/>
    public required List<string> KeptEnergyLines { get; init; }

    public static InpElements Read(InpSource source, int threads)
    {
        // First the ids, which give every node and link its index.
        InpElementIndex nodeIndex = null!;
        InpElementIndex linkIndex = null!;
        RunInParallel([
            () => nodeIndex = InpElementIndex.Collect(source, InpSection.OfNodes),
            () => linkIndex = InpElementIndex.Collect(source, InpSection.OfLinks),
        ]);

        // Then the links, which need only the ids of the nodes, and at the same time the nodes' emitters, places and
        // demands.
        var nodeAttributes = new InpNodeAttributes(source, nodeIndex);
        var linkReader = new InpLinkReader(source, nodeIndex, linkIndex);
        RunInParallel([nodeAttributes.Read, .. TaskForEach(linkIndex.Batches, linkReader.Read)]);

        // Then the nodes.
        var nodeReader = new InpNodeReader(source, nodeIndex, nodeAttributes);
        RunInParallel(TaskForEach(nodeIndex.Batches, nodeReader.Read));

        var links = new InpLinks(linkIndex, linkReader.Links, linkReader.FromNodes, linkReader.ToNodes);
        if (linkReader.HasMetShortLine)
        {
            links = InpShortLinkLines.Remove(source, links, nodeIndex.CountInFirst(InpSection.Junctions));
        }

        // Last, the sections that change links once they are made.
        var linkAttributes = new InpLinkAttributes(source, links.Index, links.Links);
        linkAttributes.Apply();

        var nodeList = new ElementList<Node>(nodeReader.Nodes, nodeIndex.Ids);
        var linkList = new ElementList<Link>(links.Links, links.Index.Ids);
        return new InpElements
        {
            NodeIndex = nodeIndex,
            LinkIndex = links.Index,
            Nodes = nodeReader.Nodes,
            Links = links.Links,
            Graph = new IndexedGraph(nodeList, linkList, links.FromNodes, links.ToNodes),
            OutletTypes = nodeAttributes.OutletTypes,
            KeptEnergyLines = linkAttributes.KeptEnergyLines,
        };

        void RunInParallel(List<Action> tasks) =>
            Workers.Run(threads, tasks.Count, (_, task) => tasks[task](), source.Problems.Cancellation);
    }

    private static List<Action> TaskForEach(List<InpBatch> batches, Action<InpBatch> read)
    {
        var tasks = new List<Action>();
        foreach (InpBatch batch in batches)
        {
            tasks.Add(() => read(batch));
        }

        return tasks;
    }
}
