using System.Collections.Immutable;

namespace NetSim.Reports;

/// <summary>A node, or the symbol of a block or a dead-ended lateral. The row is its place among the nodes, or −1.</summary>
internal sealed record PlanVertex(Element Element, int Row, PlanPoint At);

internal sealed record PlanEdge(Element Element, int From, int To, ImmutableArray<PlanPoint> Bends);

/// <summary>What the plan shows, and where.</summary>
internal sealed class PlanGraph
{
    /// <summary>Past this many nodes, those that only carry a pipe on are left out. Past three times as many even so, there is no plan.</summary>
    private const int Many = 6000;

    private PlanGraph(PlanVertex[] vertices, List<PlanEdge> edges, bool isSchematic, bool isThinned) => (Vertices, Edges, IsSchematic, IsThinned) = (vertices, edges, isSchematic, isThinned);

    public PlanVertex[] Vertices { get; }

    public List<PlanEdge> Edges { get; }

    public bool IsSchematic { get; }

    public bool IsThinned { get; }

    public static PlanGraph? Of(Network network)
    {
        List<PlanEdge> edges = network.Nodes.Count > Many ? Thinned(network) : [.. network.Links.Select((link, index) => new PlanEdge(link, network.LinkFrom[index], network.LinkTo[index], link.Vertices))];
        int[] rows = network.Nodes.Count <= Many ? [.. Enumerable.Range(0, network.Nodes.Count)]
            : [.. edges.SelectMany(edge => new[] { edge.From, edge.To }).Concat(network.Irrigators.SelectMany(Ends).Select(network.Nodes.IndexOf)).Distinct().Order()];
        if (rows.Length + network.Irrigators.Count > 3 * Many || rows.Length == 0)
        {
            return null;
        }

        List<(Element Element, int Row)> vertices = [.. rows.Select(row => ((Element)network.Nodes[row], row))];
        edges = edges.ConvertAll(edge => edge with { From = Array.BinarySearch(rows, edge.From), To = Array.BinarySearch(rows, edge.To) });
        foreach (Irrigator irrigator in network.Irrigators)
        {
            int[] ends = [.. Ends(irrigator).Select(id => Array.BinarySearch(rows, network.Nodes.IndexOf(id)))];
            ImmutableArray<PlanPoint> route = (irrigator as Lateral)?.Vertices ?? [];
            edges.Add(new PlanEdge(irrigator, ends[0], ends.Length > 1 ? ends[1] : vertices.Count, ends.Length > 1 || route.IsEmpty ? route : route[..^1]));
            vertices.AddRange(ends.Length > 1 ? [] : [(irrigator, -1)]);
        }

        PlanPoint?[] given = [.. vertices.Select(vertex => vertex.Element is Lateral { Vertices: [.., var end] } ? end : (vertex.Element as Node)?.Position)];
        bool isSchematic = given.OfType<PlanPoint>().Distinct().Count() < Math.Max(2, rows.Length / 2);
        given = isSchematic ? new PlanPoint?[given.Length] : given;
        PlanPoint[] places = PlanLayout.Place(given, Lengths(edges, given));
        return new PlanGraph([.. vertices.Select((vertex, index) => new PlanVertex(vertex.Element, vertex.Row, places[index]))], isSchematic ? edges.ConvertAll(edge => edge with { Bends = [] }) : edges, isSchematic, rows.Length < network.Nodes.Count);
    }

    private static string[] Ends(Irrigator irrigator) => irrigator is Lateral lateral ? lateral.To is null ? [lateral.From] : [lateral.From, lateral.To] : [((Block)irrigator).Inlet];

    /// <summary>Lengths on the page: true where both ends are placed, and otherwise near a usual one. Parts that nothing joins get an unseen edge.</summary>
    private static IEnumerable<(int, int, double)> Lengths(List<PlanEdge> edges, PlanPoint?[] given)
    {
        PlanPoint[] placed = [.. given.OfType<PlanPoint>()];
        double unit = placed.Length == 0 ? 1 : double.Hypot(placed.Max(at => at.X) - placed.Min(at => at.X), placed.Max(at => at.Y) - placed.Min(at => at.Y)) / (8 + Math.Sqrt(placed.Length));
        double usual = edges.Select(edge => edge.Element).OfType<Pipe>().Select(pipe => pipe.Length).Order().ToArray() is { Length: > 0 } lengths ? lengths[lengths.Length / 2] : 1;
        var joined = new QuikGraph.Collections.ForestDisjointSet<int>();
        Enumerable.Range(0, given.Length).ToList().ForEach(joined.MakeSet);
        foreach (PlanEdge edge in edges)
        {
            joined.Union(edge.From, edge.To);
            yield return (edge.From, edge.To, given[edge.From] is { } from && given[edge.To] is { } to ? double.Hypot(from.X - to.X, from.Y - to.Y)
                : unit * (edge.Element is Pipe pipe ? Math.Clamp(Math.Sqrt(pipe.Length / usual), 0.6, 2) : edge.Element is Irrigator ? 0.9 : 0.7));
        }

        foreach (int vertex in Enumerable.Range(1, given.Length - 1).Where(vertex => joined.Union(0, vertex)))
        {
            yield return (0, vertex, 2 * unit);
        }
    }

    /// <summary>One edge, named for its first pipe, for each run of pipes through junctions that have no other link.</summary>
    private static List<PlanEdge> Thinned(Network network)
    {
        (int[] from, int[] to, int[] weights, int[] links) = (network.LinkFrom, network.LinkTo, new int[network.Nodes.Count], new int[network.Nodes.Count]);
        for (int link = 0; link < from.Length; link++)
        {
            int weight = network.Links[link] is Pipe ? 1 : 3;
            (weights[from[link]], weights[to[link]], links[from[link]], links[to[link]]) = (weights[from[link]] + weight, weights[to[link]] + weight, links[from[link]] ^ link, links[to[link]] ^ link);
        }

        foreach (int node in network.Irrigators.SelectMany(Ends).Select(network.Nodes.IndexOf).Concat(Enumerable.Range(0, weights.Length).Where(node => network.Nodes[node] is not Junction)))
        {
            weights[node] = 3;
        }

        (List<PlanEdge> edges, bool[] walked) = ([], new bool[from.Length]);
        for (int first = 0; first < from.Length; first++)
        {
            int start = weights[from[first]] != 2 ? from[first] : to[first], node = start;
            for (int link = first; weights[start] != 2 && !walked[link]; link ^= weights[node] == 2 ? links[node] : 0)
            {
                (walked[link], node) = (true, from[link] + to[link] - node);
            }

            edges.AddRange(node == start ? [] : [new PlanEdge(network.Links[first], start, node, [])]);
        }

        return edges;
    }
}
