namespace NetSim.Reports;

/// <summary>
/// What there is to draw of an irrigator, in the network's coordinates. The plan and the GeoJSON file both draw from
/// this record, so this file is the only place in the reports that tells a block from a lateral.
/// </summary>
internal sealed record DrawnIrrigator
{
    public required Irrigator Irrigator { get; init; }

    /// <summary>The word for its kind in a GeoJSON file.</summary>
    public required string Kind { get; init; }

    public required PlanSymbol Symbol { get; init; }

    /// <summary>The index of the node that feeds it.</summary>
    public required int InletNode { get; init; }

    /// <summary>The index of the node at its far end. Only a lateral that joins two nodes has one.</summary>
    public int? FarNode { get; init; }

    /// <summary>A lateral's whole line, from its inlet to its far end, if the places of both are known.</summary>
    public PlanPoint[]? Line { get; init; }

    /// <summary>The corners of a lateral between its two ends. They may be known when the whole line is not.</summary>
    public PlanPoint[] Bends { get; init; } = [];

    /// <summary>Where its symbol stands. Null if the network does not say, or if it joins two nodes.</summary>
    public PlanPoint? SymbolPlace { get; init; }

    /// <summary>Null for any irrigator but a block with a boundary.</summary>
    public DrawnField? Field { get; init; }

    /// <summary>The indices of the one or two nodes that it is joined to.</summary>
    public int[] Nodes => FarNode is int farNode ? [InletNode, farNode] : [InletNode];

    public static DrawnIrrigator[] AllOf(Network network) =>
        network.Irrigators.Select(irrigator => Of(network, irrigator)).ToArray();

    private static DrawnIrrigator Of(Network network, Irrigator irrigator) =>
        irrigator switch
        {
            Lateral lateral => OfLateral(network, lateral),
            Block block => OfBlock(network, block),
            _ => throw new NotSupportedException($"The reports cannot draw a {irrigator.GetType().Name}."),
        };

    private static DrawnIrrigator OfBlock(Network network, Block block)
    {
        DrawnField? field = null;
        if (block.Field is not null)
        {
            field = DrawnField.Of(block.Field, block.Layout, network.Site.PlanOf(block));
        }

        return new DrawnIrrigator
        {
            Irrigator = block,
            Kind = "block",
            Symbol = field is null ? PlanSymbol.Block : PlanSymbol.Field,
            InletNode = network.Nodes.IndexOf(block.Inlet),
            SymbolPlace = field?.LabelPlace,
            Field = field,
        };
    }

    private static DrawnIrrigator OfLateral(Network network, Lateral lateral)
    {
        PlanPoint[]? line = network.Site.RouteOf(lateral)?.Points;

        // The line includes both ends, so they are cut off to leave the bends. Without a line, the lateral's vertices
        // are used. They leave out the nodes, but on a dead-ended lateral the last vertex is the end and no bend.
        PlanPoint[] bends = line is null ? lateral.Vertices.ToArray() : line[1..^1];
        PlanPoint? deadEnd = null;
        if (lateral.To is null && line is not null)
        {
            deadEnd = line[^1];
        }
        else if (lateral.To is null && bends.Length > 0)
        {
            deadEnd = bends[^1];
            bends = bends[..^1];
        }

        return new DrawnIrrigator
        {
            Irrigator = lateral,
            Kind = "lateral",
            Symbol = PlanSymbol.Lateral,
            InletNode = network.Nodes.IndexOf(lateral.From),
            FarNode = lateral.To is null ? null : network.Nodes.IndexOf(lateral.To),
            Line = line,
            Bends = bends,
            SymbolPlace = deadEnd,
        };
    }
}
