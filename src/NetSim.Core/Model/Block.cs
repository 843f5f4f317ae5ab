using System.Collections.Immutable;

namespace NetSim;

public enum BlockLayout
{
    /// <summary>Open: dead-ended rows on one manifold.</summary>
    O1D,

    /// <summary>Closed: a far manifold joins the ends of the rows.</summary>
    C1D,

    /// <summary>Closed, with a feeder from the inlet to the far manifold at the first row.</summary>
    C2PD,

    /// <summary>Closed, with a feeder from the inlet to the far manifold at the last row.</summary>
    C2OD,
}

/// <summary>Rows of laterals on a manifold. Row i, counted from 1, leaves it i × <see cref="RowSpacing"/> from the inlet.</summary>
public sealed record Block : Irrigator
{
    public required string Inlet { get; init; }

    public BlockLayout Layout { get; init; }

    /// <summary>Take-offs along the manifold. With <see cref="BothSides"/> each feeds two laterals. Left at 0 with a <see cref="Field"/>.</summary>
    public int Rows { get; init; }

    public required double RowSpacing { get; init; }

    /// <summary>The land to which the rows are cut. It decides their number, and the outlets of each.</summary>
    public Field? Field { get; init; }

    /// <summary>One section, or several from the inlet on for a taper.</summary>
    public required ImmutableArray<ManifoldSection> Manifold { get; init; }

    /// <summary>The same as <see cref="Manifold"/> if empty.</summary>
    public ImmutableArray<ManifoldSection> FarManifold { get; init; } = [];

    /// <summary>The feeder's pipe type. That of the manifold's first section if not given.</summary>
    public string? Feeder { get; init; }

    /// <summary>Rise over length along the manifold, positive uphill from the inlet.</summary>
    public double CrossSlope { get; init; }

    public required LateralDesign Lateral { get; init; }

    /// <summary>Rows leave on both sides. In a closed layout each side has its own far manifold and feeder.</summary>
    public bool? BothSides { get; init; }

    /// <summary>The rows on the second side. If not given they are like the first side's, on the same plane of ground. In a field they are those on the right.</summary>
    public LateralDesign? Opposite { get; init; }

    /// <summary>Its rows as another network cut them, to be used as they are.</summary>
    internal BlockPlan? Plan { get; init; }

    internal override string InletNode => Inlet;

    internal override LateralDesign[] Sides =>
        BothSides == true || Opposite is not null
            ? [Lateral, Opposite ?? Lateral with { Slope = -Lateral.Slope }]
            : [Lateral];

    internal override string Section => "blocks";
}

/// <summary>A stretch of manifold: the reach before each of so many rows.</summary>
public sealed record ManifoldSection
{
    public required string Type { get; init; }

    /// <summary>Null, on the last section only, for all the rows that remain.</summary>
    public int? Rows { get; init; }
}
