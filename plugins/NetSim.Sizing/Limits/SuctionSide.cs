namespace NetSim.Sizing;

/// <summary>Finds the junctions that only lead water from a source to pumps, and so may be under suction.</summary>
internal static class SuctionSide
{
    /// <summary>Walks away from each pump's inlet, as far as a source, a fork, or a node that uses water.</summary>
    public static HashSet<int> NodesOf(SizingGraph graph)
    {
        Network network = graph.Expanded.Network;
        int[][] linksAt = graph.LinksAtNodes(graph.Links.Except(graph.Pumps));
        HashSet<int> underPressure = [.. graph.Pumps.Select(pump => graph.To[pump])];
        underPressure.UnionWith(graph.Expanded.Irrigators.Select(irrigator => irrigator.Inlet));

        HashSet<int> found = [];
        var toVisit = new Stack<int>(graph.Pumps.Select(pump => graph.From[pump]));
        while (toVisit.TryPop(out int node))
        {
            bool usesNoWater = network.Nodes[node] is Junction { Demand: 0, Outlet: null };
            if (!usesNoWater || underPressure.Contains(node) || found.Contains(node))
            {
                continue;
            }

            found.Add(node);
            bool isFork = linksAt[node].Length > 2;
            if (isFork)
            {
                continue;
            }

            foreach (int link in linksAt[node])
            {
                toVisit.Push(graph.OtherEnd(link, node));
            }
        }

        return found;
    }
}
