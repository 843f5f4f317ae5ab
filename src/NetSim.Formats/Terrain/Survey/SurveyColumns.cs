namespace NetSim.Formats;

/// <summary>One column of a survey, with its position from 0.</summary>
internal sealed record SurveyColumn(int Index, SurveyHeading Heading)
{
    /// <summary>The cell is empty in a row that stops short of this column.</summary>
    public string CellIn(CsvRow row) => Index < row.Cells.Length ? row.Cells[Index] : "";

    /// <summary>The number in a row's cell, or NaN.</summary>
    public double NumberIn(CsvRow row) => SurveyLines.RoughNumber(CellIn(row));

    public IEnumerable<double> NumbersIn(List<CsvRow> rows) => rows.Select(NumberIn).Where(double.IsFinite);
}

/// <summary>The three columns from which a survey is read.</summary>
internal sealed record SurveyColumns(SurveyColumn X, SurveyColumn Y, SurveyColumn Level)
{
    /// <summary>
    /// True where the survey has its places both in degrees and on a grid, of which one pair is used.
    /// </summary>
    public bool HasBothSystems { get; init; }

    /// <summary>The columns of a header that has exactly one for each axis, and otherwise null.</summary>
    public static SurveyColumns? IfPlain(SurveyHeading[] headings)
    {
        List<SurveyColumn> x = For(SurveyAxis.X, headings);
        List<SurveyColumn> y = For(SurveyAxis.Y, headings);
        List<SurveyColumn> level = For(SurveyAxis.Level, headings);
        return x.Count == 1 && y.Count == 1 && level.Count == 1 ? new SurveyColumns(x[0], y[0], level[0]) : null;
    }

    /// <summary>The columns whose headings could stand for an axis.</summary>
    public static List<SurveyColumn> For(SurveyAxis axis, SurveyHeading[] headings)
    {
        List<SurveyColumn> columns = [];
        for (int index = 0; index < headings.Length; index++)
        {
            if (headings[index].Axis == axis)
            {
                columns.Add(new SurveyColumn(index, headings[index]));
            }
        }

        return columns;
    }

    /// <summary>The unit that the headings give the places, or null if they give none.</summary>
    /// <exception cref="InputException">The two headings disagree, or name a unit that places cannot have.</exception>
    public Coordinates? StatedUnit(SourceLocation header)
    {
        Coordinates? ofX = UnitOf(X.Heading, header);
        Coordinates? ofY = UnitOf(Y.Heading, header);
        if (ofX is not null && ofY is not null && ofX != ofY)
        {
            throw new InputException(
                header,
                $"{X.Heading.Quoted} and {Y.Heading.Quoted} are in different units. Give both in one unit."
            );
        }

        return ofX ?? ofY;
    }

    private static Coordinates? UnitOf(SurveyHeading heading, SourceLocation header) =>
        heading.UnitLength switch
        {
            null => heading.IsInDegrees ? Coordinates.Degrees : null,
            1 => Coordinates.Metres,
            double length when LevelUnit.AreSame(length, UnitTable.Foot) => Coordinates.Feet,
            _ => throw new InputException(
                header,
                $"{heading.Quoted} is not in metres, feet or degrees. Export the places in one of those."
            ),
        };
}
