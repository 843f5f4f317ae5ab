using System.Collections.Immutable;

namespace NetSim;

/// <summary>
/// A grid of coloured cells that shows how a quantity varies over a block. The grid has the block's rows in order from
/// the block's inlet, with the outlets of each row from left to right.
/// </summary>
public sealed record HeatMap : Chart
{
    public required int Rows { get; init; }

    public required int Columns { get; init; }

    /// <summary>The quantities that the map can show, such as pressure and flow.</summary>
    public required ImmutableArray<HeatLayer> Layers { get; init; }

    /// <summary>
    /// How many of the block's rows one cell stands for. A cell that stands for several outlets has the lowest of
    /// their values.
    /// </summary>
    internal int RowsInCell { get; init; } = 1;

    /// <summary>How many outlets along a row one cell stands for.</summary>
    internal int OutletsInCell { get; init; } = 1;

    /// <summary>
    /// How many columns lie left of the manifold, where rows leave it on both sides. The outlets in those columns are
    /// counted outwards from the manifold, so from right to left.
    /// </summary>
    internal int LeftColumns { get; init; }

    /// <summary>The index of a cell to draw a ring around, such as the cell of the worst outlet.</summary>
    public int? MarkedCell { get; init; }

    /// <summary>Where the cells lie on the land. Only a map in the field's true shape has a placement.</summary>
    internal MapPlacement? Placement { get; init; }
}

/// <summary>One quantity over the cells of a <see cref="HeatMap"/>.</summary>
/// <param name="Name">What the quantity is called.</param>
/// <param name="Measure">The report takes the unit from the measure.</param>
/// <param name="Cells">The SI values, row after row. NaN is an empty cell.</param>
public sealed record HeatLayer(string Name, Measure Measure, ImmutableArray<double> Cells);

/// <summary>
/// Three outer corners of a heat map, in the network's <see cref="Coordinates"/>. They fix where the map lies on the
/// plan.
/// </summary>
/// <param name="First">The outer corner of the first cell.</param>
/// <param name="RowEnd">The corner at the other end of the first row.</param>
/// <param name="ColumnEnd">The corner at the other end of the first column.</param>
internal sealed record MapPlacement(PlanPoint First, PlanPoint RowEnd, PlanPoint ColumnEnd);
