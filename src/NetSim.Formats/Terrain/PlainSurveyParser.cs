namespace NetSim.Formats;

/// <summary>
/// The quick way to read the rows of a land survey. It reads the numbers straight from the file's bytes, and makes no
/// string for a cell. It takes only plain rows: each line has one cell for each column, commas separate the cells,
/// nothing is quoted or commented out, and x, y and z are numbers. For any other file, <see cref="SurveyReader"/> falls
/// back on a slower, general reader.
/// </summary>
internal static class PlainSurveyParser
{
    /// <summary>The points of a survey, or null as soon as a row is not plain.</summary>
    /// <param name="rows">The file from the line after its header, with no line end after the last row.</param>
    /// <param name="columns">The columns of the header, among which are "x", "y" and "z".</param>
    /// <param name="levelUnit">The size in metres of the unit of the levels.</param>
    public static SurveyPoint[]? TryParse(ReadOnlySpan<byte> rows, IReadOnlyList<string> columns, double levelUnit)
    {
        int[] axisOfColumn = FindAxes(columns);
        int lastColumn = axisOfColumn.Length - 1;

        var points = new SurveyPoint[CountLines(rows)];
        double[] xyz = new double[SurveyColumns.Required.Length];
        int cellStart = 0;
        for (int row = 0; row < points.Length; row++)
        {
            for (int column = 0; column <= lastColumn; column++)
            {
                int cellEnd = FindCellEnd(rows, cellStart);
                int endMark = cellEnd < rows.Length ? rows[cellEnd] : '\n';
                int expectedMark = column < lastColumn ? ',' : '\n';
                if (endMark != expectedMark)
                {
                    return null;
                }

                int axis = axisOfColumn[column];
                bool isNeeded = axis >= 0;
                if (isNeeded && !TryParseCell(rows[cellStart..cellEnd], out xyz[axis]))
                {
                    return null;
                }

                cellStart = cellEnd + 1;
            }

            points[row] = new SurveyPoint(xyz[0], xyz[1], xyz[2] * levelUnit);
        }

        return points;
    }

    /// <summary>For each column, 0 if it holds x, 1 for y and 2 for z. A column that is not needed gets −1.</summary>
    private static int[] FindAxes(IReadOnlyList<string> columns)
    {
        int[] axes = new int[columns.Count];
        for (int column = 0; column < axes.Length; column++)
        {
            axes[column] = Array.IndexOf(SurveyColumns.Required, columns[column]);
        }

        return axes;
    }

    private static int CountLines(ReadOnlySpan<byte> text)
    {
        int lines = 1;
        foreach (byte letter in text)
        {
            if (letter == '\n')
            {
                lines++;
            }
        }

        return lines;
    }

    /// <summary>
    /// The position of the next comma or line end, or else the end of the text. The search also stops at a quote or a
    /// '#', so that the caller sees that the row is not plain.
    /// </summary>
    private static int FindCellEnd(ReadOnlySpan<byte> text, int cellStart)
    {
        int position = cellStart;
        while (position < text.Length && (char)text[position] is not (',' or '\n' or '"' or '#'))
        {
            position++;
        }

        return position;
    }

    private static bool TryParseCell(ReadOnlySpan<byte> cell, out double number)
    {
        // Windows ends a line with a carriage return before the line feed.
        if (!cell.IsEmpty && cell[^1] == '\r')
        {
            cell = cell[..^1];
        }

        return NumberRow.TryParse(cell, out number);
    }
}
