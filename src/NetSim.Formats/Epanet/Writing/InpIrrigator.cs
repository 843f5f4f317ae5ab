using NetSim.Hydraulics;
using static System.FormattableString;

namespace NetSim.Formats;

/// <summary>
/// Finds the nodes, edges and lines of one irrigator in the expanded network, and names them for an EPANET file. In a
/// block "b1", take-off 7 is "b1.m7", and the two rows that leave it, one on each side of the manifold, are "b1.7" and
/// "b1.7b". In a closed layout, the far ends of those rows are "b1.f7" and "b1.g7". A lateral that stands alone is a
/// single line, which has the lateral's own id.
/// </summary>
internal sealed class InpIrrigator(ExpandedIrrigator expanded)
{
    /// <summary>The sides of a manifold are numbered 1 and 2.</summary>
    private const int SecondSide = 2;

    public string Id => expanded.Element.Id;

    /// <summary>Whether the irrigator's status is closed, so that it gets no water.</summary>
    public bool IsShut => expanded.Element.Closed;

    /// <summary>The nodes on the manifolds: first the take-offs, and then any far ends of lines.</summary>
    public IndexRange Nodes => expanded.Nodes;

    /// <summary>The edges that are the manifolds and their feeders. The first starts at the inlet.</summary>
    public IndexRange Edges => expanded.Edges;

    /// <summary>The lines of outlets.</summary>
    public IndexRange Lines => expanded.Lines;

    public static IEnumerable<InpIrrigator> AllOf(ExpandedNetwork network) =>
        network.Irrigators.Select(irrigator => new InpIrrigator(irrigator));

    /// <summary>The preferred id of one of <see cref="Nodes"/>, and its place on the plan if it has one.</summary>
    public (string PreferredId, PlanPoint? Position) DescribeNode(int node)
    {
        int index = node - Nodes.Start;
        if (index < expanded.TakeOffCount)
        {
            return (Invariant($"{Id}.m{index + 1}"), expanded.PlaceOf(node));
        }

        int line = Lines.Start + index - expanded.TakeOffCount;
        char letter = expanded.SideOf(line) == SecondSide ? 'g' : 'f';
        return (Invariant($"{Id}.{letter}{expanded.RowOf(line)}"), expanded.PlaceOf(node));
    }

    /// <summary>The name of one of <see cref="Lines"/>, with which the ids of its outlets start.</summary>
    public string NameOfLine(int line)
    {
        if (!expanded.HasManifold)
        {
            return Id;
        }

        string sideSuffix = expanded.SideOf(line) == SecondSide ? "b" : "";
        return Invariant($"{Id}.{expanded.RowOf(line)}{sideSuffix}");
    }
}
