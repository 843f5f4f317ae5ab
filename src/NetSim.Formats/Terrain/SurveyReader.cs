using System.Text;

namespace NetSim.Formats;

/// <summary>
/// Reads a terrain from the points of a land survey. The file is either a table with the columns x, y and z, or lines
/// of three bare numbers with no header.
/// </summary>
internal static class SurveyReader
{
    private static readonly char[] BareSeparators = [' ', '\t', '\r', ';'];
    private static readonly char[] BareSeparatorsAndComma = [' ', '\t', '\r', ';', ','];

    /// <param name="text">The whole file, in UTF-8.</param>
    /// <param name="path">The file's name, for messages.</param>
    /// <param name="unit">The size in metres of the unit of the levels, or null if the network does not say.</param>
    /// <param name="coordinates">What the network says of its coordinates, or null if it says nothing.</param>
    /// <param name="triangulate">Makes the terrain from the points, whose levels are by then in metres.</param>
    /// <exception cref="InputException">The file or some of its points are wrong.</exception>
    public static SurveyTerrain Read(
        ReadOnlySpan<byte> text,
        string path,
        double? unit,
        Coordinates? coordinates,
        Func<SurveyPoint[], SurveyTerrain> triangulate
    )
    {
        // Most surveys are a header and rows of plain numbers, which can be read much faster than a general table.
        try
        {
            SurveyPoint[]? points = TryReadPlainPoints(text, path, unit, coordinates);
            if (points is not null)
            {
                return triangulate(points);
            }
        }
        catch (InputException)
        {
            // Reading the file as a general table finds the same fault again, and can give its line.
        }

        return triangulate(ReadAnyPoints(Encoding.UTF8.GetString(text), path, unit, coordinates));
    }

    /// <summary>
    /// The points, or null unless the file is a header and rows that <c>PlainSurveyParser</c> can read.
    /// </summary>
    private static SurveyPoint[]? TryReadPlainPoints(
        ReadOnlySpan<byte> text,
        string path,
        double? unit,
        Coordinates? coordinates
    )
    {
        int rowsStart = FindFirstRowOfNumbers(text);
        if (rowsStart == 0)
        {
            // No line comes before the rows, so there is no header.
            return null;
        }

        // The lines before the first number should be only the header. If they hold data rows too, those rows begin
        // with text, such as the name of a point, and are left to the general reader.
        CsvTable header = ReadTable(Encoding.UTF8.GetString(text[..rowsStart]), path);
        if (header.RowCount > 0)
        {
            return null;
        }

        double levelUnit = SurveyColumns.FindLevelUnit(header, path, unit, coordinates);
        return PlainSurveyParser.TryParse(text[rowsStart..], header.Columns, levelUnit);
    }

    /// <summary>The position of the first line that begins like a number, or else of the last line.</summary>
    private static int FindFirstRowOfNumbers(ReadOnlySpan<byte> text)
    {
        int lineStart = 0;
        while (lineStart < text.Length && !BeginsNumber((char)text[lineStart]))
        {
            int lineLength = text[lineStart..].IndexOf((byte)'\n');
            if (lineLength < 0)
            {
                break;
            }

            lineStart += lineLength + 1;
        }

        return lineStart;
    }

    /// <summary>Reads a survey in any form, and reports every faulty point with its line.</summary>
    private static SurveyPoint[] ReadAnyPoints(string text, string path, double? unit, Coordinates? coordinates)
    {
        CsvTable table = HasNoHeader(text) ? ReadBareLines(text, path) : ReadTable(text, path);
        double[] x = table.RequiredNumbers("x");
        double[] y = table.RequiredNumbers("y");
        double[] z = table.RequiredNumbers("z");
        double levelUnit = SurveyColumns.FindLevelUnit(table, path, unit, coordinates);

        var points = new SurveyPoint[table.RowCount];
        for (int row = 0; row < points.Length; row++)
        {
            points[row] = new SurveyPoint(x[row], y[row], z[row] * levelUnit);
        }

        foreach ((int row, string fault) in SurveyTerrain.Faults(points))
        {
            table.Fail(row, "z", fault);
        }

        table.ThrowIfProblems();
        return points;
    }

    private static CsvTable ReadTable(string text, string path) =>
        CsvReader.Parse(text, path, SurveyColumns.Required, SurveyColumns.ColumnFor);

    /// <summary>True if the first line that is not blank or a comment holds numbers.</summary>
    private static bool HasNoHeader(string text)
    {
        string? firstLine = text.Split('\n').FirstOrDefault(line => !IsBlankOrComment(line))?.Trim();
        if (firstLine is null || !BeginsNumber(firstLine[0]))
        {
            return false;
        }

        // A title may begin with a number too, as "2019 survey" does.
        return firstLine.Count(char.IsDigit) > firstLine.Count(char.IsLetter);
    }

    /// <summary>Reads a file with no header, in which each line is x, y and z.</summary>
    private static CsvTable ReadBareLines(string text, string path)
    {
        string[] columns = SurveyColumns.Required;
        string[] lines = text.Split('\n');
        List<CsvRow> rows = [];
        for (int index = 0; index < lines.Length; index++)
        {
            if (IsBlankOrComment(lines[index]))
            {
                continue;
            }

            int lineNumber = index + 1;
            string[] cells = SplitBareLine(lines[index]);
            if (cells.Length != columns.Length)
            {
                throw new InputException(
                    new SourceLocation(path, lineNumber),
                    $"has {Words.Count(cells.Length, "value")}, and without a header each line must be x, y and z. "
                        + "Start the file with a row that names its columns."
                );
            }

            rows.Add(new CsvRow(lineNumber, cells));
        }

        return CsvTable.Create(path, columns, headings: columns, rows);
    }

    /// <summary>
    /// Splits a line into its numbers. The commas are decimal marks in "10,5 20,5 101,2", but they separate the numbers
    /// in "10,20,101" and in "10, 20, 101".
    /// </summary>
    private static string[] SplitBareLine(string line)
    {
        string[] words = line.Split(BareSeparators, StringSplitOptions.RemoveEmptyEntries);
        if (words.Length == SurveyColumns.Required.Length && !words[0].EndsWith(','))
        {
            return words;
        }

        return line.Split(BareSeparatorsAndComma, StringSplitOptions.RemoveEmptyEntries);
    }

    private static bool BeginsNumber(char letter) => char.IsAsciiDigit(letter) || letter == '-';

    private static bool IsBlankOrComment(string line)
    {
        ReadOnlySpan<char> content = line.AsSpan().Trim();
        return content.IsEmpty || content[0] == '#';
    }
}
