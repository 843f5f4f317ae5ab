namespace NetSim.Hydraulics;

/// <summary>A run of indexes into one of a circuit's arrays.</summary>
internal readonly record struct Extent(int Start, int Count)
{
    public int End => Start + Count;
}

/// <summary>
/// The part of a circuit that one lateral or block became. A block's nodes are its take-offs and then, in a closed layout, the far end
/// of each line. Its edges are its manifold, then each side's far manifold and feeder.
/// </summary>
internal sealed record ExpandedIrrigator(
    Irrigator Irrigator,
    IrrigatorPlan? Plan,
    Extent Nodes,
    Extent Edges,
    Extent Lines
)
{
    public int Rows => Plan?.TakeOffs.Length ?? 1;

    /// <summary>The node that feeds it.</summary>
    public int Inlet(Circuit circuit) =>
        Irrigator is Block ? circuit.From[Edges.Start] : circuit.Lines[Lines.Start].From;

    /// <summary>The take-off and the side of a line, both from 1.</summary>
    public (int Row, int Side) Place(int line) =>
        Plan?.Rows[line - Lines.Start] is { } row ? (row.TakeOff + 1, row.Side) : (1, 1);

    /// <summary>Whether no line on its side leaves the manifold further from the inlet.</summary>
    public bool IsLastOfSide(int line) => line == Lines.End - 1 || Place(line + 1).Side != Place(line).Side;

    /// <summary>The zone that follows another in the arrays.</summary>
    public static ExpandedIrrigator After(Network network, Irrigator irrigator, int node, int edge, int line)
    {
        if (irrigator is not Block block)
        {
            return new ExpandedIrrigator(irrigator, null, new(node, 0), new(edge, 0), new(line, 1));
        }

        IrrigatorPlan plan = network.Site.PlanOf(block);
        (int rows, int ends) = (plan.TakeOffs.Length, block.Layout == BlockLayout.O1D ? 0 : plan.Rows.Length);
        return new ExpandedIrrigator(
            block,
            plan,
            new(node, rows + ends),
            new(edge, rows + ends - (block.Layout == BlockLayout.C1D ? plan.Sides : 0)),
            new(line, plan.Rows.Length)
        );
    }
}
