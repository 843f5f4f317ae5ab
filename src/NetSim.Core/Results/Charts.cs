using System.Collections.Immutable;

namespace NetSim;

/// <summary>A picture described as data, in SI. The report draws it in the reader's units.</summary>
public abstract record Chart
{
    private protected Chart() { }

    public required string Title { get; init; }

    /// <summary>The heading under which the report gathers charts.</summary>
    public string Group { get; init; } = "Charts";

    /// <summary>The id of the element that it shows, if it shows one.</summary>
    public string? Element { get; init; }

    public string? Caption { get; init; }
}

public sealed record ChartAxis(string Label, Measure Measure);

public enum SeriesStyle
{
    Line,
    Dashed,
    Points,
}

/// <summary>NaN in a point leaves a gap. The report thins a long line, keeping its peaks.</summary>
public sealed record ChartSeries(string Name, ImmutableArray<CurvePoint> Points)
{
    public SeriesStyle Style { get; init; }
}

public sealed record LineChart : Chart
{
    public required ChartAxis X { get; init; }

    public required ChartAxis Y { get; init; }

    public required ImmutableArray<ChartSeries> Series { get; init; }
}

/// <summary>One quantity over a heat map's cells, row after row. NaN is an empty cell.</summary>
public sealed record HeatLayer(string Name, Measure Measure, ImmutableArray<double> Cells);

/// <summary>The rows of a block from its inlet on, with the outlets of each from left to right.</summary>
public sealed record HeatMap : Chart
{
    public required int Rows { get; init; }

    public required int Columns { get; init; }

    public required ImmutableArray<HeatLayer> Layers { get; init; }

    /// <summary>How many rows, and how many outlets, one cell stands for. It then has the lowest of their values.</summary>
    internal int RowsInCell { get; init; } = 1;

    internal int OutletsInCell { get; init; } = 1;

    /// <summary>How many columns lie left of the manifold, counting outwards from it, where rows leave on both sides.</summary>
    internal int LeftColumns { get; init; }

    /// <summary>The index of a cell to ring, such as that of the worst outlet.</summary>
    public int? MarkedCell { get; init; }

    /// <summary>Where the cells lie on the land, for a map in its true shape.</summary>
    internal MapPlacement? Placement { get; init; }
}

/// <summary>Three outer corners of a heat map, in the network's <see cref="Coordinates"/>.</summary>
/// <param name="First">That of its first cell.</param>
/// <param name="RowEnd">At the other end of its first row.</param>
/// <param name="ColumnEnd">At the other end of its first column.</param>
internal sealed record MapPlacement(PlanPoint First, PlanPoint RowEnd, PlanPoint ColumnEnd);
