namespace NetSim.Reports;

/// <summary>
/// Thins a network that is too large to draw in full. Here a chain is a string of pipes through junctions that each
/// connect two pipes and nothing else. A chain is drawn as one straight line.
/// </summary>
internal sealed class PipeChains
{
    private readonly Network network;

    /// <summary>For each node inside a chain, its two pipes. Any other node has null.</summary>
    private readonly List<int>?[] pipesThrough;

    private readonly bool[] isWalked;

    private PipeChains(Network network, List<int>?[] pipesThrough)
    {
        this.network = network;
        this.pipesThrough = pipesThrough;
        isWalked = new bool[network.Links.Count];
    }

    /// <summary>
    /// One link for each chain, named after the pipe at one end of the chain. A link that is in no chain is returned
    /// too, without its bends.
    /// </summary>
    /// <param name="network">The network to thin.</param>
    /// <param name="nodesToKeep">The nodes at which a chain must end, because an irrigator is joined to them.</param>
    public static List<ShownLink> Merge(Network network, IEnumerable<int> nodesToKeep) =>
        new PipeChains(network, FindPipesThrough(network, nodesToKeep)).WalkChains();

    private static List<int>?[] FindPipesThrough(Network network, IEnumerable<int> nodesToKeep)
    {
        var linksAt = new List<int>[network.Nodes.Count];
        for (int node = 0; node < linksAt.Length; node++)
        {
            linksAt[node] = [];
        }

        for (int link = 0; link < network.Links.Count; link++)
        {
            linksAt[network.LinkFrom[link]].Add(link);
            linksAt[network.LinkTo[link]].Add(link);
        }

        var kept = new HashSet<int>(nodesToKeep);
        var pipesThrough = new List<int>?[linksAt.Length];
        for (int node = 0; node < linksAt.Length; node++)
        {
            List<int> links = linksAt[node];
            bool joinsTwoPipes = links.Count == 2 && network.Links[links[0]] is Pipe && network.Links[links[1]] is Pipe;
            if (joinsTwoPipes && network.Nodes[node] is Junction && !kept.Contains(node))
            {
                pipesThrough[node] = links;
            }
        }

        return pipesThrough;
    }

    private List<ShownLink> WalkChains()
    {
        var chains = new List<ShownLink>();
        for (int link = 0; link < network.Links.Count; link++)
        {
            // A link in the middle of a chain is skipped, and is reached from one of the chain's ends.
            int start = EndsChain(network.LinkFrom[link]) ? network.LinkFrom[link] : network.LinkTo[link];
            if (isWalked[link] || !EndsChain(start))
            {
                continue;
            }

            // A chain that comes back to its start would be a line of no length.
            int end = WalkToEnd(start, link);
            if (end != start)
            {
                chains.Add(new ShownLink(network.Links[link], start, end, Bends: []));
            }
        }

        return chains;
    }

    private bool EndsChain(int node) => pipesThrough[node] is null;

    /// <summary>Leaves a node by one of its links, and returns the node at the other end of that chain.</summary>
    private int WalkToEnd(int node, int link)
    {
        while (true)
        {
            isWalked[link] = true;
            node = network.LinkFrom[link] == node ? network.LinkTo[link] : network.LinkFrom[link];
            List<int>? pipes = pipesThrough[node];
            if (pipes is null)
            {
                return node;
            }

            link = pipes[0] == link ? pipes[1] : pipes[0];
        }
    }
}
