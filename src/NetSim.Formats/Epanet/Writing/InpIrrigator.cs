using NetSim.Hydraulics;
using static System.FormattableString;

namespace NetSim.Formats;

/// <summary>
/// Where the parts of one irrigator lie in the circuit, and what they are to be called in an EPANET file. For a block
/// "b1", the take-off of row 7 is "b1.m7", and its lines on the two sides are "b1.7" and "b1.7b". Where the far ends of
/// those lines are joined, they are "b1.f7" and "b1.g7". A lateral is a single line, which has the lateral's own id.
/// </summary>
internal sealed class InpIrrigator(ExpandedIrrigator expanded)
{
    private const int SecondSide = 2;

    public string Id => expanded.Irrigator.Id;

    public bool IsClosed => expanded.Irrigator.Closed;

    /// <summary>The circuit's nodes on the manifolds: first the take-offs, and then any far ends of lines.</summary>
    public Extent Nodes => expanded.Nodes;

    /// <summary>The circuit's edges that are the manifolds and their feeders. The first starts at the inlet.</summary>
    public Extent Edges => expanded.Edges;

    /// <summary>The circuit's lines of outlets.</summary>
    public Extent Lines => expanded.Lines;

    public static IEnumerable<InpIrrigator> AllOf(ExpandedNetwork network) =>
        network.Zones.Select(irrigator => new InpIrrigator(irrigator));

    /// <summary>The preferred id of one of <see cref="Nodes"/>, and its place on the plan if it has one.</summary>
    public (string PreferredId, PlanPoint? Position) DescribeNode(int node)
    {
        IrrigatorPlan plan = expanded.Plan!;
        int index = node - Nodes.Start;
        if (index < expanded.Rows)
        {
            PlanPoint? takeOff = plan.Cut?.Manifold.At(plan.TakeOffs[index].Along);
            return (Invariant($"{Id}.m{index + 1}"), takeOff);
        }

        int lineIndex = index - expanded.Rows;
        (int row, int side) = expanded.Place(Lines.Start + lineIndex);
        char letter = side == SecondSide ? 'g' : 'f';
        PlanPoint? farEnd = plan.Rows[lineIndex].Route?.Points[^1];
        return (Invariant($"{Id}.{letter}{row}"), farEnd);
    }

    /// <summary>The name of one of <see cref="Lines"/>, with which the ids of its outlets start.</summary>
    public string NameOfLine(int line)
    {
        if (expanded.Irrigator is not Block)
        {
            return Id;
        }

        (int row, int side) = expanded.Place(line);
        string sideSuffix = side == SecondSide ? "b" : "";
        return Invariant($"{Id}.{row}{sideSuffix}");
    }
}
