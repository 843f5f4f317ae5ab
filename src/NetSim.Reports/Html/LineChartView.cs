using System.Globalization;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace NetSim.Reports;

/// <summary>A line chart as SVG. Its key is HTML, which wraps on a phone and keeps users' text out of the drawing.</summary>
internal static class LineChartView
{
    private const int Width = 440;
    private const int Height = 270;
    private const int MostPoints = 600;

    private static readonly (MarkerType Type, string Glyph)[] Markers =
    [
        (MarkerType.Circle, "●"),
        (MarkerType.Square, "■"),
        (MarkerType.Triangle, "▲"),
        (MarkerType.Diamond, "◆"),
    ];

    public static Markup Draw(LineChart chart, UnitSystem units)
    {
        (DisplayUnit x, DisplayUnit y) = (chart.X.Measure.In(units), chart.Y.Measure.In(units));
        var model = new PlotModel
        {
            Culture = CultureInfo.InvariantCulture,
            DefaultFont = "sans-serif",
            DefaultFontSize = 14,
            PlotAreaBorderColor = OxyColors.Gray,
            PlotMargins = new OxyThickness(62, 2, 8, 42),
        };
        model.Axes.Add(Axis(AxisPosition.Bottom, chart.X.Label, x));
        model.Axes.Add(Axis(AxisPosition.Left, chart.Y.Label, y));
        var key = new List<Markup>();
        foreach ((int index, ChartSeries series) in chart.Series.Index())
        {
            // Past the last colour, lines differ by their dashes and points by their shapes.
            (string colour, bool isPoints) = (
                Palette.Series[index % Palette.Series.Length],
                series.Style == SeriesStyle.Points
            );
            bool dashed = series.Style == SeriesStyle.Dashed || index >= Palette.Series.Length;
            var line = new LineSeries
            {
                Color = OxyColor.Parse(colour),
                StrokeThickness = 1.8,
                LineStyle =
                    isPoints ? LineStyle.None
                    : dashed ? LineStyle.Dash
                    : LineStyle.Solid,
                MarkerType =
                    isPoints || series.Points.Length == 1 ? Markers[index % Markers.Length].Type : MarkerType.None,
                MarkerFill = OxyColor.Parse(colour),
                MarkerSize = 4,
            };
            line.Points.AddRange(
                (isPoints ? series.Points : Thin(series)).Select(point =>
                    double.IsFinite(point.X + point.Y)
                        ? new DataPoint(point.X / x.Size, point.Y / y.Size)
                        : DataPoint.Undefined
                )
            );
            model.Series.Add(line);
            key.Add(
                $"<li><b style=\"color:{colour}\">{(isPoints ? Markers[index % Markers.Length].Glyph : dashed ? "╍╍" : "━━")}</b> {series.Name}</li>"
            );
        }

        string svg = SvgExporter.ExportToString(model, Width, Height, isDocument: false);
        svg = svg[(svg.IndexOf('>', svg.IndexOf("<svg", StringComparison.Ordinal)) + 1)..];

        // Clip paths are numbered from one in each drawing, and all the drawings share a page. None is needed: the axes span the data.
        svg = System.Text.RegularExpressions.Regex.Replace(svg, " (clip-path=\"[^\"]*\"|id=\"clipPath\\d+\")", "");
        return $"<svg viewBox=\"0 0 {Width} {Height}\" role=\"img\" aria-label=\"{chart.Title}\">{Markup.Trusted(svg)}<ul class=\"key\">{(key.Count > 1 ? Markup.Join(key) : default)}</ul>";
    }

    private static LinearAxis Axis(AxisPosition position, string label, DisplayUnit unit) =>
        new()
        {
            Position = position,
            Title = Cells.Printable(unit.Symbol.Length == 0 ? label : $"{label}, {unit.Symbol}"),
            MajorGridlineStyle = LineStyle.Solid,
            MajorGridlineColor = OxyColor.FromRgb(228, 231, 235),
            MinorTickSize = 0,
            AxisTitleDistance = position == AxisPosition.Left ? 20 : 6,
            MinimumPadding = 0.04,
            MaximumPadding = 0.04,
            MinimumRange = unit.Decimals < 0 ? 0 : 5 * Math.Pow(10, -unit.Decimals),
            MinimumMajorStep = unit.Decimals == 0 ? 1 : 0,
            IntervalLength = position == AxisPosition.Left ? 40 : 60,
        };

    /// <summary>The lowest and the highest point of each stretch, in their order, so that no peak is lost.</summary>
    private static IEnumerable<CurvePoint> Thin(ChartSeries series) =>
        series.Points.Length <= MostPoints
            ? series.Points
            : series
                .Points.Index()
                .Chunk((2 * series.Points.Length / MostPoints) + 1)
                .SelectMany(stretch =>
                    new[] { stretch.MinBy(point => point.Item.Y), stretch.MaxBy(point => point.Item.Y) }
                )
                .Append((Index: 0, Item: series.Points[0]))
                .Append((Index: series.Points.Length - 1, Item: series.Points[^1]))
                .OrderBy(point => point.Index)
                .Select(point => point.Item);
}
