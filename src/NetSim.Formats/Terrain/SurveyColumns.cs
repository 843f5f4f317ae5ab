namespace NetSim.Formats;

/// <summary>
/// Understands the header of a land survey: which columns hold x, y and the level z, and what units their headings
/// name. Headings come here in the form that <see cref="CsvTable.ColumnKey"/> gives, such as "elevationft".
/// </summary>
internal static class SurveyColumns
{
    /// <summary>The three columns that every survey needs.</summary>
    public static readonly string[] Required = ["x", "y", "z"];

    /// <summary>
    /// The headings that stand for each of the <see cref="Required"/> columns. "RL" is a reduced level.
    /// </summary>
    private static readonly string[][] Synonyms =
    [
        ["x", "easting", "east", "e", "longitude", "lon", "long", "lng", "pointx", "xcoord"],
        ["y", "northing", "north", "n", "latitude", "lat", "pointy", "ycoord"],
        ["z", "elevation", "elev", "level", "height", "altitude", "alt", "h", "rl", "pointz", "zcoord"],
    ];

    /// <summary>The units that may end a heading. The empty unit is for a heading that names none.</summary>
    private static readonly string[] UnitEndings = ["", "m", "ft", "feet", "deg"];

    /// <summary>
    /// Gives "x", "y" or "z" for a heading that means one of those columns, such as "easting". Any other heading is
    /// returned unchanged.
    /// </summary>
    public static string ColumnFor(string heading) => Interpret(heading)?.Column ?? heading;

    /// <summary>
    /// Works out the unit of a survey's levels, and checks the survey's headings against the network.
    /// </summary>
    /// <param name="table">The survey. Only its header is used.</param>
    /// <param name="path">The file's name, for messages.</param>
    /// <param name="givenUnit">The size in metres of the unit that the network gives, or null if it gives none.</param>
    /// <param name="coordinates">What the network says of its coordinates, or null if it says nothing.</param>
    /// <returns>The size of the unit in metres.</returns>
    /// <exception cref="InputException">The header is ambiguous, or disagrees with the network.</exception>
    public static double FindLevelUnit(CsvTable table, string path, double? givenUnit, Coordinates? coordinates)
    {
        var location = new SourceLocation(path, 1);
        RefuseTwoLevelColumns(table, location);

        string unitOfZ = UnitInHeading(table, "z");
        double? headedUnit = unitOfZ switch
        {
            "ft" or "feet" => UnitTable.Foot,
            "m" => 1,
            _ => null,
        };
        if (headedUnit is not null && givenUnit is not null && headedUnit != givenUnit)
        {
            throw new InputException(
                location,
                $"its levels are headed '{unitOfZ}', and the terrain's 'unit' is another. Take 'unit' out."
            );
        }

        RefuseOtherCoordinates(table, coordinates, location);
        return headedUnit ?? givenUnit ?? LevelUnit.Assume(coordinates);
    }

    private static void RefuseTwoLevelColumns(CsvTable table, SourceLocation location)
    {
        string[] levelHeadings = table.Headings.Where(heading => ColumnFor(heading) == "z").ToArray();
        if (levelHeadings.Length > 1)
        {
            throw new InputException(
                location,
                $"both '{levelHeadings[0]}' and '{levelHeadings[1]}' could be the level. Take one out, or rename it."
            );
        }
    }

    /// <summary>
    /// Where the heading of x names a unit, the survey and the network must both be in feet, or neither.
    /// </summary>
    private static void RefuseOtherCoordinates(CsvTable table, Coordinates? coordinates, SourceLocation location)
    {
        string unitOfX = UnitInHeading(table, "x");
        bool surveyIsInFeet = unitOfX is "ft" or "feet";
        bool networkIsInFeet = coordinates == Coordinates.Feet;
        if (unitOfX.Length > 0 && surveyIsInFeet != networkIsInFeet)
        {
            throw new InputException(
                location,
                $"its x is headed '{unitOfX}', and the network's coordinates are not. "
                    + "Set 'coordinates' at the top of the network file."
            );
        }
    }

    /// <summary>The unit that ends a column's heading. It is empty where the heading names none.</summary>
    private static string UnitInHeading(CsvTable table, string column) =>
        Interpret(table.HeadingOf(column))?.Unit ?? "";

    /// <summary>Takes a heading apart, or gives null if the heading stands for none of the required columns.</summary>
    private static HeadingParts? Interpret(string heading)
    {
        foreach (string unit in UnitEndings)
        {
            if (!heading.EndsWith(unit, StringComparison.Ordinal))
            {
                continue;
            }

            string name = heading[..^unit.Length];
            int column = Array.FindIndex(Synonyms, synonyms => Array.IndexOf(synonyms, name) >= 0);
            if (column >= 0)
            {
                return new HeadingParts(Required[column], unit);
            }
        }

        return null;
    }

    /// <summary>What a heading says. For "elevationft" the column is "z" and the unit is "ft".</summary>
    private sealed record HeadingParts(string Column, string Unit);
}
