namespace NetSim.Hydraulics;

/// <summary>
/// The one place where blocks and laterals become nodes, edges and lines. It works in two steps, because the arrays of
/// a circuit can be made only once their sizes are known: <c>Number</c> reserves the indexes, and <c>Lay</c> fills the
/// arrays. A new kind of irrigator needs a case in each step.
/// </summary>
internal static class IrrigatorExpander
{
    /// <summary>
    /// The <see cref="Line.FarShare"/> of a line that is fed from both ends: a solve starts with half of its water from
    /// each end.
    /// </summary>
    public const double FedFromBothEnds = 0.5;

    /// <summary>
    /// Reserves a range of nodes, of edges and of lines for each irrigator. The nodes and edges are numbered after the
    /// nodes and links that have ids.
    /// </summary>
    public static ExpandedIrrigator[] Number(Network network)
    {
        var irrigators = new ExpandedIrrigator[network.Irrigators.Count];
        int nextNode = network.Nodes.Count;
        int nextEdge = network.Links.Count;
        int nextLine = 0;
        for (int index = 0; index < irrigators.Length; index++)
        {
            Irrigator element = network.Irrigators[index];
            IrrigatorPlan plan = network.Site.PlanOf(element);
            (int nodes, int edges) = element is Block block ? BlockExpander.SizeOf(block, plan) : (0, 0);
            irrigators[index] = new ExpandedIrrigator(element, plan)
            {
                Index = index,
                Inlet = network.Nodes.IndexOf(element.InletNode),
                FarNode = element.FarNode is { } farNode ? network.Nodes.IndexOf(farNode) : null,
                Nodes = new IndexRange(nextNode, nodes),
                Edges = new IndexRange(nextEdge, edges),
                Lines = new IndexRange(nextLine, plan.Rows.Length),
            };
            nextNode += nodes;
            nextEdge += edges;
            nextLine += plan.Rows.Length;
        }

        return irrigators;
    }

    /// <summary>
    /// Writes an irrigator's nodes, edges and lines into the circuit. The circuit must already have the elevation of
    /// the irrigator's inlet.
    /// </summary>
    public static void Lay(ExpandedNetwork network, LawCache laws, ExpandedIrrigator irrigator)
    {
        switch (irrigator.Element)
        {
            case Block block:
                new BlockExpander(network, laws, irrigator, block).Lay();
                break;
            case Lateral:
                LayLateral(network.Circuit, laws, irrigator);
                break;
            default:
                throw new NotSupportedException($"A {irrigator.Element.KindName} cannot be expanded.");
        }
    }

    private static void LayLateral(Circuit circuit, LawCache laws, ExpandedIrrigator lateral)
    {
        LineShape shape = laws.ShapeOf(lateral.Plan.Rows[0].Description);
        double farShare = lateral.FarNode is null ? 0 : FedFromBothEnds;
        circuit.Lines[lateral.Lines.Start] = new Line(
            lateral.Inlet,
            lateral.FarNode ?? Line.DeadEnd,
            shape,
            circuit.Elevation[lateral.Inlet],
            farShare
        );
    }
}
