using static System.FormattableString;

namespace NetSim.Formats;

/// <summary>The unit of a terrain's levels, as one source gives it.</summary>
/// <param name="Source">The source as the subject of a sentence, such as "ground.prj".</param>
/// <param name="Length">The length of the unit, m.</param>
internal sealed record LevelUnit(string Source, double Length)
{
    /// <summary>
    /// Units within this share of each other are one unit, so that "ft" agrees with the US survey foot.
    /// </summary>
    private const double Tolerance = 1e-4;

    /// <summary>
    /// The length in metres of the unit that the sources agree on. Without any source, levels are in metres. Where the
    /// coordinates are in feet, though, levels in metres and in feet are both common, so the user has to say which.
    /// </summary>
    /// <param name="stated">The units that are given, with the most exact first.</param>
    /// <param name="coordinates">The unit of the terrain's places, or null if it is not known.</param>
    /// <exception cref="InputException">
    /// Two sources disagree, or the coordinates are in feet and there is no source.
    /// </exception>
    public static double Settle(List<LevelUnit> stated, Coordinates? coordinates)
    {
        foreach (LevelUnit unit in stated)
        {
            if (!AreSame(unit.Length, stated[0].Length))
            {
                throw new InputException(
                    $"{stated[0].Source} gives the levels in {NameOf(stated[0].Length)}, "
                        + $"and {unit.Source} gives them in {NameOf(unit.Length)}. Correct or take out the wrong one."
                );
            }
        }

        if (stated.Count > 0)
        {
            return stated[0].Length;
        }

        if (coordinates == Coordinates.Feet)
        {
            throw new InputException(
                "with coordinates in feet, say what its levels are in, as in 'terrain: {file: ground.asc, unit: ft}'."
            );
        }

        return 1;
    }

    public static bool AreSame(double length, double otherLength) => Math.Abs((length / otherLength) - 1) < Tolerance;

    private static string NameOf(double length)
    {
        if (AreSame(length, UnitTable.Foot))
        {
            return "feet";
        }

        return length == 1 ? "metres" : Invariant($"units of {length:G4} m");
    }
}
