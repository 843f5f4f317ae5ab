namespace NetSim.Formats;

/// <summary>
/// A column of points in well-known text, such as "POINT Z (500000 4100000 101.2)". GDAL and QGIS write one in place of
/// the columns x, y and z.
/// </summary>
internal static class WktColumn
{
    /// <summary>The position of such a column, or −1 if the header has none.</summary>
    public static int IndexIn(SurveyHeading[] headings) =>
        Array.FindIndex(headings, heading =>
            CsvTable.ColumnKey(heading.Text) is "wkt" or "wktgeom" or "geometry" or "geom" or "thegeom"
        );

    public static bool HoldsGeometry(string[] row, int column) => column < row.Length && row[column].Contains('(');

    /// <summary>
    /// Puts the points' numbers in front of each row, as the columns x, y and z, and gives the headings of the longer
    /// rows. The column z is empty where the points have no level.
    /// </summary>
    /// <exception cref="InputException">A cell holds a shape that is not one point.</exception>
    public static SurveyHeading[] Expand(SurveyHeading[] headings, List<CsvRow> rows, string path)
    {
        int column = IndexIn(headings);
        for (int index = 0; index < rows.Count; index++)
        {
            CsvRow row = rows[index];
            string cell = column < row.Cells.Length ? row.Cells[column] : "";
            rows[index] = row with { Cells = [.. ReadPoint(cell, new SourceLocation(path, row.Line)), .. row.Cells] };
        }

        string name = headings[column].Text;
        return [Part("x", SurveyAxis.X), Part("y", SurveyAxis.Y), Part("z", SurveyAxis.Level), .. headings];

        SurveyHeading Part(string letter, SurveyAxis axis)
        {
            bool isChosenElsewhere = Array.Exists(headings, other =>
                other.Axis == axis && other.Rank == HeadingRank.Chosen
            );
            return SurveyVocabulary.Read(letter) with
            {
                Text = $"{name} {letter}",
                Axis = isChosenElsewhere ? SurveyAxis.None : axis,
            };
        }
    }

    /// <summary>The texts of x, y and z. The last is empty for a point without a level.</summary>
    private static string[] ReadPoint(string cell, SourceLocation location)
    {
        string[] kindAndNumbers = cell.Split('(', 2);
        string kind = CsvTable.ColumnKey(kindAndNumbers[0]).Replace("multi", "", StringComparison.Ordinal);
        string[] numbers = kindAndNumbers[^1].Split([' ', '(', ')'], StringSplitOptions.RemoveEmptyEntries);
        if (kind is not ("point" or "pointz" or "pointm" or "pointzm") || numbers.Length < 2 || cell.Contains(','))
        {
            throw new InputException(
                location,
                $"'{Words.Clip(cell)}' is not one point. "
                    + "Export a layer of points: QGIS makes one with Extract Vertices."
            );
        }

        // The third number of a "POINT M" is a measure along a route, and no level.
        bool hasLevel = numbers.Length > 2 && kind != "pointm";
        return [numbers[0], numbers[1], hasLevel ? numbers[2] : ""];
    }
}
