using System.Globalization;

namespace NetSim.Formats;

/// <summary>
/// Reads the two forms of <c>.prj</c> file that are lists of keywords with values. ArcInfo's has one to a line, as in
/// "Projection UTM", "Zone 10" and "Zunits FEET". PROJ's has them on one line, as in "+proj=utm +zone=10 +vunits=ft".
/// </summary>
internal static class KeywordPrjReader
{
    /// <summary>The definition, or null if the text is not in ArcInfo's form.</summary>
    public static PrjDefinition? ReadArcInfo(string text)
    {
        Dictionary<string, string> values = ReadPairs(text.Split('\n'), ' ', '\t');
        if (!values.TryGetValue("projection", out string? method))
        {
            return null;
        }

        string unit = values.GetValueOrDefault("units", "");
        string? zone = values.GetValueOrDefault("zone") ?? values.GetValueOrDefault("fipszone");
        string? datum = values.GetValueOrDefault("datum");
        bool isGeographic = Is(method, "geographic");

        // A southern zone has a negative number, or its false northing is given as a shift.
        bool isSouth = NumberIn(zone) < 0 || NumberIn(values.GetValueOrDefault("yshift")) > 0;
        return new PrjDefinition(NameOf(method, zone, datum))
        {
            IsGeographic = isGeographic,
            UnitSize = isGeographic ? ArcInfoAngle(unit) : ArcInfoLength(unit),
            IsUnitRough = true,
            Datum = DatumOf(datum, values.GetValueOrDefault("spheroid")),
            Method = method,
            Grid = UtmGrid(method, zone, isSouth),
            LevelUnit = ArcInfoLength(values.GetValueOrDefault("zunits", "")),
        };
    }

    /// <summary>The definition, or null if the text is not in PROJ's form.</summary>
    public static PrjDefinition? ReadProj(string text)
    {
        Dictionary<string, string> values = ReadPairs(text.Split([' ', '\t', '\n']), '=');
        if (!values.TryGetValue("+proj", out string? method))
        {
            return null;
        }

        string? zone = values.GetValueOrDefault("+zone");
        string? datum = values.GetValueOrDefault("+datum");
        string? ellipsoid = values.GetValueOrDefault("+ellps");
        bool isGeographic = method is "longlat" or "latlong";
        return new PrjDefinition(NameOf(method, zone, datum ?? ellipsoid))
        {
            IsGeographic = isGeographic,
            UnitSize = isGeographic ? 1 : LengthOf(values.GetValueOrDefault("+units", "m")),
            Datum = DatumOf(datum, ellipsoid),
            Method = method == "merc" ? "Mercator" : method,
            Grid = UtmGrid(method, zone, isSouth: values.ContainsKey("+south")),
            LevelUnit = LengthOf(values.GetValueOrDefault("+vunits", "")),
        };
    }

    /// <summary>The length in metres of a unit as GIS programs name it, or null if it is no such name.</summary>
    public static double? LengthOf(string unit) =>
        string.Concat(unit.Where(char.IsLetter)).ToLowerInvariant() switch
        {
            "m" or "meter" or "meters" or "metre" or "metres" => 1,
            "ft" or "foot" or "feet" => UnitTable.Foot,
            "usft" or "ftus" or "footus" or "ussurveyfoot" or "ussurveyfeet" => CoordinateSystem.UsSurveyFoot,
            "km" or "kilometers" => 1000,
            "dm" or "decimeters" => 0.1,
            "cm" or "centimeters" or "centimetre" => 0.01,
            "mm" or "millimeters" or "millimetre" => 0.001,
            _ => null,
        };

    private static Dictionary<string, string> ReadPairs(string[] pairs, params char[] separators)
    {
        var values = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        foreach (string pair in pairs)
        {
            string[] parts = pair.Trim().Split(separators, 2, StringSplitOptions.TrimEntries);
            values.TryAdd(parts[0], parts.Length > 1 ? parts[1] : "");
        }

        return values;
    }

    private static bool Is(string word, string other) => word.Equals(other, StringComparison.OrdinalIgnoreCase);

    private static double? NumberIn(string? text) =>
        double.TryParse(text, CultureInfo.InvariantCulture, out double number) ? number : null;

    private static string NameOf(string method, string? zone, string? datum)
    {
        string projection = zone is null ? method : $"{method} zone {zone}";
        return datum is null ? projection : $"{projection} on {datum}";
    }

    /// <summary>ArcInfo gives a unit by name, or as the number of such units in a metre. "NO" gives none.</summary>
    private static double? ArcInfoLength(string unit) =>
        NumberIn(unit) is > 0 and double count ? 1 / count : LengthOf(unit);

    /// <summary>"DD" stands for decimal degrees, and "DS" for decimal seconds.</summary>
    private static double ArcInfoAngle(string unit) => Is(unit, "ds") ? 1.0 / 3600 : 1;

    private static MapGrid? UtmGrid(string method, string? zone, bool isSouth) =>
        Is(method, "utm")
        && int.TryParse(zone, CultureInfo.InvariantCulture, out int number)
        && number is >= -60 and <= 60
            ? MapGrid.Utm(Math.Abs(number), isSouth)
            : null;

    /// <summary>Both forms may name only the ellipsoid, which is enough to tell an old datum from WGS 84.</summary>
    private static Datum? DatumOf(string? name, string? ellipsoid)
    {
        double? radius = ellipsoid?.ToLowerInvariant() switch
        {
            "wgs84" or "grs80" or "grs1980" => KnownDatums.Wgs84.EquatorialRadius,
            "intl" or "int1909" or "international1909" => KnownDatums.Named("ED50").EquatorialRadius,
            "clrk66" or "clarke1866" => KnownDatums.Named("NAD27").EquatorialRadius,
            _ => null,
        };
        string? known = name ?? ellipsoid;
        return known is null ? null : KnownDatums.Named(known, radius);
    }
}
