namespace NetSim.Formats;

/// <summary>
/// The quick way to read the rows of a land survey. It reads the numbers straight from the file's bytes, and makes no
/// string for a cell. It takes only plain rows: each line has one cell for each column, one separator stands between
/// cells, nothing is quoted or commented out, and x, y and z are numbers with decimal points. For any other file,
/// <see cref="SurveyReader"/> falls back on the slower, general reader.
/// </summary>
internal static class PlainSurveyParser
{
    /// <summary>
    /// The points of a survey, with their levels in the file's unit, or null as soon as a row is not plain.
    /// </summary>
    /// <param name="rows">The file from its first row on, with no line end after the last row.</param>
    /// <param name="layout">How the file is laid out.</param>
    /// <param name="columns">The columns to read.</param>
    public static SurveyPoint[]? TryParse(ReadOnlySpan<byte> rows, SurveyLayout layout, SurveyColumns columns)
    {
        char separator = layout.Separator;
        int[] axisOfColumn = FindAxes(layout.Headings.Length, columns);
        int lastColumn = axisOfColumn.Length - 1;

        var points = new SurveyPoint[CountLines(rows)];
        double[] xyz = new double[SurveyLines.NumbersInPoint];
        int cellStart = 0;
        for (int row = 0; row < points.Length; row++)
        {
            for (int column = 0; column <= lastColumn; column++)
            {
                int cellEnd = FindCellEnd(rows, cellStart, separator);
                int endMark = cellEnd < rows.Length ? rows[cellEnd] : '\n';
                int expectedMark = column < lastColumn ? separator : '\n';

                // Between blanks there are no empty cells: two spaces in a row are one separator.
                bool isDoubleBlank = separator == SurveyLines.Blanks && cellEnd == cellStart;
                if (endMark != expectedMark || isDoubleBlank)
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

            points[row] = new SurveyPoint(xyz[0], xyz[1], xyz[2]);
        }

        return points;
    }

    /// <summary>For each column, 0 if it holds x, 1 for y and 2 for z. A column that is not needed gets −1.</summary>
    private static int[] FindAxes(int columnCount, SurveyColumns columns)
    {
        int[] axes = new int[columnCount];
        Array.Fill(axes, -1);
        axes[columns.X.Index] = 0;
        axes[columns.Y.Index] = 1;
        axes[columns.Level.Index] = 2;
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
    /// The position of the next separator or line end, or else the end of the text. The search also stops at a comma, a
    /// tab, a quote or a '#', so that the caller sees that the row is not plain.
    /// </summary>
    private static int FindCellEnd(ReadOnlySpan<byte> text, int cellStart, char separator)
    {
        int position = cellStart;
        while (
            position < text.Length
            && text[position] != separator
            && (char)text[position] is not (',' or '\t' or '\n' or '"' or '#')
        )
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
