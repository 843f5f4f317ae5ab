using System.Collections.Immutable;

namespace NetSim;

/// <summary>One pipe with outlets along it. It is one edge of the graph, however many outlets it has.</summary>
public sealed record Lateral : Irrigator
{
    /// <summary>The node at the inlet.</summary>
    public required string From { get; init; }

    /// <summary>The node at the far end, or null for a dead end.</summary>
    public string? To { get; init; }

    public required LateralDesign Design { get; init; }

    /// <summary>
    /// The route on the plan after the inlet. Without a far node, the last point is the dead end. The points do not
    /// set the lateral's length, but they place its outlets on the terrain.
    /// </summary>
    public ImmutableArray<PlanPoint> Vertices { get; init; } = [];

    public override string InletNode => From;

    public override string? FarNode => To;

    public override string KindName => "lateral";

    public override ImmutableArray<LateralDesign> RowDesigns => [Design];

    internal override IEnumerable<string> SupplyPipeTypes => [];

    internal override string Section => "laterals";

    internal override Irrigator FedOnlyFrom(string inlet) => this with { From = inlet, To = null, Vertices = [] };
}
