using NetSim.Hydraulics;

namespace NetSim.Sizing;

/// <summary>
/// A pipe whose size is to be chosen, or one reach of a manifold, with its type, loss and price in each size on sale. A
/// size is an index into <see cref="PipeCatalog.Sizes"/>.
/// </summary>
internal sealed class SizedPipe
{
    public required int Edge { get; init; }

    /// <summary>The pipe's id or, for a reach of a manifold, the block's id.</summary>
    public required string Id { get; init; }

    /// <summary>The pipe as the user gave it.</summary>
    public required Reach Given { get; init; }

    /// <summary>The pipe's type in each size.</summary>
    public required PipeType[] Types { get; init; }

    /// <summary>
    /// The whole pipe with its fittings in each size, which gives the loss and the area of that size.
    /// </summary>
    public required Reach[] Reaches { get; init; }

    /// <summary>The block whose manifold this reach is part of, or null for a pipe of the network.</summary>
    public ExpandedIrrigator? Block { get; init; }

    public bool IsInManifold => Block is not null;

    /// <summary>What the whole length costs in one size.</summary>
    public double Price(int size) => Given.Length * Types[size].Cost.GetValueOrDefault();
}
