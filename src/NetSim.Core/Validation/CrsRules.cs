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

    private static string Word(Coordinates coordinates) => coordinates.ToString().ToLowerInvariant();
}
