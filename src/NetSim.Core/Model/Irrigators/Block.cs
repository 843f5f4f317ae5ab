using System.Collections.Immutable;

namespace NetSim;

/// <summary>How the rows of a block are joined and fed.</summary>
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

/// <summary>
/// Rows of laterals on a manifold. Without a <see cref="Field"/>, row i, counted from 1, leaves the manifold at
/// i × <see cref="RowSpacing"/> from the inlet.
/// </summary>
public sealed record Block : Irrigator
{
    /// <summary>The node that feeds the manifold.</summary>
    public required string Inlet { get; init; }

    public BlockLayout Layout { get; init; }

    /// <summary>
    /// The number of take-offs along the manifold. With <see cref="BothSides"/>, each feeds two laterals. It is left
    /// at 0 in a block with a <see cref="Field"/>.
    /// </summary>
    public int Rows { get; init; }

    /// <summary>The distance between rows, m.</summary>
    public required double RowSpacing { get; init; }

    /// <summary>The land to which the rows are cut. It decides their number, and the outlets of each.</summary>
    public Field? Field { get; init; }

    /// <summary>One section, or several from the inlet on for a taper.</summary>
    public required ImmutableArray<ManifoldSection> Manifold { get; init; }

    /// <summary>The far manifold of a closed layout. If it is empty, it is like <see cref="Manifold"/>.</summary>
    public ImmutableArray<ManifoldSection> FarManifold { get; init; } = [];

    /// <summary>The feeder's pipe type. If it is not given, it is the type of the manifold's first section.</summary>
    public string? Feeder { get; init; }

    /// <summary>Rise over length along the manifold, positive uphill from the inlet.</summary>
    public double CrossSlope { get; init; }

    /// <summary>The design of the rows on the first side. In a field, the first side is the left.</summary>
    public required LateralDesign Lateral { get; init; }

    /// <summary>
    /// Whether rows leave on both sides. Null counts as false, and a block with a <see cref="Field"/> must leave it
    /// null. In a closed layout, each side has its own far manifold and feeder.
    /// </summary>
    public bool? BothSides { get; init; }

    /// <summary>
    /// The design of the rows on the second side, which in a field is the right. If it is not given, those rows have
    /// the first side's design, with its slope reversed so that both sides lie on one plane.
    /// </summary>
    public LateralDesign? Opposite { get; init; }

    public override string InletNode => Inlet;

    public override string? FarNode => null;

    public override string KindName => "block";

    public override ImmutableArray<LateralDesign> RowDesigns
    {
        get
        {
            if (Opposite is not null)
            {
                return [Lateral, Opposite];
            }

            if (BothSides == true)
            {
                // On one plane of ground, the second side falls where the first side rises.
                return [Lateral, Lateral with { Slope = -Lateral.Slope }];
            }

            return [Lateral];
        }
    }

    /// <summary>Whether a far manifold joins the ends of the rows, as it does in every closed layout.</summary>
    internal bool HasJoinedRows => Layout != BlockLayout.O1D;

    internal override IEnumerable<string> SupplyPipeTypes
    {
        get
        {
            IEnumerable<string> types = Manifold.Concat(FarManifold).Select(section => section.Type);
            return Feeder is null ? types : types.Append(Feeder);
        }
    }

    internal override string Section => "blocks";

    internal override Irrigator FedOnlyFrom(string inlet) => this with { Inlet = inlet };
}

/// <summary>
/// A stretch of manifold of one pipe type. It covers a number of take-offs, each with the reach of pipe before it.
/// </summary>
public sealed record ManifoldSection
{
    /// <summary>The pipe type.</summary>
    public required string Type { get; init; }

    /// <summary>The number of take-offs. The last section may leave it null, for all that remain.</summary>
    public int? Rows { get; init; }
}
