namespace NetSim;

/// <summary>An irrigation network that has passed validation and never changes. Make one with <see cref="NetworkBuilder"/>.</summary>
public sealed class Network
{
    private NetworkGraph? graph;
    private Finding[]? findings;

    /// <param name="settings">What holds for the whole.</param>
    /// <param name="elements">All the elements, or all but the nodes and links where those are given ready.</param>
    /// <param name="ready">From a reader that has had to index the nodes and links for its own work.</param>
    internal Network(NetworkSettings settings, IReadOnlyList<Element> elements, IndexedGraph? ready = null)
    {
        Settings = settings;
        PipeTypes = Gather<PipeType>(elements);
        OutletTypes = Gather<OutletType>(elements);
        (Nodes, Links, LinkFrom, LinkTo) = ready ?? IndexedGraph.Of(Gather<Node>(elements), Gather<Link>(elements));
        Irrigators = Gather<Irrigator>(elements);
        Devices = Gather<Device>(elements);
        Controls = Gather<Control>(elements);
        Shifts = Gather<Shift>(elements);
        Studies = Gather<Study>(elements);
        Site = new Site(this, isComplete: ready is not null);
        if (ready is null)
        {
            Site.Settle();
        }
    }

    public NetworkSettings Settings { get; }

    public ElementList<PipeType> PipeTypes { get; private set; }

    public ElementList<OutletType> OutletTypes { get; private set; }

    /// <summary>Reservoirs, tanks and junctions. A node may share its id with a link.</summary>
    public ElementList<Node> Nodes { get; }

    /// <summary>Pumps, pipes and valves.</summary>
    public ElementList<Link> Links { get; }

    /// <summary>Laterals and blocks.</summary>
    public ElementList<Irrigator> Irrigators { get; }

    public ElementList<Device> Devices { get; }

    public ElementList<Control> Controls { get; }

    public ElementList<Shift> Shifts { get; }

    public ElementList<Study> Studies { get; }

    /// <summary>What its places are in: what its settings say, or else what they plainly are.</summary>
    public Coordinates Coordinates => Site.Coordinates;

    /// <summary>What is valid in it, and probably not what was meant, such as land that no row reaches. A solver's findings do not repeat these.</summary>
    public IReadOnlyList<Finding> Findings => findings ??= [.. NetworkAdvice.Doubts(this)];

    public NetworkGraph Graph => graph ??= new NetworkGraph(this);

    internal Site Site { get; }

    /// <summary>The node at each link's ends, looked up once for validation, the graph and the solvers.</summary>
    internal int[] LinkFrom { get; }

    internal int[] LinkTo { get; }

    internal IEnumerable<Element> Elements =>
        PipeTypes
            .Concat<Element>(OutletTypes)
            .Concat(Nodes)
            .Concat(Links)
            .Concat(Irrigators)
            .Concat(Devices)
            .Concat(Controls)
            .Concat(Shifts)
            .Concat(Studies);

    /// <summary>The pipe's type, with whatever the pipe gives of its own in place.</summary>
    public PipeType TypeOf(Pipe pipe) => (pipe.Type is null ? PipeType.Unnamed : PipeTypes[pipe.Type]).With(pipe);

    /// <summary>A builder that holds this network, to make a changed one.</summary>
    public NetworkBuilder ToBuilder() => new NetworkBuilder().Settings(Settings).AddRange(Elements);

    /// <summary>A copy whose types differ only in what validation does not see.</summary>
    internal Network WithTypes(PipeType[] pipeTypes, OutletType[] outletTypes)
    {
        var copy = (Network)MemberwiseClone();
        (copy.PipeTypes, copy.OutletTypes) = (new(pipeTypes), new(outletTypes));
        return copy;
    }

    private static ElementList<T> Gather<T>(IReadOnlyList<Element> elements)
        where T : Element
    {
        var found = new List<T>();
        for (int index = 0; index < elements.Count; index++)
        {
            if (elements[index] is T element)
            {
                found.Add(element);
            }
        }

        return new ElementList<T>([.. found]);
    }
}

/// <summary>Nodes and links, with the position of the node at each link's ends, or −1 where there is no such node.</summary>
internal sealed record IndexedGraph(ElementList<Node> Nodes, ElementList<Link> Links, int[] From, int[] To)
{
    public static IndexedGraph Of(ElementList<Node> nodes, ElementList<Link> links)
    {
        var graph = new IndexedGraph(nodes, links, new int[links.Count], new int[links.Count]);
        for (int link = 0; link < links.Count; link++)
        {
            (graph.From[link], graph.To[link]) = (nodes.IndexOf(links[link].From), nodes.IndexOf(links[link].To));
        }

        return graph;
    }
}
