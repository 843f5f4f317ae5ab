using System.Globalization;

namespace NetSim;

/// <summary>NetSim has no register of map projections. It knows the usual ones, and for any other wants to be told the unit.</summary>
internal static class CrsRules
{
    public static void Check(Checker check, string crs, Coordinates inUse)
    {
        int code = int.TryParse(crs.AsSpan(crs.LastIndexOf(':') + 1), CultureInfo.InvariantCulture, out int number)
            ? number
            : 0;
        Coordinates? unit = code switch
        {
            4326 => Coordinates.Degrees,

            // UTM on WGS 84, ETRS89, NAD83, GDA and SIRGAS, then national grids of Britain, France, the Netherlands, Switzerland and New Zealand.
            (>= 32601 and <= 32660)
            or (>= 32701 and <= 32760)
            or (>= 25828 and <= 25838)
            or (>= 26901 and <= 26923)
            or (>= 28348 and <= 28358)
            or (>= 7846 and <= 7859)
            or (>= 31965 and <= 31985)
            or 27700
            or 2154
            or 28992
            or 2056
            or 2193 => Coordinates.Metres,
            _ => null,
        };
        _ =
            check.That(
                crs.Contains(':', StringComparison.Ordinal),
                "crs",
                "is not the name of a projection. Write it like EPSG:32636."
            )
            && check.That(
                code is not (3857 or 900913 or 3395 or 3785 or 102100 or 102113),
                "crs",
                $"{crs} is a Mercator projection, which stretches lengths. Save the layers in longitude and latitude (EPSG:4326) or in UTM."
            )
            && check.That(
                unit is null || unit == inUse,
                "crs",
                $"{crs} is in {Word(unit)}, and the network's coordinates are in {Word(inUse)}. Correct 'crs' or 'coordinates'."
            )
            && check.That(
                unit is not null || inUse == Coordinates.Degrees || check.Network.Settings.Coordinates is not null,
                "coordinates",
                $"is missing, and {crs} may be in metres or in feet. Put 'coordinates: metres' or 'coordinates: feet' at the top of the file."
            );

        static string Word(Coordinates? coordinates) => $"{coordinates}".ToLowerInvariant();
    }
}
