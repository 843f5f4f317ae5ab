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

    /// <summary>Its take-offs and rows. The rows are in the order of <see cref="Lines"/>.</summary>
    public IrrigatorPlan Plan { get; }

    /// <summary>Its index among the network's irrigators.</summary>
    public int Index { get; internal init; }

    /// <summary>The index of the node that feeds it.</summary>
    public int Inlet { get; internal init; }

    /// <summary>
    /// The index of the network's node at the far end of a joined lateral, or null for anything else.
    /// </summary>
    public int? FarNode { get; internal init; }

    /// <summary>Its take-offs from the inlet on and then, in a closed layout, the far end of each line.</summary>
    public IndexRange Nodes { get; internal init; }

    /// <summary>The reach of manifold before each take-off, and then each side's far manifold and feeder.</summary>
    public IndexRange Edges { get; internal init; }

    public IndexRange Lines { get; internal init; }

    public bool HasManifold => !Plan.TakeOffs.IsEmpty;

    /// <summary>At how many places rows leave. It is 1 for a lateral, which leaves its inlet.</summary>
    public int TakeOffCount => Math.Max(Plan.TakeOffs.Length, 1);

    /// <summary>The indexes of the edges that are feeders.</summary>
    internal List<int> Feeders { get; } = [];

    /// <summary>The take-off of one of its lines, counted from 1.</summary>
    public int RowOf(int line) => PlannedRowOf(line).TakeOff + 1;

    /// <summary>The side of one of its lines: 1, or 2 for the opposite side of the manifold.</summary>
    public int SideOf(int line) => PlannedRowOf(line).Side;

    /// <summary>What one of its edges is a part of.</summary>
    public BlockPart PartOf(int edge)
    {
        if (edge < Edges.Start + Plan.TakeOffs.Length)
        {
            return BlockPart.Manifold;
        }

        return Feeders.Contains(edge) ? BlockPart.Feeder : BlockPart.FarManifold;
    }

    internal PlannedRow PlannedRowOf(int line) => Plan.Rows[line - Lines.Start];

    /// <summary>Where one of its nodes stands, or null where it is not cut to a field.</summary>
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
