using QuikGraph;
using QuikGraph.Algorithms.Search;
using QuikGraph.Collections;

namespace NetSim;

/// <summary>A link, or a lateral that joins two nodes. The ends are node ids.</summary>
public sealed class NetworkEdge : IEdge<string>
{
    internal NetworkEdge(string source, string target, Element element) =>
        (Source, Target, Element) = (source, target, element);

    public string Source { get; }

    public string Target { get; }

    public Element Element { get; }
}

/// <summary>
/// How the named nodes are joined, whether the links are open or not. Only searches that keep their own queue are used here:
/// QuikGraph's depth-first ones recurse, and overflow the stack on a long chain.
/// </summary>
public sealed class NetworkGraph
{
    private readonly Network network;
    private IUndirectedGraph<string, NetworkEdge>? undirected;

    internal NetworkGraph(Network network) => this.network = network;

    /// <summary>An immutable graph for QuikGraph's algorithms.</summary>
    public IUndirectedGraph<string, NetworkEdge> Undirected =>
        undirected ??= new ArrayUndirectedGraph<string, NetworkEdge>(Build(Edges));

    private IEnumerable<NetworkEdge> Edges =>
        network
            .Links.Select(link => new NetworkEdge(link.From, link.To, link))
            .Concat(
                network
                    .Irrigators.OfType<Lateral>()
                    .Where(lateral => lateral.To is not null)
                    .Select(lateral => new NetworkEdge(lateral.From, lateral.To!, lateral))
            );

    /// <summary>The groups of nodes that no chain of links joins to a reservoir or a tank.</summary>
    public IReadOnlyList<IReadOnlyList<string>> ZonesWithoutSource() =>
        [.. ConnectedGroups(_ => true).Where(zone => zone.All(id => network.Nodes[id] is Junction))];

    /// <summary>The edges of a path with the fewest edges between two nodes, or null where there is none.</summary>
    public IReadOnlyList<NetworkEdge>? Path(string from, string to) => Path(from, to, without: null);

    /// <summary>The edges round one loop, or null where the graph is a forest. The loops inside closed blocks are not in the graph.</summary>
    public IReadOnlyList<NetworkEdge>? FindLoop()
    {
        ForestDisjointSet<string> joined = Singletons(Undirected.Vertices);
        NetworkEdge? closing = Undirected.Edges.FirstOrDefault(edge => !joined.Union(edge.Source, edge.Target));
        return closing is null ? null : [closing, .. Path(closing.Target, closing.Source, closing)!];
    }

    /// <summary>The connected groups among the chosen nodes.</summary>
    internal IEnumerable<string[]> ConnectedGroups(Func<string, bool> chosen)
    {
        string[] nodes = [.. network.Nodes.Select(node => node.Id).Where(chosen)];
        ForestDisjointSet<string> joined = Singletons(nodes);
        foreach (NetworkEdge edge in Edges.Where(edge => joined.Contains(edge.Source) && joined.Contains(edge.Target)))
        {
            joined.Union(edge.Source, edge.Target);
        }

        return nodes.GroupBy(joined.FindSet).Select(zone => zone.ToArray());
    }

    private static ForestDisjointSet<string> Singletons(IEnumerable<string> nodes)
    {
        var sets = new ForestDisjointSet<string>();
        foreach (string node in nodes)
        {
            sets.MakeSet(node);
        }

        return sets;
    }

    private UndirectedGraph<string, NetworkEdge> Build(IEnumerable<NetworkEdge> edges)
    {
        var graph = new UndirectedGraph<string, NetworkEdge>(allowParallelEdges: true);
        graph.AddVertexRange(network.Nodes.Ids);
        graph.AddEdgeRange(edges);
        return graph;
    }

    private List<NetworkEdge>? Path(string from, string to, NetworkEdge? without)
    {
        var reachedBy = new Dictionary<string, NetworkEdge>();
        var search = new UndirectedBreadthFirstSearchAlgorithm<string, NetworkEdge>(
            without is null ? Undirected : Build(Undirected.Edges.Where(edge => edge != without))
        );
        search.TreeEdge += (_, found) => reachedBy[found.Target] = found.Edge;
        search.Compute(network.Nodes[to].Id);

        var path = new List<NetworkEdge>();
        for (string at = network.Nodes[from].Id; at != to; at = path[^1].GetOtherVertex(at))
        {
            if (!reachedBy.TryGetValue(at, out NetworkEdge? edge))
            {
                return null;
            }

            path.Add(edge);
        }

        return path;
    }
}
