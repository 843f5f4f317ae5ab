using System.Collections.Immutable;

namespace NetSim;

/// <summary>A chart of lines or points against two axes, such as the pressure along a lateral.</summary>
public sealed record LineChart : Chart
{
    public required ChartAxis X { get; init; }

    public required ChartAxis Y { get; init; }

    public required ImmutableArray<ChartSeries> Series { get; init; }
}

/// <summary>One axis of a <see cref="LineChart"/>.</summary>
/// <param name="Label">What the axis shows, without the unit.</param>
/// <param name="Measure">The report takes the unit from the measure.</param>
public sealed record ChartAxis(string Label, Measure Measure);

/// <summary>One line, or one set of points, of a <see cref="LineChart"/>.</summary>
/// <param name="Name">The name in the legend.</param>
/// <param name="Points">
/// The points in SI. A point with NaN in it leaves a gap. The report thins a long line, and keeps its peaks.
/// </param>
public sealed record ChartSeries(string Name, ImmutableArray<CurvePoint> Points)
{
    public SeriesStyle Style { get; init; }
}

/// <summary>How a <see cref="ChartSeries"/> is drawn.</summary>
public enum SeriesStyle
{
    Line,
    Dashed,

    /// <summary>A mark at each point, with no line between the marks.</summary>
    Points,
}
