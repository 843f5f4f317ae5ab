namespace NetSim.Formats;

/// <summary>Decides the unit of a terrain's levels where neither the terrain's file nor the network gives it.</summary>
internal static class LevelUnit
{
    /// <summary>
    /// The size in metres of the unit to assume, which is always 1: levels are taken to be in metres. Where the
    /// coordinates are in feet, though, levels in metres and in feet are both common, so the user has to say which.
    /// </summary>
    /// <exception cref="InputException">The coordinates are in feet.</exception>
    public static double Assume(Coordinates? coordinates)
    {
        if (coordinates == Coordinates.Feet)
        {
            throw new InputException(
                "with coordinates in feet, say what its levels are in, as in 'terrain: {file: ground.asc, unit: ft}'."
            );
        }

        return 1;
    }
}
