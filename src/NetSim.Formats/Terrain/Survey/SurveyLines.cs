namespace NetSim.Formats;

/// <summary>
/// Splits the lines of a survey into cells, with the <see cref="CsvSplitter"/>. Unlike other tables, a survey may have
/// runs of spaces and tabs between its cells.
/// </summary>
internal static class SurveyLines
{
    /// <summary>The separator that stands for any run of spaces and tabs.</summary>
    public const char Blanks = ' ';

    /// <summary>A point has x, y and a level.</summary>
    public const int NumbersInPoint = 3;

    /// <summary>The rows of a text, without those that are blank or comments.</summary>
    /// <exception cref="InputException">A quote is never closed.</exception>
    public static List<CsvRow> Split(string text, char separator, SourceLocation start)
    {
        List<CsvRow> rows = CsvSplitter.Split(Prepared(text, separator), separator, start);
        if (separator == Blanks)
        {
            rows = rows.ConvertAll(row => row with { Cells = WithoutEmptyCells(row.Cells) });
        }

        rows.RemoveAll(row => Array.TrueForAll(row.Cells, cell => cell.Length == 0) || row.Cells[0].StartsWith('#'));
        return rows;
    }

    /// <summary>The cells of the first row of a text. There are none if a quote in that row is never closed.</summary>
    public static string[] FirstRow(string text, char separator)
    {
        string[] cells = CsvSplitter.RowAt(Prepared(text, separator), offset: 0, separator) ?? [];
        return separator == Blanks ? WithoutEmptyCells(cells) : cells;
    }

    /// <summary>
    /// The separator of a line of numbers. The commas are decimal marks in "10,5 20,5 101,2", but they separate the
    /// numbers in "10,20,101" and in "10, 20, 101".
    /// </summary>
    public static char SeparatorOf(string line)
    {
        foreach (char separator in ";|")
        {
            if (line.Count(letter => letter == separator) > 1)
            {
                return separator;
            }
        }

        string[] words = FirstRow(line, Blanks);
        if (words.Length > 0 && words[0].Count(letter => letter == ',') > 1)
        {
            return ',';
        }

        int numbers = words.Count(word => !word.EndsWith(',') && !word.StartsWith(',') && IsNumber(word));
        bool hasTwoCommas = line.Count(letter => letter == ',') > 1;
        return numbers >= NumbersInPoint || !hasTwoCommas ? Blanks : ',';
    }

    /// <summary>True for a number with a decimal point or a decimal comma.</summary>
    public static bool IsNumber(string cell) => !double.IsNaN(RoughNumber(cell));

    /// <summary>
    /// The number in a cell, or NaN, for looking a column over. The values themselves are read by the table, which
    /// refuses a number whose marks are ambiguous.
    /// </summary>
    public static double RoughNumber(string cell)
    {
        if (
            NumberText.TryParse(cell, out double number, out _)
            || NumberText.TryParse(cell.Replace(',', '.'), out number, out _)
        )
        {
            return number;
        }

        return double.NaN;
    }

    public static bool IsComment(string line) => line.AsSpan().TrimStart().StartsWith('#');

    /// <summary>True also for a spreadsheet's empty row, which has only separators.</summary>
    public static bool IsBlankOrComment(string line) => IsComment(line) || line.AsSpan().Trim(" \t\r,;|").IsEmpty;

    private static string Prepared(string text, char separator) =>
        separator == Blanks ? text.Replace('\t', Blanks) : text;

    private static string[] WithoutEmptyCells(string[] cells) => Array.FindAll(cells, cell => cell.Length > 0);
}
