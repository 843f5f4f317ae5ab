using System.Buffers.Binary;

namespace NetSim.Reports;

/// <summary>Heat maps as data for heatmaps.js to paint: each cell a 16-bit step between its layer's least and most.</summary>
internal static class HeatMapView
{
    private const ushort Empty = ushort.MaxValue;

    public static Markup Draw(HeatMap[] maps, Coordinates coordinates, UnitSystem units, bool oneScale) =>
        $"""
            <div class="heatmaps"><p class="controls">{Choice(maps, 0)}
            <label><input type="checkbox" {(oneScale ? "checked" : "")}> one scale for all</label></p>
            <p class="quiet">{(
                maps.All(map => map.Placement is not null) ? "North is up."
                : maps.All(map => map.Placement is null) ? "Rows run across from the manifold, the first at the top."
                : "Fields have north up. Other blocks have their first row at the top."
            )} A ring marks the worst outlet.</p>
            <div class="charts small">{Markup.Join(maps.Select(map => Figure(map, coordinates, units)))}</div></div>
            """;

    /// <summary>The layers that all the maps have.</summary>
    public static Markup Choice(HeatMap[] maps, Index chosen)
    {
        HeatLayer[] layers = [.. maps[0].Layers.Take(maps.Min(map => map.Layers.Length))];
        return $"<label>Show <select>{Markup.Join(layers.Select((layer, index) => Markup.Of($"<option{(index == chosen.GetOffset(layers.Length) ? " selected" : "")}>{layer.Name}</option>")))}</select></label>";
    }

    private static Markup Figure(HeatMap map, Coordinates coordinates, UnitSystem units) =>
        $"""
        <figure data-map="{map.Element}" data-rows="{map.Rows}" data-columns="{map.Columns}" data-rows-in-cell="{map.RowsInCell}" data-outlets-in-cell="{map.OutletsInCell}" data-left="{map.LeftColumns}">
        <figcaption><b>{map.Title}</b></figcaption><div class="map">{(map.Placement is { } placement ? TrueShape(map, placement, coordinates)
            : Markup.Of($"<canvas role=\"img\" aria-label=\"{map.Title}\"></canvas><u style=\"left:{100.0 * map.LeftColumns / map.Columns:0.##}%\"></u>{Ring(map)}"))}</div>
        {Palette.Legend("", "", "")}<p class="quiet">{map.Caption}</p>{Markup.Join(map.Layers.Select(layer => Layer(layer, units)))}</figure>
        """;

    private static Markup TrueShape(HeatMap map, MapPlacement placement, Coordinates coordinates)
    {
        var projection = new Projection(coordinates, placement.First);
        (PlanPoint along, PlanPoint down) = (
            projection.ToMetres(placement.RowEnd),
            projection.ToMetres(placement.ColumnEnd)
        );
        var page = new Page(
            projection,
            Enumerable
                .Range(0, map.Rows * map.Columns)
                .Where(cell => map.Layers.Any(layer => double.IsFinite(layer.Cells[cell])))
                .DefaultIfEmpty()
                .Select(Middle)
        );
        double margin = 30 + (page.Scale * double.Hypot(down.X, down.Y) / map.Rows);
        Markup ring =
            map.MarkedCell is int marked && page.OfMetres(Middle(marked)) is var at
                ? Markup.Of($"<circle cx=\"{at.X:0.#}\" cy=\"{at.Y:0.#}\" r=\"24\"/>")
                : default;
        return $"<svg viewBox=\"{-margin:0} {-margin:0} {page.Width + (2 * margin):0} {page.Height + (2 * margin):0}\" role=\"img\" aria-label=\"{map.Title}\">{page.Image(map)}{ring}</svg>";

        PlanPoint Middle(int cell)
        {
            (double column, double row) = (
                ((cell % map.Columns) + 0.5) / map.Columns,
                ((cell / map.Columns) + 0.5) / map.Rows
            );
            return new((column * along.X) + (row * down.X), (column * along.Y) + (row * down.Y));
        }
    }

    private static Markup Ring(HeatMap map) =>
        map.MarkedCell is not int cell
            ? default
            : Markup.Of(
                $"<s style=\"left:{100 * ((cell % map.Columns) + 0.5) / map.Columns:0.##}%;top:{100 * ((cell / map.Columns) + 0.5) / map.Rows:0.##}%\"></s>"
            );

    private static Markup Layer(HeatLayer layer, UnitSystem units)
    {
        DisplayUnit unit = layer.Measure.In(units);
        (double least, double most) = (
            layer.Cells.Where(double.IsFinite).DefaultIfEmpty().Min(),
            layer.Cells.Where(double.IsFinite).DefaultIfEmpty().Max()
        );
        byte[] steps = new byte[2 * layer.Cells.Length];
        foreach ((int cell, double value) in layer.Cells.Index())
        {
            BinaryPrimitives.WriteUInt16LittleEndian(
                steps.AsSpan(2 * cell),
                !double.IsFinite(value) ? Empty
                    : most > least ? (ushort)Math.Round((value - least) / (most - least) * (Empty - 1))
                    : default
            );
        }

        return $"""
            <data value="{Markup.Trusted(
                Convert.ToBase64String(steps)
            )}" data-name="{layer.Name}" data-unit="{unit.Symbol}" data-decimals="{(
                unit.Decimals < 0 ? 3 : unit.Decimals
            )}" data-least="{least / unit.Size}" data-most="{most / unit.Size}"></data>
            """;
    }
}
