namespace NetSim;

/// <summary>An irrigation network that has passed validation and never changes. Make one with <see cref="NetworkBuilder"/>.</summary>
public sealed class Network
{
    private NetworkGraph? graph;

    internal Network(NetworkSettings settings, IReadOnlyList<Element> elements)
    {
        Settings = settings;
        PipeTypes = Gather<PipeType>(elements);
        OutletTypes = Gather<OutletType>(elements);
        Nodes = Gather<Node>(elements);
        Links = Gather<Link>(elements);
        Irrigators = Gather<Irrigator>(elements);
        Devices = Gather<Device>(elements);
        Shifts = Gather<Shift>(elements);
        Studies = Gather<Study>(elements);
        LinkFrom = new int[Links.Count];
        LinkTo = new int[Links.Count];
        for (int link = 0; link < Links.Count; link++)
        {
            LinkFrom[link] = Nodes.IndexOf(Links[link].From);
            LinkTo[link] = Nodes.IndexOf(Links[link].To);
        }
    }

    public NetworkSettings Settings { get; }

    public ElementList<PipeType> PipeTypes { get; }

    public ElementList<OutletType> OutletTypes { get; }

    /// <summary>Reservoirs, tanks and junctions. A node may share its id with a link.</summary>
    public ElementList<Node> Nodes { get; }

    /// <summary>Pumps, pipes and valves.</summary>
    public ElementList<Link> Links { get; }

    /// <summary>Laterals and blocks.</summary>
    public ElementList<Irrigator> Irrigators { get; }

    public ElementList<Device> Devices { get; }

    public ElementList<Shift> Shifts { get; }

    public ElementList<Study> Studies { get; }

    public NetworkGraph Graph => graph ??= new NetworkGraph(this);

    /// <summary>The node at each link's ends, looked up once for validation, the graph and the solvers.</summary>
    internal int[] LinkFrom { get; }

    internal int[] LinkTo { get; }

    internal IEnumerable<Element> Elements =>
        PipeTypes.Concat<Element>(OutletTypes).Concat(Nodes).Concat(Links).Concat(Irrigators).Concat(Devices).Concat(Shifts).Concat(Studies);

    /// <summary>The pipe's type, with whatever the pipe gives of its own in place.</summary>
    public PipeType TypeOf(Pipe pipe) => (pipe.Type is null ? PipeType.Unnamed : PipeTypes[pipe.Type]).With(pipe);

    /// <summary>A builder that holds this network, to make a changed one.</summary>
    public NetworkBuilder ToBuilder() => new NetworkBuilder().Settings(Settings).AddRange(Elements);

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

        return new ElementList<T>(found);
    }
}
