namespace NetSim.Formats;

/// <summary>
/// Picks the columns for x, y and the level where a header offers several, as a GNSS receiver's does. It looks at the
/// values too: a column may be empty, may repeat another, or may hold only zeros.
/// </summary>
/// <param name="headings">The columns of the survey.</param>
/// <param name="rows">Its rows.</param>
/// <param name="header">The line of the header.</param>
/// <param name="findings">Gets a warning where another column might have been meant.</param>
internal sealed class SurveyColumnPicker(
    SurveyHeading[] headings,
    List<CsvRow> rows,
    SourceLocation header,
    List<Finding> findings
)
{
    /// <summary>The code of the findings about the columns of a survey.</summary>
    public const string FindingCode = "survey-columns";

    // Two columns hold the same values if they differ by no more than their rounding: in metres, and in degrees.
    private const double SameLength = 0.011;
    private const double SameAngle = 1e-6;

    /// <param name="prefersDegrees">Which places to take from a survey that has them in degrees and on a grid.</param>
    /// <exception cref="InputException">No column, or more than one, is likely to hold an axis.</exception>
    public SurveyColumns Pick(bool prefersDegrees)
    {
        List<SurveyColumn> xColumns = Candidates(SurveyAxis.X);
        List<SurveyColumn> yColumns = Candidates(SurveyAxis.Y);
        bool hasBothSystems = HasBothSystems(xColumns) && HasBothSystems(yColumns);
        if (hasBothSystems)
        {
            xColumns.RemoveAll(column => HoldsDegrees(column) != prefersDegrees);
            yColumns.RemoveAll(column => HoldsDegrees(column) != prefersDegrees);
        }

        SurveyColumn x = PickOne(xColumns, "x", "the easting");
        SurveyColumn y = PickOne(yColumns, "y", "the northing");
        SurveyColumn level = PickLevel();
        if (level.Heading.Rank != HeadingRank.Chosen && IsAllZero(level))
        {
            WarnOfZeroLevels(level);
        }

        return new SurveyColumns(x, y, level) { HasBothSystems = hasBothSystems };
    }

    private static SurveyColumn WithRank(SurveyColumn column, HeadingRank rank) =>
        column with
        {
            Heading = column.Heading with { Axis = SurveyAxis.Level, Rank = rank },
        };

    /// <summary>The end of a sentence, which shows how to choose a column in the network file.</summary>
    private string Remedy(string key, SurveyColumn column) =>
        $"as in 'terrain: {{file: {Path.GetFileName(header.File)}, columns: {{{key}: {column.Heading.InYaml}}}}}'.";

    /// <summary>A bare "Height" yields to a likelier column, and any other that may hold levels is named.</summary>
    private SurveyColumn PickLevel()
    {
        List<SurveyColumn> candidates = Candidates(SurveyAxis.Level);
        bool restsOnHeight =
            candidates[0].Heading is { IsBareHeight: true, Rank: not HeadingRank.Chosen }
            && !candidates.Exists(column => column.Heading is { IsBareHeight: false, Rank: HeadingRank.Usual });
        if (!restsOnHeight)
        {
            return PickOne(candidates, "z", "the level");
        }

        List<SurveyColumn> others = HeightRivals.Among(headings, rows);
        if (candidates.Concat(others).FirstOrDefault(column => HeightRivals.IsLikelier(column, rows)) is { } likelier)
        {
            others.Remove(likelier);
            candidates.Remove(likelier);
            candidates = candidates.ConvertAll(column =>
                column.Heading.IsBareHeight ? WithRank(column, HeadingRank.Weak) : column
            );
            candidates.Insert(0, WithRank(likelier, HeadingRank.Rare));
        }

        SurveyColumn level = PickOne(candidates, "z", "the level");
        others.RemoveAll(other => HoldSameValues(level, other));
        if (others.Count > 0)
        {
            string names = Words.Some(others.ConvertAll(column => column.Heading.Quoted));
            Warn(
                $"{level.Heading.Quoted} is taken as the level, and {names} may hold levels too. "
                    + $"Say which is meant, {Remedy("z", others[0])}"
            );
        }

        return level;
    }

    /// <summary>
    /// The columns that could hold an axis, the likeliest first. An empty one counts only if all are empty.
    /// </summary>
    private List<SurveyColumn> Candidates(SurveyAxis axis)
    {
        List<SurveyColumn> columns = [.. SurveyColumns.For(axis, headings).OrderBy(column => column.Heading.Rank)];
        List<SurveyColumn> filled = columns.FindAll(column => rows.Exists(row => column.CellIn(row).Any(char.IsDigit)));
        return filled.Count > 0 ? filled : columns[..1];
    }

    private bool IsAllZero(SurveyColumn column) =>
        column.NumbersIn(rows).Any() && column.NumbersIn(rows).All(number => number == 0);

    private bool HasBothSystems(List<SurveyColumn> columns) =>
        columns.Count > 1 && columns.Exists(HoldsDegrees) && !columns.TrueForAll(HoldsDegrees);

    /// <summary>GDAL heads its columns X and Y even where they are degrees, so the numbers decide too.</summary>
    private bool HoldsDegrees(SurveyColumn column) =>
        column.Heading.IsInDegrees
        || Projection.LooksLikeDegrees([.. column.NumbersIn(rows).Select(number => new PlanPoint(number, 0))]);

    private SurveyColumn PickOne(List<SurveyColumn> candidates, string key, string meaning)
    {
        SurveyColumn first = candidates[0];
        List<SurveyColumn> rivals = candidates[1..].FindAll(other => !HoldSameValues(first, other));
        if (rivals.Count > 0)
        {
            ReportRival(first, rivals[0], key, meaning);
        }

        // Of columns with the same values, one whose heading gives the unit says more.
        return candidates.Except(rivals).FirstOrDefault(column => column.Heading.UnitLength is not null) ?? first;
    }

    /// <summary>
    /// Refuses, warns or passes on, by how much likelier the first column is than one with other values.
    /// </summary>
    private void ReportRival(SurveyColumn first, SurveyColumn rival, string key, string meaning)
    {
        string firstName = first.Heading.Quoted;
        string rivalName = rival.Heading.Quoted;
        bool rivalIsUnlikely = rival.Heading.IsEllipsoidalByCase || rival.Heading.Rank == HeadingRank.Weak;
        string remedy = $"Say which is meant, {Remedy(key, rivalIsUnlikely && !IsAllZero(first) ? first : rival)}";
        if (IsAllZero(first))
        {
            throw new InputException(
                header,
                $"every value under {firstName} is 0, and {rivalName} could be {meaning} too. {remedy}"
            );
        }

        if (rival.Heading.Rank == first.Heading.Rank)
        {
            throw new InputException(
                header,
                $"both {firstName} and {rivalName} could be {meaning}, and their values differ. {remedy}"
            );
        }

        if (rival.Heading.Rank != HeadingRank.LastResort)
        {
            Warn($"{firstName} is taken as {meaning}, and {rivalName} has other values. {remedy}");
        }
    }

    /// <summary>Where both headings give a unit, the values are compared in metres.</summary>
    private bool HoldSameValues(SurveyColumn first, SurveyColumn second)
    {
        double? ratio = second.Heading.UnitLength / first.Heading.UnitLength;
        double tolerance =
            first.Heading.Axis != SurveyAxis.Level && HoldsDegrees(first)
                ? SameAngle
                : SameLength / (first.Heading.UnitLength ?? 1);
        return !rows.Exists(row => Math.Abs(first.NumberIn(row) - (second.NumberIn(row) * (ratio ?? 1))) > tolerance);
    }

    /// <summary>
    /// A GIS writes zeros for the levels of flat points, whose real levels are one of their attributes.
    /// </summary>
    private void WarnOfZeroLevels(SurveyColumn level)
    {
        List<SurveyColumn> others = SurveyColumns
            .For(SurveyAxis.None, headings)
            .FindAll(column => column.NumbersIn(rows).Any(number => number != 0));
        string advice = "If the ground is not flat, export the survey again with its levels.";
        if (others.Count > 0)
        {
            string names = Words.Some(others.ConvertAll(column => column.Heading.Quoted));
            advice = $"If the levels are in another column ({names}), name it, {Remedy("z", others[^1])}";
        }

        Warn($"every level under {level.Heading.Quoted} is 0. {advice}");
    }

    private void Warn(string message) =>
        findings.Add(Finding.Warning(FindingCode, element: null, $"{header}: {message}"));
}
