using NetSim.Hydraulics;

namespace NetSim.Branched;

/// <summary>
/// Something that takes water from a node of the main, with the head that it needs there. It is a lateral, a block, or
/// a junction with an outlet or a demand.
/// </summary>
internal sealed class TakeOffNeed
{
    public required string Id { get; init; }

    /// <summary>The index of the node at which the water leaves the main.</summary>
    public required int Node { get; init; }

    /// <summary>The level of that node, m.</summary>
    public required double Elevation { get; init; }

    /// <summary>
    /// The head that the take-off needs at its node, m. It is NaN, which a table shows as empty, for a demand that has
    /// no wanted pressure, and for an irrigator whose outlets do not reach their pressure at any inlet head.
    /// </summary>
    public required double NeededHead { get; init; }

    /// <summary>
    /// Whether the user's wanted pressure applies to this take-off. In a network with both sprinklers and emitters, for
    /// example, it applies only to the take-offs with sprinklers.
    /// </summary>
    public required bool IsTargeted { get; init; }

    public bool IsNeedKnown => !double.IsNaN(NeededHead);

    public double NeededPressure => NeededHead - Elevation;

    /// <summary>The head that the take-off has to spare, m. It is NaN without a known need, or without water.</summary>
    public double Margin(ExpandedState state) => state.Solution.Head(Node) - NeededHead;
}
