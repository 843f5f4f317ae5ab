namespace NetSim.Hydraulics;

/// <summary>The pipes that carry water to the rows of a block.</summary>
public enum BlockPart
{
    Manifold,

    /// <summary>Joins the far ends of the rows in a closed layout.</summary>
    FarManifold,

    /// <summary>Runs from the inlet to a far manifold.</summary>
    Feeder,
}

/// <summary>
/// The nodes, edges and lines that one block or lateral has become. A lateral is one line, with no nodes or edges of
/// its own.
/// </summary>
public sealed class ExpandedIrrigator
{
    internal ExpandedIrrigator(Irrigator element, IrrigatorPlan plan)
    {
        Element = element;
        Plan = plan;
    }

    public Irrigator Element { get; }

    /// <summary>The irrigator's take-offs and rows. The rows are in the order of <see cref="Lines"/>.</summary>
    public IrrigatorPlan Plan { get; }

    /// <summary>Its index among the network's irrigators.</summary>
    public int Index { get; internal init; }

    /// <summary>The index of the node that feeds it.</summary>
    public int Inlet { get; internal init; }

    /// <summary>
    /// The index of the node at the far end of a lateral that joins two nodes. Null for a dead end and for a block.
    /// </summary>
    public int? FarNode { get; internal init; }

    /// <summary>
    /// The indexes of a block's nodes: first the take-offs, in order from the inlet, and then, in a closed layout, the
    /// far end of each row.
    /// </summary>
    public IndexRange Nodes { get; internal init; }

    /// <summary>
    /// The indexes of a block's edges: first the reach of manifold before each take-off, and then, for each side, the
    /// reaches of the far manifold and the feeder, where the layout has them.
    /// </summary>
    public IndexRange Edges { get; internal init; }

    public IndexRange Lines { get; internal init; }

    public bool HasManifold => !Plan.TakeOffs.IsEmpty;

    /// <summary>The number of take-offs. A lateral counts as having one, at its inlet.</summary>
    public int TakeOffCount => Math.Max(Plan.TakeOffs.Length, 1);

    /// <summary>The indexes of the edges that are feeders.</summary>
    internal List<int> Feeders { get; } = [];

    /// <summary>
    /// The number of a line's take-off, from 1. The argument is the line's index in the whole network.
    /// </summary>
    public int RowOf(int line) => PlannedRowOf(line).TakeOff + 1;

    /// <summary>The side of one of its lines: 1, or 2 for the opposite side of the manifold.</summary>
    public int SideOf(int line) => PlannedRowOf(line).Side;

    /// <summary>Whether an edge of this block is in the manifold or in a far manifold, or is a feeder.</summary>
    public BlockPart PartOf(int edge)
    {
        if (edge < Edges.Start + Plan.TakeOffs.Length)
        {
            return BlockPart.Manifold;
        }

        return Feeders.Contains(edge) ? BlockPart.Feeder : BlockPart.FarManifold;
    }

    internal PlannedRow PlannedRowOf(int line) => Plan.Rows[line - Lines.Start];

    /// <summary>Where a node of this block stands on the plan, or null if the block has no field boundary.</summary>
    internal PlanPoint? PlaceOf(int node)
    {
        int position = node - Nodes.Start;
        if (position < Plan.TakeOffs.Length)
        {
            return Plan.Cut?.Manifold.At(Plan.TakeOffs[position].Along);
        }

        return Plan.Rows[position - Plan.TakeOffs.Length].Route?.Points[^1];
    }
}
