namespace NetSim.Formats;

/// <summary>The rows of a survey in any form, split into cells, with the headings of their columns.</summary>
internal sealed class SurveyTable
{
    private readonly SurveyLayout layout;

    private SurveyTable(SurveyLayout layout, SurveyHeading[] headings, List<CsvRow> rows)
    {
        this.layout = layout;
        Headings = headings;
        Rows = rows;
    }

    public SurveyHeading[] Headings { get; }

    public List<CsvRow> Rows { get; }

    /// <param name="text">The file from its first row on.</param>
    /// <param name="layout">How the file is laid out.</param>
    /// <param name="path">The file, for messages.</param>
    /// <exception cref="InputException">The rows do not fit the layout.</exception>
    public static SurveyTable Read(string text, SurveyLayout layout, string path)
    {
        List<CsvRow> rows = SurveyLines.Split(text, layout.Separator, new SourceLocation(path, layout.FirstRowLine));
        SurveyHeading[] headings = layout.Headings;
        if (layout.HasHeader && rows.Count > 0 && IsRowOfUnits(rows[0]))
        {
            headings = WithUnits(headings, rows[0], path);
            rows.RemoveAt(0);
        }

        if (!layout.HasHeader || layout.Separator == SurveyLines.Blanks)
        {
            rows = rows.ConvertAll(row => WithoutLongDescription(row, headings));
        }

        if (!layout.HasHeader)
        {
            RefuseLongRows(rows, headings, path);
        }

        if (!ColumnChoice.HasEveryAxis(headings))
        {
            headings = WktColumn.Expand(headings, rows, path);
        }

        return new SurveyTable(layout, headings, rows);
    }

    /// <summary>The table in which the three columns are named "x", "y" and "z".</summary>
    public CsvTable WithColumns(SurveyColumns columns)
    {
        string[] keys = new string[Headings.Length];
        Array.Fill(keys, "");
        keys[columns.X.Index] = "x";
        keys[columns.Y.Index] = "y";
        keys[columns.Level.Index] = "z";
        return CsvTable.Create(layout.Header.File!, Array.ConvertAll(keys, key => new CsvColumn(key)), Rows);
    }

    /// <summary>In a row of units, a dash stands for a column that has none.</summary>
    private static bool IsRowOfUnits(CsvRow row) =>
        !Array.Exists(row.Cells, cell => cell.Any(char.IsAsciiDigit))
        && Array.Exists(row.Cells, cell => cell == "-" || UnitIn(cell) is not null);

    private static SurveyHeading? UnitIn(string cell)
    {
        string key = UnitWords.HasFootMark(cell) ? "ft" : CsvTable.ColumnKey(cell);
        return SurveyVocabulary.WithUnit(new SurveyHeading(cell), cell.Contains('°') ? "deg" : key);
    }

    /// <summary>Gives each needed column the unit that stands under its heading.</summary>
    private static SurveyHeading[] WithUnits(SurveyHeading[] headings, CsvRow units, string path)
    {
        SurveyHeading[] result = [.. headings];
        for (int column = 0; column < Math.Min(headings.Length, units.Cells.Length); column++)
        {
            SurveyHeading heading = headings[column];
            string cell = units.Cells[column];
            if (heading.Axis == SurveyAxis.None || cell.Trim('-').Length == 0)
            {
                continue;
            }

            SurveyHeading? unit = UnitIn(cell);
            bool unitsDiffer = heading.UnitLength is { } length && !LevelUnit.AreSame(length, unit?.UnitLength ?? 0);
            if (unit is null || unitsDiffer)
            {
                throw new InputException(
                    new SourceLocation(path, units.Line),
                    $"the unit '{Words.Clip(cell)}' does not go with the heading {heading.Quoted}. "
                        + "Give the column one unit: m, ft or deg."
                );
            }

            result[column] = heading with
            {
                Text = heading.UnitLength is null ? $"{heading.Text} {cell}" : heading.Text,
                UnitLength = unit.UnitLength,
                IsInDegrees = unit.IsInDegrees,
            };
        }

        return result;
    }

    /// <summary>A description in the last column may have separators in it, and so run on into further cells.</summary>
    private static CsvRow WithoutLongDescription(CsvRow row, SurveyHeading[] headings)
    {
        int last = headings.Length - 1;
        bool runsOn = row.Cells.Length > headings.Length && headings[last].Axis == SurveyAxis.None;

        // A number there may be the rest of a row in which a decimal comma has split a cell in two.
        return runsOn && !SurveyLines.IsNumber(row.Cells[last])
            ? row with
            {
                Cells = row.Cells[..headings.Length],
            }
            : row;
    }

    private static void RefuseLongRows(List<CsvRow> rows, SurveyHeading[] headings, string path)
    {
        CsvRow? tooLong = rows.Find(row => row.Cells.Skip(headings.Length).Any(cell => cell.Length > 0));
        if (tooLong is null)
        {
            return;
        }

        string expected =
            headings[0].Rank == HeadingRank.Chosen
                ? $"the terrain's 'columns' gives {headings.Length}"
                : "without a header each line must be x, y and z";
        throw new InputException(
            new SourceLocation(path, tooLong.Line),
            $"has {Words.Count(tooLong.Cells.Length, "value")}, and {expected}. "
                + "Give the order of all the columns, as in "
                + $"'terrain: {{file: {Path.GetFileName(path)}, columns: PNEZD}}' for point, northing, easting, level "
                + "and description."
        );
    }
}
