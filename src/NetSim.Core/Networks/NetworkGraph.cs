using QuikGraph;
using QuikGraph.Algorithms.Search;
using QuikGraph.Collections;

namespace NetSim;

/// <summary>A link, or a lateral that joins two nodes, as an edge of a <see cref="NetworkGraph"/>.</summary>
public sealed class NetworkEdge : IEdge<string>
{
    internal NetworkEdge(string source, string target, Element element)
    {
        Source = source;
        Target = target;
        Element = element;
    }

    /// <summary>The id of the first node.</summary>
    public string Source { get; }

    /// <summary>The id of the second node.</summary>
    public string Target { get; }

    /// <summary>The link or the lateral.</summary>
    public Element Element { get; }
}

/// <summary>
/// How the named nodes are joined, whether the links are open or not. Only searches that keep their own queue are used
/// here, because QuikGraph's depth-first searches recurse, and overflow the stack on a long chain.
/// </summary>
public sealed class NetworkGraph
{
    private readonly NetworkParts network;
    private IUndirectedGraph<string, NetworkEdge>? undirected;

    internal NetworkGraph(NetworkParts network) => this.network = network;

    /// <summary>An immutable graph for QuikGraph's algorithms. Its vertices are the ids of the nodes.</summary>
    public IUndirectedGraph<string, NetworkEdge> Undirected =>
        undirected ??= new ArrayUndirectedGraph<string, NetworkEdge>(GraphOf(Edges()));

    /// <summary>The groups of nodes that no chain of links joins to a reservoir or a tank.</summary>
    public IReadOnlyList<IReadOnlyList<string>> ZonesWithoutSource() =>
        ConnectedGroups(_ => true).Where(HasOnlyJunctions).ToArray();

    /// <summary>The edges of a path with the fewest edges between two nodes, or null where there is no path.</summary>
    public IReadOnlyList<NetworkEdge>? Path(string from, string to) => ShortestPath(Undirected, from, to);

    /// <summary>
    /// The edges round one loop, or null where there is no loop. The loops inside closed blocks are not in the graph.
    /// </summary>
    public IReadOnlyList<NetworkEdge>? FindLoop()
    {
        ForestDisjointSet<string> groups = SeparateGroups(Undirected.Vertices);
        foreach (NetworkEdge edge in Undirected.Edges)
        {
            bool wereApart = groups.Union(edge.Source, edge.Target);
            if (!wereApart)
            {
                // Other edges already join the ends of this edge, so it closes a loop with them.
                UndirectedGraph<string, NetworkEdge> others = GraphOf(Undirected.Edges.Where(other => other != edge));
                List<NetworkEdge> wayBack = ShortestPath(others, edge.Target, edge.Source)!;
                return [edge, .. wayBack];
            }
        }

        return null;
    }

    /// <summary>The connected components of the part of the graph that has only the chosen nodes.</summary>
    internal IEnumerable<string[]> ConnectedGroups(Func<string, bool> chosen)
    {
        string[] nodes = network.Nodes.Ids.Where(chosen).ToArray();
        ForestDisjointSet<string> groups = SeparateGroups(nodes);
        foreach (NetworkEdge edge in Edges())
        {
            if (groups.Contains(edge.Source) && groups.Contains(edge.Target))
            {
                groups.Union(edge.Source, edge.Target);
            }
        }

        return nodes.GroupBy(groups.FindSet).Select(group => group.ToArray());
    }

    /// <summary>A group for each node, ready to be joined.</summary>
    private static ForestDisjointSet<string> SeparateGroups(IEnumerable<string> nodes)
    {
        var groups = new ForestDisjointSet<string>();
        foreach (string node in nodes)
        {
            groups.MakeSet(node);
        }

        return groups;
    }

    private bool HasOnlyJunctions(string[] nodes) => nodes.All(id => network.Nodes[id] is Junction);

    private IEnumerable<NetworkEdge> Edges()
    {
        foreach (Link link in network.Links)
        {
            yield return new NetworkEdge(link.From, link.To, link);
        }

        foreach (Irrigator irrigator in network.Irrigators)
        {
            if (irrigator.FarNode is { } farNode)
            {
                yield return new NetworkEdge(irrigator.InletNode, farNode, irrigator);
            }
        }
    }

    private UndirectedGraph<string, NetworkEdge> GraphOf(IEnumerable<NetworkEdge> edges)
    {
        var graph = new UndirectedGraph<string, NetworkEdge>(allowParallelEdges: true);
        graph.AddVertexRange(network.Nodes.Ids);
        graph.AddEdgeRange(edges);
        return graph;
    }

    private List<NetworkEdge>? ShortestPath(IUndirectedGraph<string, NetworkEdge> graph, string from, string to)
    {
        // The search spreads from the end of the path, so the edge by which it reaches a node leads towards that end.
        var edgeTowardsEnd = new Dictionary<string, NetworkEdge>();
        var search = new UndirectedBreadthFirstSearchAlgorithm<string, NetworkEdge>(graph);
        search.TreeEdge += (_, found) => edgeTowardsEnd[found.Target] = found.Edge;

        // Both ids are looked up in the list of nodes, so that an unknown id throws that list's exception, whose
        // message suggests the nearest id.
        search.Compute(network.Nodes[to].Id);
        string node = network.Nodes[from].Id;

        var path = new List<NetworkEdge>();
        while (node != to)
        {
            if (!edgeTowardsEnd.TryGetValue(node, out NetworkEdge? edge))
            {
                return null;
            }

            path.Add(edge);
            node = edge.GetOtherVertex(node);
        }

        return path;
    }
}
