using System.Text;

namespace NetSim.Formats;

/// <summary>Reads a terrain from the points of a land survey, with or without a header.</summary>
/// <param name="source">The file, and what is known of it.</param>
/// <param name="choice">What the user says of the columns, or null.</param>
/// <param name="maxDistance">The terrain's <c>max_distance</c>, m, or null.</param>
internal sealed class SurveyReader(TerrainSource source, ColumnChoice? choice, double? maxDistance)
{
    /// <summary>The header must be within this many lines of the top, not counting comments.</summary>
    private const int LinesSearchedForHeader = 50;

    /// <param name="text">The whole file, in UTF-8.</param>
    /// <exception cref="InputException">The file or some of its points are wrong.</exception>
    public TerrainReading Read(ReadOnlySpan<byte> text)
    {
        string[] firstLines = FirstLines(text);
        SurveyLayout layout = new SurveyLayoutFinder(firstLines, source.Path, choice).Find();
        ReadOnlySpan<byte> rows = FromLine(text, layout.FirstRowLine);
        return TryReadPlainRows(rows, layout, firstLines)
            ?? ReadAnyRows(Encoding.UTF8.GetString(rows), layout, firstLines);
    }

    private static string[] FirstLines(ReadOnlySpan<byte> text)
    {
        List<string> lines = [];
        int counted = 0;
        while (!text.IsEmpty && counted <= LinesSearchedForHeader)
        {
            ReadOnlySpan<byte> rest = FromLine(text, 2);
            string line = Encoding.UTF8.GetString(text[..^rest.Length]).TrimEnd('\r', '\n');
            lines.Add(line);
            counted += SurveyLines.IsBlankOrComment(line) ? 0 : 1;
            text = rest;
        }

        return lines.ToArray();
    }

    /// <summary>The text from a line on, counted from 1. It is empty if the text has fewer lines.</summary>
    private static ReadOnlySpan<byte> FromLine(ReadOnlySpan<byte> text, int line)
    {
        for (int skipped = 1; skipped < line; skipped++)
        {
            int end = text.IndexOf((byte)'\n');
            int nextLineStart = end < 0 ? text.Length : end + 1;
            text = text[nextLineStart..];
        }

        return text;
    }

    private static bool HasLevels(SurveyPoint[] points) => Array.Exists(points, point => point.Level != 0);

    /// <summary>True where the first rows show that another column may be the level, or may give its unit.</summary>
    private static bool OtherColumnsMatter(SurveyLayout layout, SurveyColumns columns, string[] firstLines)
    {
        if (Array.Exists(layout.Headings, UnitRemark.IsColumnOfUnits))
        {
            return true;
        }

        if (columns.Level.Heading is not { IsBareHeight: true, Rank: not HeadingRank.Chosen })
        {
            return false;
        }

        string firstRows = string.Join('\n', firstLines.Skip(layout.FirstRowLine - 1));
        return HeightRivals.Among(layout.Headings, SurveyLines.Split(firstRows, layout.Separator, layout.Header)).Count
            > 0;
    }

    /// <summary>What the titles and comments above the header, or above a first row, say of units.</summary>
    private List<UnitRemark> RemarksAtTop(SurveyLayout layout, string[] firstLines)
    {
        List<UnitRemark> remarks = [];
        for (int line = 1; line < layout.Header.Line; line++)
        {
            remarks.AddRange(UnitRemark.InLine(firstLines[line - 1], new SourceLocation(source.Path, line)));
        }

        return remarks;
    }

    /// <summary>What the comments between and after the rows say of units.</summary>
    private List<UnitRemark> RemarksAmongRows(string rows, SurveyLayout layout)
    {
        List<UnitRemark> remarks = [];
        int line = layout.FirstRowLine;
        foreach (ReadOnlySpan<char> text in rows.AsSpan().EnumerateLines())
        {
            if (text.TrimStart().StartsWith('#'))
            {
                remarks.AddRange(UnitRemark.InLine(text.ToString(), new SourceLocation(source.Path, line)));
            }

            line++;
        }

        return remarks;
    }

    /// <summary>
    /// Most surveys are rows of plain numbers, which can be read much faster than a general table. The result is null
    /// for any other survey, and for one that is wrong or needs a warning about its columns.
    /// </summary>
    private TerrainReading? TryReadPlainRows(ReadOnlySpan<byte> rows, SurveyLayout layout, string[] firstLines)
    {
        if (SurveyColumns.IfPlain(layout.Headings) is not { } columns)
        {
            return null;
        }

        SurveyPoint[]? points = PlainSurveyParser.TryParse(rows, layout, columns);
        if (points is null || !HasLevels(points) || OtherColumnsMatter(layout, columns, firstLines))
        {
            return null;
        }

        try
        {
            List<Finding> findings = [];
            SystemStatement? statement = StatementOf(columns, points, layout.Header, findings);
            var levelUnit = new SurveyLevelUnit(source, layout, RemarksAtTop(layout, firstLines), findings);
            double unit = levelUnit.Settle(columns.Level.Heading, statement?.System.Unit ?? source.Coordinates);
            ConvertLevels(points, unit, row => layout.FirstRowLine + row, findings);
            return Triangulate(points, columns, statement, findings);
        }
        catch (InputException)
        {
            // Reading the file as a general table finds the same fault again, and can give its line.
            return null;
        }
    }

    /// <summary>Reads a survey in any form, and reports every faulty point with its line.</summary>
    private TerrainReading ReadAnyRows(string text, SurveyLayout layout, string[] firstLines)
    {
        List<Finding> findings = [];
        var survey = SurveyTable.Read(text, layout, source.Path);
        bool prefersDegrees = source.Coordinates == Coordinates.Degrees;
        SurveyColumns columns = new SurveyColumnPicker(survey.Headings, survey.Rows, layout.Header, findings).Pick(
            prefersDegrees
        );

        CsvTable table = survey.WithColumns(columns);
        double[] x = table.RequiredNumbers("x");
        double[] y = table.RequiredNumbers("y");
        double[] z = table.RequiredNumbers("z");
        var points = new SurveyPoint[table.RowCount];
        for (int row = 0; row < points.Length; row++)
        {
            points[row] = new SurveyPoint(x[row], y[row], z[row]);
        }

        SystemStatement? statement = StatementOf(columns, points, layout.Header, findings);
        List<UnitRemark> remarks =
        [
            .. RemarksAtTop(layout, firstLines),
            .. RemarksAmongRows(text, layout),
            .. UnitRemark.InColumns(survey, columns.Level, source.Path),
        ];
        var levelUnit = new SurveyLevelUnit(source, layout, remarks, findings);
        double unit = levelUnit.Settle(columns.Level.Heading, statement?.System.Unit ?? source.Coordinates);
        ConvertLevels(points, unit, row => survey.Rows[row].Line, findings);
        foreach ((int row, string fault) in SurveyTerrain.Faults(points))
        {
            table.Fail(row, "z", fault);
        }

        table.ThrowIfProblems();
        return Triangulate(points, columns, statement, findings);
    }

    /// <summary>
    /// What the header and the <c>.prj</c> file say of the places together, or null if they say nothing.
    /// </summary>
    private SystemStatement? StatementOf(
        SurveyColumns columns,
        SurveyPoint[] points,
        SourceLocation header,
        List<Finding> findings
    )
    {
        Coordinates? unit = columns.StatedUnit(header);
        string subject = $"the column {columns.X.Heading.Quoted} of {source.Path}";
        if (unit == Coordinates.Degrees && !TerrainPlaces.CanBeInDegrees(points))
        {
            // People do head eastings "Longitude". Numbers that cannot be degrees leave no doubt of what they are not.
            string message =
                $"{header}: the places are headed as degrees, and their numbers cannot be degrees on a farm. "
                + "They are taken as eastings and northings. If that is right, head them so.";
            findings.Add(Finding.Warning(SurveyColumnPicker.FindingCode, element: null, message));
            unit = null;
        }

        SystemStatement? headed = unit is { } known ? new SystemStatement(subject, CoordinateSystem.Of(known)) : null;
        if (source.Prj is not { System.Unit: { } unitOfPrj } prj)
        {
            return source.Prj ?? headed;
        }

        // Where a survey has its places in two systems, the .prj file may describe the pair that is not used.
        bool prjIsOfOtherPair = (unitOfPrj == Coordinates.Degrees) != TerrainPlaces.CanBeInDegrees(points);
        if (columns.HasBothSystems && prjIsOfOtherPair)
        {
            return headed;
        }

        if (headed is not null && unit != unitOfPrj)
        {
            throw new InputException(
                header,
                $"{headed}, and {prj}. Correct the wrong one, or take the .prj file away."
            );
        }

        return prj;
    }

    /// <summary>
    /// Converts the levels to metres, in place. Stray levels are sought first, while they are still round numbers.
    /// </summary>
    private void ConvertLevels(SurveyPoint[] points, double unit, Func<int, int> lineOfRow, List<Finding> findings)
    {
        if (StrayLevels.Find(points, unit, row => new SourceLocation(source.Path, lineOfRow(row))) is { } stray)
        {
            findings.Add(stray);
        }

        for (int index = 0; index < points.Length; index++)
        {
            points[index] = points[index] with { Level = points[index].Level * unit };
        }
    }

    private TerrainReading Triangulate(
        SurveyPoint[] points,
        SurveyColumns columns,
        SystemStatement? statement,
        List<Finding> findings
    )
    {
        if (columns.Level.Heading is { IsEllipsoidal: true, Rank: not HeadingRank.Chosen } heading)
        {
            string message =
                $"{source.Path} has levels only under {heading.Quoted}, which can be tens of metres from heights above "
                + "the sea. Give heads and elevations on the same datum.";
            findings.Add(Finding.Warning(SurveyColumnPicker.FindingCode, element: null, message));
        }

        if (columns.Level.Heading.IsEllipsoidalByCase)
        {
            string message =
                $"{source.Path} is read by {columns.Level.Heading.Quoted}, which beside 'H' is usually the ellipsoidal "
                + "height. That can be tens of metres from the height above the sea. Take 'H', or give heads and "
                + "elevations on the same datum.";
            findings.Add(Finding.Warning(SurveyColumnPicker.FindingCode, element: null, message));
        }

        Coordinates coordinates = TerrainPlaces.Of(points, statement, source.Coordinates);
        return new TerrainReading(new SurveyTerrain(points, coordinates, maxDistance))
        {
            Statement = statement,
            HasDegreesToo = columns.HasBothSystems && coordinates != Coordinates.Degrees,
            Findings = findings,
        };
    }
}
