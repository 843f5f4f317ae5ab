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

    private PlanGraph(PlanVertex[] vertices, List<PlanEdge> edges, bool isSchematic, bool isThinned) =>
        (Vertices, Edges, IsSchematic, IsThinned) = (vertices, edges, isSchematic, isThinned);

    /// <summary>To the metres that the vertices and bends are in.</summary>
    public required Projection Projection { get; init; }

    public PlanVertex[] Vertices { get; }

    public List<PlanEdge> Edges { get; }

    public bool IsSchematic { get; }

    public bool IsThinned { get; }

    public static PlanGraph? Of(Network network)
    {
        List<PlanEdge> edges =
            network.Nodes.Count > Many
                ? Thinned(network)
                :
                [
                    .. network.Links.Select(
                        (link, index) =>
                            new PlanEdge(
                                link,
                                network.LinkFrom[index],
                                network.LinkTo[index],
                                Bends(network.Site.RouteOf(index), link.Vertices)
                            )
                    ),
                ];
        int[] rows =
            network.Nodes.Count <= Many
                ? [.. Enumerable.Range(0, network.Nodes.Count)]
                :
                [
                    .. edges
                        .SelectMany(edge => new[] { edge.From, edge.To })
                        .Concat(network.Irrigators.SelectMany(Ends).Select(network.Nodes.IndexOf))
                        .Distinct()
                        .Order(),
                ];
        if (rows.Length + network.Irrigators.Count > 3 * Many || rows.Length == 0)
        {
            return null;
        }

        List<(Element Element, int Row)> vertices = [.. rows.Select(row => ((Element)network.Nodes[row], row))];
        edges = edges.ConvertAll(edge =>
            edge with
            {
                From = Array.BinarySearch(rows, edge.From),
                To = Array.BinarySearch(rows, edge.To),
            }
        );
        foreach (Irrigator irrigator in network.Irrigators)
        {
            int[] ends = [.. Ends(irrigator).Select(id => Array.BinarySearch(rows, network.Nodes.IndexOf(id)))];
            ImmutableArray<PlanPoint> route = irrigator is Lateral lateral
                ? network.Site.RouteOf(lateral) is { } known
                    ? [.. known.Points[1..^(ends.Length - 1)]]
                    : lateral.Vertices
                : [];
            edges.Add(
                new PlanEdge(
                    irrigator,
                    ends[0],
                    ends.Length > 1 ? ends[1] : vertices.Count,
                    ends.Length > 1 || route.IsEmpty ? route : route[..^1]
                )
            );
            vertices.AddRange(ends.Length > 1 ? [] : [(irrigator, -1)]);
        }

        PlanPoint?[] given = [.. vertices.Select(vertex => PlaceOf(network.Site, vertex.Element, vertex.Row))];
        bool isSchematic =
            given.OfType<PlanPoint>().Distinct().Count() < Math.Max(2, network.Site.IsToScale ? 0 : rows.Length / 2);
        var projection = new Projection(
            network.Site.Coordinates,
            given.FirstOrDefault(place => place is not null) ?? default
        );
        given = Array.ConvertAll(given, place =>
            isSchematic || place is null ? (PlanPoint?)null : projection.ToMetres(place.Value)
        );
        PlanPoint[] places = PlanLayout.Place(given, Lengths(edges, given));
        return new PlanGraph(
            [.. vertices.Select((vertex, index) => new PlanVertex(vertex.Element, vertex.Row, places[index]))],
            edges.ConvertAll(edge =>
                edge with
                {
                    Bends = isSchematic ? [] : [.. edge.Bends.Select(projection.ToMetres)],
                }
            ),
            isSchematic,
            rows.Length < network.Nodes.Count
        )
        {
            Projection = projection,
        };
    }

    private static ImmutableArray<PlanPoint> Bends(Route? route, ImmutableArray<PlanPoint> given) =>
        route is null ? given : [.. route.Points[1..^1]];

    /// <summary>A field's name stands in the middle of its middle row.</summary>
    private static PlanPoint? PlaceOf(Site site, Element element, int row) =>
        element switch
        {
            Block { Field: not null } block
                when site.PlanOf(block) is var plan
                    && plan
                        .Rows.OrderBy(line => Math.Abs(line.TakeOff - (plan.TakeOffs.Length / 2)))
                        .ThenByDescending(line => line.Outlets)
                        .First()
                        .Route
                        is { } middle => middle.At(middle.Length / 2),
            Lateral { Vertices: [.., var end] } lateral => site.RouteOf(lateral)?.Points[^1] ?? end,
            _ => site.PlaceOf(row),
        };

    private static string[] Ends(Irrigator irrigator) =>
        irrigator is Lateral { To: { } to } ? [irrigator.InletNode, to] : [irrigator.InletNode];

    /// <summary>Lengths on the page: true where both ends are placed, and otherwise near a usual one. Parts that nothing joins get an unseen edge.</summary>
    private static IEnumerable<(int, int, double)> Lengths(List<PlanEdge> edges, PlanPoint?[] given)
    {
        PlanPoint[] placed = [.. given.OfType<PlanPoint>()];
        double unit =
            placed.Length == 0
                ? 1
                : double.Hypot(
                    placed.Max(at => at.X) - placed.Min(at => at.X),
                    placed.Max(at => at.Y) - placed.Min(at => at.Y)
                ) / (8 + Math.Sqrt(placed.Length));
        double usual = edges.Select(edge => edge.Element).OfType<Pipe>().Select(pipe => pipe.Length).Order().ToArray()
            is { Length: > 0 } lengths
            ? lengths[lengths.Length / 2]
            : 1;
        var joined = new QuikGraph.Collections.ForestDisjointSet<int>();
        Enumerable.Range(0, given.Length).ToList().ForEach(joined.MakeSet);
        foreach (PlanEdge edge in edges)
        {
            joined.Union(edge.From, edge.To);
            yield return (
                edge.From,
                edge.To,
                given[edge.From] is { } from && given[edge.To] is { } to
                    ? double.Hypot(from.X - to.X, from.Y - to.Y)
                    : unit
                        * (
                            edge.Element is Pipe pipe ? Math.Clamp(Math.Sqrt(pipe.Length / usual), 0.6, 2)
                            : edge.Element is Irrigator ? 0.9
                            : 0.7
                        )
            );
        }

        foreach (int vertex in Enumerable.Range(1, given.Length - 1).Where(vertex => joined.Union(0, vertex)))
        {
            yield return (0, vertex, 2 * unit);
        }
    }

    /// <summary>One edge, named for its first pipe, for each run of pipes through junctions that have no other link.</summary>
    private static List<PlanEdge> Thinned(Network network)
    {
        (int[] from, int[] to, int[] weights, int[] links) = (
            network.LinkFrom,
            network.LinkTo,
            new int[network.Nodes.Count],
            new int[network.Nodes.Count]
        );
        for (int link = 0; link < from.Length; link++)
        {
            int weight = network.Links[link] is Pipe ? 1 : 3;
            (weights[from[link]], weights[to[link]], links[from[link]], links[to[link]]) = (
                weights[from[link]] + weight,
                weights[to[link]] + weight,
                links[from[link]] ^ link,
                links[to[link]] ^ link
            );
        }

        foreach (
            int node in network
                .Irrigators.SelectMany(Ends)
                .Select(network.Nodes.IndexOf)
                .Concat(Enumerable.Range(0, weights.Length).Where(node => network.Nodes[node] is not Junction))
        )
        {
            weights[node] = 3;
        }

        (List<PlanEdge> edges, bool[] walked) = ([], new bool[from.Length]);
        for (int first = 0; first < from.Length; first++)
        {
            int start = weights[from[first]] != 2 ? from[first] : to[first],
                node = start;
            for (int link = first; weights[start] != 2 && !walked[link]; link ^= weights[node] == 2 ? links[node] : 0)
            {
                (walked[link], node) = (true, from[link] + to[link] - node);
            }

            edges.AddRange(node == start ? [] : [new PlanEdge(network.Links[first], start, node, [])]);
        }

        return edges;
    }
}
