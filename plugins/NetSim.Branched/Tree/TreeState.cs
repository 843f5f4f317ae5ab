using NetSim.Hydraulics;

namespace NetSim.Branched;

/// <summary>
/// The heads, flows and valve statuses of a tree, both on the way to its solution and at it. The arrays hold whatever
/// the last walk left, also for the parts that have no water. The overridden methods, such as <c>Head</c> and
/// <c>Flow</c>, report no head and no flow for those parts.
/// </summary>
internal sealed class TreeState : SteadySolution
{
    /// <summary>A flow of this size or less is rounding error, and is reported as zero, m³/s.</summary>
    private const double StillFlow = 1e-15;

    /// <summary>
    /// A pressure, or a fall across a valve, that is larger than this shows that the walks are diverging, m.
    /// </summary>
    public const double RunawayHead = 1e4;

    private readonly NodeOutlets outlets;
    private readonly NodeOutlets? drivenDemands;
    private readonly NodeOutlets? leaks;

    public TreeState(ExpandedNetwork network)
    {
        Nodes = NodesOf(network);
        Edges = EdgesOf(network);
        Order = new TreeOrder(Nodes, Edges);
        Heads = new double[Nodes.Length];
        Flows = new double[Edges.Length];
        Statuses = new LinkStatus[Edges.Length];
        Lines = new LateralWalk?[network.Lines.Count];
        outlets = NodeOutlets.OfOutlets(Nodes);
        List<NodeOutlets> kinds = [outlets];
        if (network.Network.Settings.PressureDriven is not null)
        {
            drivenDemands = NodeOutlets.OfDrivenDemands(Nodes);
            kinds.Add(drivenDemands);
        }

        if (network.Leaks)
        {
            leaks = NodeOutlets.OfLeaks(Nodes);
            kinds.Add(leaks);
        }

        OutletKinds = [.. kinds];
    }

    /// <summary>
    /// The network's nodes, kept in an array because every walk reads them. Each is a view into the network, and so
    /// shows any change that a session makes later.
    /// </summary>
    public ExpandedNode[] Nodes { get; }

    /// <summary>The same as <see cref="Nodes"/>, for the edges.</summary>
    public ExpandedEdge[] Edges { get; }

    public TreeOrder Order { get; }

    /// <summary>The head at each node, m.</summary>
    public double[] Heads { get; }

    /// <summary>The flow in each edge from its first node to its second, m³/s.</summary>
    public double[] Flows { get; }

    public LinkStatus[] Statuses { get; }

    /// <summary>The outlets on nodes and then any pressure-driven demands and leaks.</summary>
    public NodeOutlets[] OutletKinds { get; }

    /// <summary>The heads and flows of each line of outlets, or null where a line is shut or has no water.</summary>
    public LateralWalk?[] Lines { get; }

    /// <summary>
    /// The <c>TreeState</c> that holds the solution of a state. The state must be the latest of a session of <see
    /// cref="BranchedSteadySolver"/>.
    /// </summary>
    public static TreeState Of(ExpandedState state) => (TreeState)state.Solution;

    /// <summary>Whether an edge is not closed, and has water at both ends.</summary>
    public bool Carries(int edge) =>
        Statuses[edge] != LinkStatus.Closed && Order.IsSupplied[Edges[edge].From] && Order.IsSupplied[Edges[edge].To];

    /// <summary>What the valve on an edge is holding at its setting. Only an active valve holds anything.</summary>
    public Regulation RegulationOf(int edge) =>
        Statuses[edge] == LinkStatus.Active ? Edges[edge].PumpOrValve!.Regulation : Regulation.None;

    public override double Head(int node) => Order.IsSupplied[node] ? Heads[node] : double.NaN;

    public override double OutletFlow(int node) => Order.IsSupplied[node] ? outlets.Flows[node] : 0;

    public override double DrivenDemand(int node) => OneWayOutflow(drivenDemands, node);

    public override double Leakage(int node) => OneWayOutflow(leaks, node);

    public override double Flow(int edge) => Carries(edge) && Math.Abs(Flows[edge]) > StillFlow ? Flows[edge] : 0;

    public override LinkStatus Status(int edge)
    {
        if (Carries(edge))
        {
            return Statuses[edge];
        }

        // A plain pipe without water is still open. A pump or a check valve without water has shut.
        return Edges[edge].Passage == Passage.Both ? LinkStatus.Open : LinkStatus.Closed;
    }

    public override bool ReadLine(int line, Span<double> heads, Span<double> flows)
    {
        if (Lines[line] is not { } walk)
        {
            return false;
        }

        walk.Heads.CopyTo(heads);
        walk.Flows.CopyTo(flows);
        return true;
    }

    /// <summary>A walk may leave a dry outflow just under zero, which is reported as none.</summary>
    private double OneWayOutflow(NodeOutlets? outflows, int node) =>
        outflows is not null && Order.IsSupplied[node] ? Math.Max(outflows.Flows[node], 0) : 0;

    // NodesOf and EdgesOf are not merged into one generic method, because that would have to be compiled at start-up.
    private static ExpandedNode[] NodesOf(ExpandedNetwork network)
    {
        var nodes = new ExpandedNode[network.Nodes.Count];
        for (int node = 0; node < nodes.Length; node++)
        {
            nodes[node] = network.Nodes[node];
        }

        return nodes;
    }

    private static ExpandedEdge[] EdgesOf(ExpandedNetwork network)
    {
        var edges = new ExpandedEdge[network.Edges.Count];
        for (int edge = 0; edge < edges.Length; edge++)
        {
            edges[edge] = network.Edges[edge];
        }

        return edges;
    }
}
