namespace NetSim.Formats;

/// <summary>
/// Finds the columns that may hold the levels of a survey that has a bare "Height". That heading is weak evidence: it
/// also stands over the height of the pole or of a tree, and over heights above the ellipsoid.
/// </summary>
internal static class HeightRivals
{
    private static readonly string[] WordsForGround =
        "ground gnd gl ngl ogl egl terrain terreno gelände gelaende gok ortho orthometric".Split(' ');

    /// <summary>Parts of the headings of other measurements, such as a receiver's estimates of its own error.</summary>
    private static readonly string[] OtherMeasurements = (
        "rms dop sd std sigma acc prec err qual cq ant pole rod target geoid undul time date angle bearing azim dist "
        + "chain station speed depth diam"
    ).Split(' ');

    /// <summary>The columns without a known meaning that may hold levels.</summary>
    public static List<SurveyColumn> Among(SurveyHeading[] headings, List<CsvRow> rows) =>
        SurveyColumns.For(SurveyAxis.None, headings).FindAll(column => MayHoldLevels(column, rows));

    /// <summary>True for a column that is likelier than "Height", by its heading and by its numbers.</summary>
    public static bool IsLikelier(SurveyColumn column, List<CsvRow> rows)
    {
        SurveyHeading heading = column.Heading;
        bool namesLevel =
            heading.Axis == SurveyAxis.Level
                ? heading is { Rank: HeadingRank.Rare, IsBareHeight: false }
                : Array.TrueForAll(UnitWords.Split(heading.Text), word => IsGround(word) || IsUnit(word))
                    && NamesGround(heading);
        return namesLevel
            && LooksMeasured(column, rows)
            && rows.TrueForAll(row => SurveyLines.IsNumber(column.CellIn(row)));
    }

    private static bool IsUnit(string word) => UnitWords.LengthOf(word) is not null;

    private static bool IsGround(string word) => WordsForGround.Contains(word) || SurveyVocabulary.IsDatum(word);

    private static bool NamesGround(SurveyHeading heading) => Array.Exists(UnitWords.Split(heading.Text), IsGround);

    private static bool MayHoldLevels(SurveyColumn column, List<CsvRow> rows)
    {
        if (NamesGround(column.Heading))
        {
            return column.NumbersIn(rows).Any();
        }

        // A letter or two may stand before such a part, as in "HRMS", "PDOP" and "VAcc".
        string key = CsvTable.ColumnKey(column.Heading.Text);
        bool isOther = Array.Exists(OtherMeasurements, part => key.Contains(part, StringComparison.Ordinal));

        // Where the user has chosen x and y, the other columns of places have lost their axis.
        bool isPlace = SurveyVocabulary.Read(column.Heading.Text).Axis is SurveyAxis.X or SurveyAxis.Y;
        return !isOther && !isPlace && LooksMeasured(column, rows);
    }

    /// <summary>Measured levels vary and have decimals, unlike the numbers of points, codes and flags.</summary>
    private static bool LooksMeasured(SurveyColumn column, List<CsvRow> rows) =>
        column.NumbersIn(rows).Any(number => !double.IsInteger(number))
        && column.NumbersIn(rows).Distinct().Skip(1).Any();
}
