namespace NetSim.Reports;

/// <summary>The symbol of a node, of a block, or of a lateral's dead end. Its position is in metres.</summary>
internal sealed record PlanVertex(Element Element, PlanSymbol Symbol, PlanPoint Position);

/// <summary>A link or an irrigator on the plan, as a line between two vertices, which are given by index.</summary>
internal sealed record PlanEdge(Element Element, int From, int To, PlanPoint[] Bends);

/// <summary>
/// What the plan shows, and where. <see cref="PlanGraphBuilder"/> makes it from a network, and <see cref="PlanView"/>
/// draws it.
/// </summary>
internal sealed record PlanGraph
{
    /// <summary>Converts the network's coordinates to the metres that the vertices and the bends are in.</summary>
    public required Projection Projection { get; init; }

    public required IReadOnlyList<PlanVertex> Vertices { get; init; }

    public required IReadOnlyList<PlanEdge> Edges { get; init; }

    /// <summary>The irrigators whose <see cref="DrawnIrrigator.Field"/> is drawn in its true shape.</summary>
    public required IReadOnlyList<DrawnIrrigator> IrrigatorsWithFields { get; init; }

    /// <summary>The network gave too few places, so all vertices were laid out automatically, to no scale.</summary>
    public required bool IsSchematic { get; init; }

    /// <summary>The network is so large that the junctions that only connect two pipes were left out.</summary>
    public required bool IsThinned { get; init; }
}
