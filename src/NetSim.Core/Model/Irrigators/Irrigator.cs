using System.Collections.Immutable;

namespace NetSim;

/// <summary>A lateral or a block: something with outlets that a shift opens and shuts.</summary>
public abstract record Irrigator : Element
{
    private protected Irrigator() { }

    /// <summary>Whether the irrigator is shut in every shift.</summary>
    public bool Closed { get; init; }

    /// <summary>The id of the node that feeds the irrigator.</summary>
    public abstract string InletNode { get; }

    /// <summary>The id of a second node that the irrigator joins at its far end, or null.</summary>
    public abstract string? FarNode { get; }

    /// <summary>The word for this kind of irrigator in messages and tables: "block" or "lateral".</summary>
    public abstract string KindName { get; }

    /// <summary>The design of the rows on each side of a block's manifold, or the one design of a lateral.</summary>
    public abstract ImmutableArray<LateralDesign> RowDesigns { get; }

    /// <summary>The ids of the pipe types that bring water to the rows, such as a manifold's. Ids may repeat.</summary>
    internal abstract IEnumerable<string> SupplyPipeTypes { get; }

    /// <summary>A copy that is fed from this node and joined to no other.</summary>
    internal abstract Irrigator FedOnlyFrom(string inlet);
}
