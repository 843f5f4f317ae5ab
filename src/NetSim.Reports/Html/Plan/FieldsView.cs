using System.Collections.Immutable;

namespace NetSim.Reports;

/// <summary>Draws the fields on a plan that is to scale: their outlines, their heat maps, and their pipes.</summary>
/// <param name="irrigators">The irrigators that have a field.</param>
/// <param name="frame">Where the land lies in the drawing.</param>
/// <param name="values">The source of each field's tooltip.</param>
internal sealed class FieldsView(IReadOnlyList<DrawnIrrigator> irrigators, DrawingFrame frame, PlanValues values)
{
    /// <summary>About this many rows are drawn at most, over all the fields, to keep the page small.</summary>
    private const int MostRows = 3000;

    /// <summary>The rows at every take-off are drawn if this is 1, those at every second one if 2, and so on.</summary>
    private readonly int rowStride = (irrigators.Sum(drawn => drawn.Field!.Rows.Count) / MostRows) + 1;

    /// <summary>A sentence for the caption of the plan, if rows are left out.</summary>
    public string Note => rowStride > 1 ? $"One row in {rowStride} is drawn. " : "";

    /// <summary>The heat maps cover the outlines, and the pipes lie on top of both.</summary>
    public Markup Draw(HeatMap[] heatMaps)
    {
        Markup outlines = Markup.Join(irrigators.Select(DrawOutline));
        Markup images = Markup.Join(heatMaps.Select(map => HeatMapPicture.PlacedImage(map, frame)));
        Markup pipes = Markup.Join(irrigators.Select(drawn => DrawPipes(drawn.Field!)));
        return $"{outlines}{images}{pipes}";
    }

    private Markup DrawOutline(DrawnIrrigator drawn)
    {
        DrawnField field = drawn.Field!;
        Markup boundary = ClosedPath(field.Boundary);
        Markup holes = Markup.Join(field.Holes.Select(ClosedPath));
        return $"""<g data-tip="{values.Tooltip(drawn.Irrigator)}"><path class="field" d="{boundary}{holes}"/></g>""";
    }

    private Markup ClosedPath(ImmutableArray<PlanPoint> corners) => $"{frame.PathThroughPlaces(corners)}Z";

    private Markup DrawPipes(DrawnField field)
    {
        IEnumerable<PlannedRow> shownRows = field.Rows.Where(row => row.TakeOff % rowStride == 0);
        Markup rows = Markup.Join(shownRows.Select(row => frame.PathThroughPlaces(row.Route!.Points)));
        Markup mains = Markup.Join(field.Mains.Select(main => frame.PathThroughPlaces(main.Line)));
        return $"""
            <path class="rows" d="{rows}"/>
            <path class="manifold" d="{mains}"/>
            """;
    }
}
