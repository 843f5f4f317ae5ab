using System.Globalization;

namespace NetSim;

/// <summary>
/// The rules for the name of a network's map projection. NetSim has no register of projections. It knows the units of
/// the usual projections by their EPSG codes. For any other projection, the file must give the unit under
/// <c>coordinates</c>, unless the places are in degrees.
/// </summary>
internal static class CrsRules
{
    public static void Check(Checker check, string crs, Coordinates inUse)
    {
        int? code = CodeOf(crs);
        Coordinates? unit = UnitOf(code);
        if (!crs.Contains(':', StringComparison.Ordinal))
        {
            check.Fail("crs", "is not the name of a projection. Write it like EPSG:32636.");
        }
        else if (IsMercator(code))
        {
            check.Fail(
                "crs",
                $"{crs} is a Mercator projection, which stretches lengths. "
                    + "Save the layers in longitude and latitude (EPSG:4326) or in UTM."
            );
        }
        else if (unit is { } known && known != inUse)
        {
            check.Fail(
                "crs",
                $"{crs} is in {Word(known)}, and the network's coordinates are in {Word(inUse)}. "
                    + "Correct 'crs' or 'coordinates'."
            );
        }
        else if (unit is null && inUse != Coordinates.Degrees && check.Network.Settings.Coordinates is null)
        {
            check.Fail(
                "coordinates",
                $"is missing, and {crs} may be in metres or in feet. "
                    + "Put 'coordinates: metres' or 'coordinates: feet' at the top of the file."
            );
        }
    }

    /// <summary>The number after the last colon, if there is one.</summary>
    private static int? CodeOf(string crs)
    {
        ReadOnlySpan<char> digits = crs.AsSpan(crs.LastIndexOf(':') + 1);
        return int.TryParse(digits, CultureInfo.InvariantCulture, out int code) ? code : null;
    }

    /// <summary>World Mercator, and Web Mercator under its present code and its older ones.</summary>
    private static bool IsMercator(int? code) => code is 3395 or 3857 or 3785 or 900913 or 102100 or 102113;

    private static Coordinates? UnitOf(int? code) =>
        code switch
        {
            4326 => Coordinates.Degrees, // WGS 84
            (>= 32601 and <= 32660) or (>= 32701 and <= 32760) => Coordinates.Metres, // UTM on WGS 84
            >= 25828 and <= 25838 => Coordinates.Metres, // UTM on ETRS89
            >= 26901 and <= 26923 => Coordinates.Metres, // UTM on NAD83
            (>= 28348 and <= 28358) or (>= 7846 and <= 7859) => Coordinates.Metres, // UTM on GDA
            >= 31965 and <= 31985 => Coordinates.Metres, // UTM on SIRGAS
            27700 => Coordinates.Metres, // Britain
            2154 => Coordinates.Metres, // France
            28992 => Coordinates.Metres, // The Netherlands
            2056 => Coordinates.Metres, // Switzerland
            2193 => Coordinates.Metres, // New Zealand
            _ => null,
        };

    private static string Word(Coordinates coordinates) => coordinates.ToString().ToLowerInvariant();
}
