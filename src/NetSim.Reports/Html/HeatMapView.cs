using System.Buffers.Binary;

namespace NetSim.Reports;

/// <summary>Heat maps as data for heatmaps.js to paint: each cell a 16-bit step between its layer's least and most.</summary>
internal static class HeatMapView
{
    private const ushort Empty = ushort.MaxValue;

    public static Markup Draw(HeatMap[] maps, UnitSystem units, bool oneScale) => $"""
        <div class="heatmaps"><p class="controls"><label>Show <select>{Markup.Join(maps[0].Layers.Select(layer => Markup.Of($"<option>{layer.Name}</option>")))}</select></label>
        <label><input type="checkbox" {(oneScale ? "checked" : "")}> one scale for all</label></p>
        <p class="quiet">Rows run across from the manifold, the first at the top. A ring marks the worst outlet.</p>
        <div class="charts small">{Markup.Join(maps.Select(map => Figure(map, units)))}</div></div>
        """;

    private static Markup Figure(HeatMap map, UnitSystem units) => $"""
        <figure data-rows="{map.Rows}" data-columns="{map.Columns}" data-rows-in-cell="{map.RowsInCell}" data-outlets-in-cell="{map.OutletsInCell}" data-left="{map.LeftColumns}">
        <figcaption><b>{map.Title}</b></figcaption><div class="map"><canvas role="img" aria-label="{map.Title}"></canvas>
        <u style="left:{100.0 * map.LeftColumns / map.Columns:0.##}%"></u>{Ring(map)}</div>
        {Palette.Legend("", "", "")}<p class="quiet">{map.Caption}</p>{Markup.Join(map.Layers.Select(layer => Layer(layer, units)))}</figure>
        """;

    private static Markup Ring(HeatMap map) => map.MarkedCell is not int cell ? default
        : Markup.Of($"<s style=\"left:{100 * ((cell % map.Columns) + 0.5) / map.Columns:0.##}%;top:{100 * ((cell / map.Columns) + 0.5) / map.Rows:0.##}%\"></s>");

    private static Markup Layer(HeatLayer layer, UnitSystem units)
    {
        DisplayUnit unit = layer.Measure.In(units);
        (double least, double most) = (layer.Cells.Where(double.IsFinite).DefaultIfEmpty().Min(), layer.Cells.Where(double.IsFinite).DefaultIfEmpty().Max());
        byte[] steps = new byte[2 * layer.Cells.Length];
        foreach ((int cell, double value) in layer.Cells.Index())
        {
            BinaryPrimitives.WriteUInt16LittleEndian(steps.AsSpan(2 * cell), !double.IsFinite(value) ? Empty : most > least ? (ushort)Math.Round((value - least) / (most - least) * (Empty - 1)) : default);
        }

        return $"""
            <data value="{Markup.Trusted(Convert.ToBase64String(steps))}" data-name="{layer.Name}" data-unit="{unit.Symbol}" data-decimals="{(unit.Decimals < 0 ? 3 : unit.Decimals)}" data-least="{least / unit.Size}" data-most="{most / unit.Size}"></data>
            """;
    }
}
