namespace NetSim.Reports;

/// <summary>Chooses the nodes, links and irrigators that the plan shows, and gives each of them a position.</summary>
internal sealed class PlanGraphBuilder
{
    /// <summary>In a network with more nodes, the junctions that only connect two pipes are left out.</summary>
    private const int MostNodesShownInFull = 6000;

    /// <summary>
    /// If more nodes and irrigators than this remain after those junctions are left out, no plan is drawn.
    /// </summary>
    private const int MostElements = 3 * MostNodesShownInFull;

    private readonly Network network;
    private readonly DrawnIrrigator[] irrigators;
    private readonly Dictionary<int, int> vertexOfNode = [];

    // The graph so far. Until the last step, its places and bends are in the network's own coordinates.
    private readonly List<DraftVertex> vertices = [];
    private readonly List<PlanEdge> edges = [];

    private PlanGraphBuilder(Network network, DrawnIrrigator[] irrigators)
    {
        this.network = network;
        this.irrigators = irrigators;
    }

    private bool NeedsThinning => network.Nodes.Count > MostNodesShownInFull;

    /// <summary>Null if the network has too many branches to draw, or if thinning leaves nothing of it.</summary>
    public static PlanGraph? Build(Network network) =>
        new PlanGraphBuilder(network, DrawnIrrigator.AllOf(network)).Build();

    private PlanGraph? Build()
    {
        List<ShownLink> links = NeedsThinning ? PipeChains.Merge(network, IrrigatorNodes()) : AllLinks();
        int[] nodes = NeedsThinning ? NodesInUse(links) : Enumerable.Range(0, network.Nodes.Count).ToArray();
        if (nodes.Length == 0 || nodes.Length + irrigators.Length > MostElements)
        {
            return null;
        }

        AddNodes(nodes);
        AddLinks(links);
        AddIrrigators();
        return PlaceVertices(shownNodeCount: nodes.Length);
    }

    private IEnumerable<int> IrrigatorNodes() => irrigators.SelectMany(irrigator => irrigator.Nodes);

    private List<ShownLink> AllLinks()
    {
        var links = new List<ShownLink>();
        for (int index = 0; index < network.Links.Count; index++)
        {
            // The route is preferred, because it has the bends in order even if the line was drawn backwards.
            Link link = network.Links[index];
            Route? route = network.Site.RouteOf(index);
            PlanPoint[] bends = route is null ? link.Vertices.ToArray() : route.Points[1..^1];
            links.Add(new ShownLink(link, network.LinkFrom[index], network.LinkTo[index], bends));
        }

        return links;
    }

    /// <summary>The nodes at which one of the links or an irrigator ends, in the network's order.</summary>
    private int[] NodesInUse(List<ShownLink> links)
    {
        var nodes = new HashSet<int>(IrrigatorNodes());
        foreach (ShownLink link in links)
        {
            nodes.Add(link.FromNode);
            nodes.Add(link.ToNode);
        }

        return nodes.Order().ToArray();
    }

    private void AddNodes(int[] nodes)
    {
        foreach (int index in nodes)
        {
            Node node = network.Nodes[index];
            PlanSymbol symbol = node is Junction ? PlanSymbol.Junction : PlanSymbol.Source;
            vertexOfNode[index] = vertices.Count;
            vertices.Add(new DraftVertex(node, symbol, network.Site.PlaceOf(index)));
        }
    }

    private void AddLinks(List<ShownLink> links)
    {
        foreach (ShownLink link in links)
        {
            edges.Add(new PlanEdge(link.Link, vertexOfNode[link.FromNode], vertexOfNode[link.ToNode], link.Bends));
        }
    }

    /// <summary>An irrigator is an edge from its inlet, either to its far node or to a symbol of its own.</summary>
    private void AddIrrigators()
    {
        foreach (DrawnIrrigator drawn in irrigators)
        {
            int farVertex;
            if (drawn.FarNode is int farNode)
            {
                farVertex = vertexOfNode[farNode];
            }
            else
            {
                farVertex = vertices.Count;
                vertices.Add(new DraftVertex(drawn.Irrigator, drawn.Symbol, drawn.SymbolPlace));
            }

            edges.Add(new PlanEdge(drawn.Irrigator, vertexOfNode[drawn.InletNode], farVertex, drawn.Bends));
        }
    }

    /// <summary>Converts the known places to metres, and has a position found for every other vertex.</summary>
    private PlanGraph PlaceVertices(int shownNodeCount)
    {
        PlanPoint[] knownPlaces = vertices.Select(vertex => vertex.Place).OfType<PlanPoint>().ToArray();
        bool isSchematic = HasTooFewPlaces(knownPlaces, shownNodeCount);
        var projection = new Projection(network.Site.Coordinates, knownPlaces.FirstOrDefault());

        // A schematic ignores the few places and bends that the network does give.
        var fixedPositions = new PlanPoint?[vertices.Count];
        for (int index = 0; index < vertices.Count; index++)
        {
            if (!isSchematic && vertices[index].Place is { } place)
            {
                fixedPositions[index] = projection.ToMetres(place);
            }
        }

        var edgesInMetres = new List<PlanEdge>();
        foreach (PlanEdge edge in edges)
        {
            PlanPoint[] bends = [];
            if (!isSchematic)
            {
                bends = Array.ConvertAll(edge.Bends, projection.ToMetres);
            }

            edgesInMetres.Add(edge with { Bends = bends });
        }

        PlanPoint[] positions = PlanLayout.Place(fixedPositions, LayoutGraph.Of(edgesInMetres, fixedPositions));
        return new PlanGraph
        {
            Projection = projection,
            Vertices = vertices.Select((vertex, index) => vertex.At(positions[index])).ToArray(),
            Edges = edgesInMetres,
            IrrigatorsWithFields = Array.FindAll(irrigators, irrigator => irrigator.Field is not null),
            IsSchematic = isSchematic,
            IsThinned = shownNodeCount < network.Nodes.Count,
        };
    }

    /// <summary>
    /// Whether the plan must be laid out automatically. Following the network's places takes at least two different
    /// places. If the coordinates are only a sketch, it also takes places for at least half of the nodes.
    /// </summary>
    private bool HasTooFewPlaces(PlanPoint[] knownPlaces, int shownNodeCount)
    {
        const int FewestPlaces = 2;
        int needed = network.Site.IsToScale ? FewestPlaces : Math.Max(FewestPlaces, shownNodeCount / 2);
        return knownPlaces.Distinct().Count() < needed;
    }

    /// <summary>A vertex that has no position yet. Its place is null if the network gives none.</summary>
    private sealed record DraftVertex(Element Element, PlanSymbol Symbol, PlanPoint? Place)
    {
        public PlanVertex At(PlanPoint position) => new(Element, Symbol, position);
    }
}

/// <summary>A link that the plan shows, between two nodes that are given by their index in the network.</summary>
internal sealed record ShownLink(Link Link, int FromNode, int ToNode, PlanPoint[] Bends);
