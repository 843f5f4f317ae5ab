namespace NetSim;

/// <summary>
/// Nodes and links, with the ends of each link looked up once for validation, the graph and the solvers.
/// </summary>
/// <param name="Nodes">All the nodes.</param>
/// <param name="Links">All the links.</param>
/// <param name="From">The position of each link's first node, or −1 where there is no such node.</param>
/// <param name="To">The position of each link's second node, or −1 where there is no such node.</param>
internal sealed record IndexedGraph(ElementList<Node> Nodes, ElementList<Link> Links, int[] From, int[] To)
{
    public static IndexedGraph Of(ElementList<Node> nodes, ElementList<Link> links)
    {
        int[] from = new int[links.Count];
        int[] to = new int[links.Count];
        for (int link = 0; link < links.Count; link++)
        {
            from[link] = nodes.IndexOf(links[link].From);
            to[link] = nodes.IndexOf(links[link].To);
        }

        return new IndexedGraph(nodes, links, from, to);
    }
}
