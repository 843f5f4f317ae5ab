using System.Buffers.Binary;

namespace NetSim.Reports;

/// <summary>
/// Puts heat maps on the web page as empty pictures with their data. The script heatmaps.js paints them in the browser,
/// so that the reader can choose the layer and the scale.
/// </summary>
internal static class HeatMapView
{
    /// <summary>
    /// To keep the page small, a cell is stored as a 16-bit integer: 0 for the least value of its layer, and this
    /// constant for the greatest. heatmaps.js must use the same numbers for this constant and for <c>EmptyCell</c>.
    /// </summary>
    private const ushort HighestStep = ushort.MaxValue - 1;

    private const ushort EmptyCell = ushort.MaxValue;

    /// <summary>
    /// The decimals to show for a unit that asks for significant digits (its <c>Decimals</c> is -1). heatmaps.js can
    /// print only a fixed number of decimals.
    /// </summary>
    private const int DefaultDecimals = 3;

    /// <summary>Draws a group of maps under one set of controls. An empty group gives nothing.</summary>
    public static Markup Draw(HeatMap[] maps, Coordinates coordinates, UnitSystem units, bool onOneScale)
    {
        if (maps.Length == 0)
        {
            return Markup.Empty;
        }

        string checkedAttribute = onOneScale ? "checked" : "";
        Markup figures = Markup.Join(maps.Select(map => Figure(map, coordinates, units)));
        return $"""
            <div class="heatmaps"><p class="controls">{LayerChoice(maps, chosenLayer: 0)}
            <label><input type="checkbox" {checkedAttribute}> one scale for all</label></p>
            <p class="quiet">{Orientation(maps)} A ring marks the worst outlet.</p>
            <div class="charts small">{figures}</div></div>
            """;
    }

    /// <summary>
    /// A drop-down list of layers, with the names that the first map gives them. It offers only as many layers as the
    /// map with the fewest has. The maps are taken to list their layers in the same order.
    /// </summary>
    public static Markup LayerChoice(HeatMap[] maps, Index chosenLayer)
    {
        int layerCount = maps.Min(map => map.Layers.Length);
        var options = new List<Markup>();
        for (int layer = 0; layer < layerCount; layer++)
        {
            string selected = layer == chosenLayer.GetOffset(layerCount) ? " selected" : "";
            options.Add($"<option{selected}>{maps[0].Layers[layer].Name}</option>");
        }

        return $"<label>Show <select>{Markup.Join(options)}</select></label>";
    }

    private static string Orientation(HeatMap[] maps)
    {
        if (maps.All(map => map.Placement is not null))
        {
            return "North is up.";
        }

        if (maps.All(map => map.Placement is null))
        {
            return "Rows run across from the manifold, the first at the top.";
        }

        return "Fields have north up. Other blocks have their first row at the top.";
    }

    private static Markup Figure(HeatMap map, Coordinates coordinates, UnitSystem units)
    {
        Markup attributes =
            $"data-map=\"{map.Element}\" data-rows=\"{map.Rows}\" data-columns=\"{map.Columns}\" "
            + $"data-rows-in-cell=\"{map.RowsInCell}\" data-outlets-in-cell=\"{map.OutletsInCell}\" "
            + $"data-left=\"{map.LeftColumns}\"";
        Markup picture = HeatMapPicture.Draw(map, coordinates);
        Markup layers = Markup.Join(map.Layers.Select(layer => LayerData(layer, units)));
        return $"""
            <figure {attributes}>
            <figcaption><b>{map.Title}</b></figcaption><div class="map">{picture}</div>
            {Palette.BlankLegend()}<p class="quiet">{map.Caption}</p>{layers}</figure>
            """;
    }

    /// <summary>An unseen element that carries the cells of a layer, and their range in the reader's unit.</summary>
    private static Markup LayerData(HeatLayer layer, UnitSystem units)
    {
        DisplayUnit unit = layer.Measure.In(units);
        int decimals = unit.Decimals < 0 ? DefaultDecimals : unit.Decimals;
        ValueRange range = ValueRange.Of(layer.Cells);
        Markup steps = Markup.Trusted(Convert.ToBase64String(EncodeCells(layer, range)));
        return $"<data value=\"{steps}\" data-name=\"{layer.Name}\" "
            + $"data-unit=\"{unit.Symbol}\" data-decimals=\"{decimals}\" "
            + $"data-least=\"{range.Least / unit.Size}\" data-most=\"{range.Greatest / unit.Size}\"></data>";
    }

    private static byte[] EncodeCells(HeatLayer layer, ValueRange range)
    {
        byte[] bytes = new byte[sizeof(ushort) * layer.Cells.Length];
        for (int cell = 0; cell < layer.Cells.Length; cell++)
        {
            ushort step = StepOf(layer.Cells[cell], range);
            BinaryPrimitives.WriteUInt16LittleEndian(bytes.AsSpan(sizeof(ushort) * cell), step);
        }

        return bytes;
    }

    private static ushort StepOf(double value, ValueRange range)
    {
        if (!double.IsFinite(value))
        {
            return EmptyCell;
        }

        // There is no fraction where all the cells are equal.
        double fraction = range.FractionOf(value) ?? 0;
        return (ushort)Math.Round(fraction * HighestStep);
    }
}
