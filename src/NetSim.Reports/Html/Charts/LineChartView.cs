using System.Collections.Immutable;
using System.Globalization;
using System.Text.RegularExpressions;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace NetSim.Reports;

/// <summary>
/// Draws a line chart as SVG, with OxyPlot. The key to its series is HTML, which wraps on a phone and keeps the names
/// that users gave out of the drawing.
/// </summary>
internal static class LineChartView
{
    // The size of the drawing in its own units. The style sheet stretches it to fit the page.
    private const int Width = 440;
    private const int Height = 270;

    /// <summary>A longer line is thinned to about this many points, which is more than the drawing can show.</summary>
    private const int MostPoints = 600;

    /// <summary>
    /// An axis spans at least this many units of the last printed digit, such as 0.05 for two decimals. Otherwise
    /// rounding noise in a flat line would fill the chart.
    /// </summary>
    private const int FewestStepsOnAxis = 5;

    /// <summary>The room between the data and each end of an axis, as a fraction of the data's range.</summary>
    private const double AxisPadding = 0.04;

    private static readonly Marker[] Markers =
    [
        new(MarkerType.Circle, "●"),
        new(MarkerType.Square, "■"),
        new(MarkerType.Triangle, "▲"),
        new(MarkerType.Diamond, "◆"),
    ];

    public static Markup Draw(LineChart chart, UnitSystem units)
    {
        DisplayUnit xUnit = chart.X.Measure.In(units);
        DisplayUnit yUnit = chart.Y.Measure.In(units);
        PlotModel plot = EmptyPlot();
        plot.Axes.Add(Axis(AxisPosition.Bottom, chart.X.Label, xUnit));
        plot.Axes.Add(Axis(AxisPosition.Left, chart.Y.Label, yUnit));

        var keyItems = new List<Markup>();
        for (int index = 0; index < chart.Series.Length; index++)
        {
            ChartSeries series = chart.Series[index];
            Appearance appearance = AppearanceOf(series, index);
            plot.Series.Add(PlotSeries(series, appearance, xUnit, yUnit));
            keyItems.Add($"""<li><b style="color:{appearance.Colour}">{appearance.KeyGlyph}</b> {series.Name}</li>""");
        }

        // A lone series needs no key.
        Markup key = keyItems.Count > 1 ? Markup.Join(keyItems) : Markup.Empty;
        Markup openingTag = $"""<svg viewBox="0 0 {Width} {Height}" role="img" aria-label="{chart.Title}">""";
        return $"""{openingTag}{SvgAfterOpeningTag(plot)}<ul class="key">{key}</ul>""";
    }

    private static PlotModel EmptyPlot() =>
        new()
        {
            Culture = CultureInfo.InvariantCulture,
            DefaultFont = "sans-serif",
            DefaultFontSize = 14,
            PlotAreaBorderColor = OxyColors.Gray,
            PlotMargins = new OxyThickness(left: 62, top: 2, right: 8, bottom: 42),
        };

    private static LinearAxis Axis(AxisPosition position, string label, DisplayUnit unit)
    {
        bool isVertical = position == AxisPosition.Left;

        // A unit that is shown to three significant digits has -1 for its decimals.
        bool hasFixedDecimals = unit.Decimals >= 0;
        bool isWholeNumbers = unit.Decimals == 0;
        string title = unit.Symbol.Length == 0 ? label : $"{label}, {unit.Symbol}";
        return new LinearAxis
        {
            Position = position,
            Title = Cells.Printable(title),
            MajorGridlineStyle = LineStyle.Solid,
            MajorGridlineColor = OxyColor.FromRgb(228, 231, 235),
            MinorTickSize = 0,
            AxisTitleDistance = isVertical ? 20 : 6,
            MinimumPadding = AxisPadding,
            MaximumPadding = AxisPadding,
            MinimumRange = hasFixedDecimals ? FewestStepsOnAxis * Math.Pow(10, -unit.Decimals) : 0,
            MinimumMajorStep = isWholeNumbers ? 1 : 0,
            IntervalLength = isVertical ? 40 : 60,
        };
    }

    /// <summary>Once the colours are used up, lines differ by their dashes, and points by their shapes.</summary>
    private static Appearance AppearanceOf(ChartSeries series, int index)
    {
        string colour = Palette.Series[index % Palette.Series.Length];
        Marker marker = Markers[index % Markers.Length];
        if (series.Style == SeriesStyle.Points)
        {
            return new Appearance(colour, LineStyle.None, marker.Type, marker.Glyph);
        }

        // A line of one point would not be seen without a marker.
        MarkerType markerType = series.Points.Length == 1 ? marker.Type : MarkerType.None;
        if (series.Style == SeriesStyle.Dashed || index >= Palette.Series.Length)
        {
            return new Appearance(colour, LineStyle.Dash, markerType, KeyGlyph: "╍╍");
        }

        return new Appearance(colour, LineStyle.Solid, markerType, KeyGlyph: "━━");
    }

    private static LineSeries PlotSeries(
        ChartSeries series,
        Appearance appearance,
        DisplayUnit xUnit,
        DisplayUnit yUnit
    )
    {
        OxyColor colour = OxyColor.Parse(appearance.Colour);
        var line = new LineSeries
        {
            Color = colour,
            StrokeThickness = 1.8,
            LineStyle = appearance.LineStyle,
            MarkerType = appearance.MarkerType,
            MarkerFill = colour,
            MarkerSize = 4,
        };

        bool needsThinning = series.Style != SeriesStyle.Points && series.Points.Length > MostPoints;
        IEnumerable<CurvePoint> points = needsThinning ? Thin(series.Points) : series.Points;
        foreach (CurvePoint point in points)
        {
            // NaN in either coordinate means no value, and breaks the line.
            bool isGap = !double.IsFinite(point.X + point.Y);
            line.Points.Add(isGap ? DataPoint.Undefined : new DataPoint(point.X / xUnit.Size, point.Y / yUnit.Size));
        }

        return line;
    }

    /// <summary>
    /// Cuts a line into stretches, and keeps the lowest and the highest point of each, so that no peak is lost. The
    /// two ends of the line are kept too.
    /// </summary>
    private static IEnumerable<CurvePoint> Thin(ImmutableArray<CurvePoint> points)
    {
        // Each stretch keeps two points.
        int stretchLength = (2 * points.Length / MostPoints) + 1;
        var keptIndices = new List<int> { 0, points.Length - 1 };
        foreach (int[] stretch in Enumerable.Range(0, points.Length).Chunk(stretchLength))
        {
            keptIndices.Add(stretch.MinBy(index => points[index].Y));
            keptIndices.Add(stretch.MaxBy(index => points[index].Y));
        }

        keptIndices.Sort();
        return keptIndices.Select(index => points[index]);
    }

    /// <summary>OxyPlot's opening tag fixes the size of the drawing, so it is cut off. The closing tag stays.</summary>
    private static Markup SvgAfterOpeningTag(PlotModel plot)
    {
        string svg = SvgExporter.ExportToString(plot, Width, Height, isDocument: false);
        int tagStart = svg.IndexOf("<svg", StringComparison.Ordinal);
        int tagEnd = svg.IndexOf('>', tagStart);
        string content = svg[(tagEnd + 1)..];

        // OxyPlot numbers the clip paths from one in each drawing, so the ids of the drawings on a page would clash.
        // No clipping is needed, because the axes span the data.
        const string ClipAttributes = " (clip-path=\"[^\"]*\"|id=\"clipPath\\d+\")";
        return Markup.Trusted(Regex.Replace(content, ClipAttributes, ""));
    }

    /// <summary>The shape of a point in the drawing, and the character that stands for it in the key.</summary>
    private sealed record Marker(MarkerType Type, string Glyph);

    /// <summary>How one series looks in the drawing and in the key.</summary>
    private sealed record Appearance(string Colour, LineStyle LineStyle, MarkerType MarkerType, string KeyGlyph);
}
