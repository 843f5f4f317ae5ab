using System.Globalization;

namespace NetSim;

/// <summary>
/// The rules for the name of a network's map projection. For a projection that is not one of the
/// <see cref="KnownSystems"/>, the file must give the unit under <c>coordinates</c>, unless the places are in degrees.
/// </summary>
internal static class CrsRules
{
    public static void Check(Checker check, string crs, Coordinates inUse)
    {
        CoordinateSystem system = KnownSystems.Named(crs);
        Coordinates? unit = system.Unit;
        if (!crs.Contains(':', StringComparison.Ordinal))
        {
            check.Fail("crs", "is not the name of a projection. Write it like EPSG:32636.");
        }
        else if (system.StretchesLengths)
        {
            check.Fail(
                "crs",
                $"{crs} is a Mercator projection, which stretches lengths. "
                    + "Save the layers in longitude and latitude (EPSG:4326) or in UTM."
            );
        }
        else if (unit is { } known && known != inUse && !MayBeOverruled(check.Network.Settings))
        {
            check.Fail("crs", Disagreement(crs, known, inUse));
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

    /// <summary>The warning where <c>coordinates</c> overrules the unit of the projection, or null.</summary>
    public static Finding? Doubt(NetworkSettings settings)
    {
        if (settings is not { Crs: { } crs, Coordinates: { } given })
        {
            return null;
        }

        if (KnownSystems.Named(crs).Unit is not { } known || known == given)
        {
            return null;
        }

        string message = $"{Disagreement(crs, known, given)} The places were read in {Word(given)}.";
        return Finding.Warning("coordinate-system", element: null, message);
    }

    /// <summary>
    /// Format 1 lets <c>coordinates</c> give the unit of any projection but the commonest. A stored network must go on
    /// opening, so a contradiction with one of the other projections is only a warning.
    /// </summary>
    private static bool MayBeOverruled(NetworkSettings settings)
    {
        string crs = settings.Crs!;
        bool isCommon =
            int.TryParse(crs.AsSpan(crs.LastIndexOf(':') + 1), CultureInfo.InvariantCulture, out int code)
            && IsCommon(code);
        return settings.Coordinates is not null && !isCommon;
    }

    private static bool IsCommon(int code) =>
        code switch
        {
            4326 => true, // WGS 84
            (>= 32601 and <= 32660) or (>= 32701 and <= 32760) => true, // UTM on WGS 84
            (>= 25828 and <= 25838) or (>= 26901 and <= 26923) => true, // UTM on ETRS89 and on NAD83
            (>= 28348 and <= 28358) or (>= 7846 and <= 7859) => true, // UTM on GDA
            >= 31965 and <= 31985 => true, // UTM on SIRGAS
            27700 or 2154 or 28992 or 2056 or 2193 => true, // Five national grids
            _ => false,
        };

    private static string Disagreement(string crs, Coordinates known, Coordinates inUse) =>
        $"{crs} is in {Word(known)}, and the network's coordinates are in {Word(inUse)}. "
        + "Correct 'crs' or 'coordinates'.";

    private static string Word(Coordinates coordinates) => coordinates.ToString().ToLowerInvariant();
}
