using System.Globalization;

namespace NetSim.Formats;

/// <summary>
/// Reads the <c>.aux.xml</c> file in which GDAL notes what an ASCII grid has no room for. A GeoTIFF's unit of levels
/// ends up there when the GeoTIFF is converted.
/// </summary>
internal static class GdalNotes
{
    /// <summary>
    /// The unit that the notes beside a grid give its levels, or null if there are none or they give none.
    /// </summary>
    /// <exception cref="InputException">
    /// The notes say that the grid's numbers are not the levels themselves.
    /// </exception>
    public static LevelUnit? LevelUnitBeside(string gridPath)
    {
        string path = $"{gridPath}.aux.xml";
        if (!File.Exists(path))
        {
            return null;
        }

        string text = SideFile.ReadText(path);
        if (NumberIn(text, "Scale") is not (null or 1) || NumberIn(text, "Offset") is not (null or 0))
        {
            throw new InputException(
                $"{path} says that the grid's numbers need a scale or an offset to become levels. "
                    + "Convert the grid again with 'gdal_translate -unscale -ot Float32 -of AAIGrid'."
            );
        }

        return KeywordPrjReader.LengthOf(TextOf(text, "UnitType")) is { } length ? new LevelUnit(path, length) : null;
    }

    private static double? NumberIn(string text, string tag) =>
        double.TryParse(TextOf(text, tag), CultureInfo.InvariantCulture, out double number) ? number : null;

    /// <summary>
    /// The text of the first element with this tag, or empty text. GDAL always writes these elements in one way, and a
    /// search for them spares the start of an XML parser.
    /// </summary>
    private static string TextOf(string text, string tag)
    {
        string[] parts = text.Split($"<{tag}>", 2);
        return parts.Length < 2 ? "" : parts[1].Split('<', 2)[0];
    }
}
