using NetSim.Hydraulics;

namespace NetSim.Branched;

/// <summary>
/// One kind of outflow that depends on the pressure at a node, for every node of a tree: the outlets that stand on
/// nodes, the pressure-driven demands, or the leaks. Each kind follows an <see cref="OutletLaw"/>.
/// </summary>
internal sealed class NodeOutlets
{
    private readonly ExpandedNode[] nodes;
    private readonly Func<ExpandedNode, OutletLaw?> lawOf;

    /// <summary>
    /// The outflow at each node as a straight line against the head, as <see cref="Linearise"/> last found it.
    /// </summary>
    private readonly DownstreamFlow[] linearised;

    private NodeOutlets(ExpandedNode[] nodes, Func<ExpandedNode, OutletLaw?> lawOf)
    {
        this.nodes = nodes;
        this.lawOf = lawOf;
        linearised = new DownstreamFlow[nodes.Length];
        Flows = new double[nodes.Length];
    }

    /// <summary>The outflow at each node, m³/s.</summary>
    public double[] Flows { get; }

    public static NodeOutlets OfOutlets(ExpandedNode[] nodes) => new(nodes, node => node.Outlet);

    public static NodeOutlets OfDrivenDemands(ExpandedNode[] nodes) => new(nodes, node => node.DrivenDemand);

    public static NodeOutlets OfLeaks(ExpandedNode[] nodes) => new(nodes, node => node.Leak);

    /// <summary>Sets the outflow at a node to the typical flow of its law.</summary>
    public void Guess(int node) => Flows[node] = LawAt(node)?.TypicalFlow ?? 0;

    /// <summary>The outflow at a node, as a straight line about the present head and flow.</summary>
    public DownstreamFlow Linearise(int node, double head)
    {
        if (LawAt(node) is not { } law)
        {
            // A session may have taken the node's demand away since the last solve.
            Flows[node] = 0;
            linearised[node] = default;
            return default;
        }

        double pressure = head - (nodes[node].Elevation + law.Type.Riser);
        double flow = law.Linearise(pressure, Flows[node], out double perHead);
        linearised[node] = new DownstreamFlow(flow, perHead);
        return linearised[node];
    }

    /// <summary>
    /// Corrects the outflow at a node for a rise in its head, along the straight line from <c>Linearise</c>. Only the
    /// given fraction of the correction is taken.
    /// </summary>
    public void Correct(int node, double rise, double stepFraction) =>
        Flows[node] += stepFraction * (linearised[node].AfterRise(rise) - Flows[node]);

    private OutletLaw? LawAt(int node) => lawOf(nodes[node]);
}
