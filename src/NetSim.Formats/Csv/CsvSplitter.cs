namespace NetSim.Formats;

/// <summary>
/// Splits the text of a CSV file into rows and cells, and takes the spaces and enclosing quotes off each cell.
/// </summary>
/// <remarks>
/// A quote has a meaning only at the start of a cell, as in a spreadsheet. Anywhere else it is a character, because
/// price lists use it for inches: <c>PVC 2",55.7</c> is two cells. A quoted cell may hold separators, line breaks and
/// doubled quotes. The splitter is our own because it must also tell a cell of several lines from a quote that was
/// left open and that a later inch mark happens to close.
/// </remarks>
internal sealed class CsvSplitter
{
    private const char Quote = '"';

    /// <summary>Two lines that both have numbers in this many of the same columns are taken for two rows.</summary>
    private const int NumbersThatMakeARow = 2;

    private readonly string text;
    private readonly char separator;
    private int position;
    private int line;

    private CsvSplitter(string text, char separator, int position, int line)
    {
        this.text = text;
        this.separator = separator;
        this.position = position;
        this.line = line;
    }

    /// <summary>Every row of the text, including those that are blank or comments.</summary>
    /// <param name="text">The file from its header on.</param>
    /// <param name="separator">The character between two cells.</param>
    /// <param name="start">Where in the file the text begins.</param>
    /// <exception cref="InputException">A quote is never closed.</exception>
    public static List<CsvRow> Split(string text, char separator, SourceLocation start)
    {
        var splitter = new CsvSplitter(text, separator, position: 0, start.Line);
        List<CsvRow> rows = [];
        while (splitter.position <= text.Length)
        {
            int firstLine = splitter.line;

            // The first row is exempt because a header may begin with '#' too.
            bool isComment = rows.Count > 0 && text.AsSpan(splitter.position).TrimStart(" \t").StartsWith('#');
            string[]? cells = isComment ? splitter.ReadPlainRow() : splitter.ReadRow();
            if (cells is null)
            {
                throw UnclosedQuote(new SourceLocation(start.File, splitter.line));
            }

            rows.Add(new CsvRow(firstLine, cells));
        }

        return rows;
    }

    /// <summary>The cells of the one row that begins at an offset, or null if a quote in it is never closed.</summary>
    public static string[]? RowAt(string text, int offset, char separator) =>
        new CsvSplitter(text, separator, offset, line: 1).ReadRow();

    /// <summary>The error for a cell that opens with a quote, and does not end with one.</summary>
    public static InputException UnclosedQuote(SourceLocation location) =>
        new(
            location,
            "a quote opens a cell on this line, and is not closed where the cell ends. Close it, or take it out. "
                + "Inside a quoted cell, write an inch mark as two quotes."
        );

    /// <summary>Reads the next row. If a quote is never closed, gives null and stays on that quote's line.</summary>
    private string[]? ReadRow()
    {
        if (!text.AsSpan(position, EndOfLine(position) - position).Contains(Quote))
        {
            return ReadPlainRow();
        }

        int rowStart = position;
        List<string> cells = [];
        bool isRowEnded = false;
        while (!isRowEnded)
        {
            position = SkipBlanks(position);
            bool isQuoted = position < text.Length && text[position] == Quote;
            string? cell = isQuoted ? ReadQuotedCell(rowStart) : ReadUpTo(EndOfCell(position));
            if (cell is null)
            {
                return null;
            }

            cells.Add(cell);
            isRowEnded = position == text.Length || text[position] == '\n';
            position++;
        }

        line++;
        return [.. cells];
    }

    /// <summary>Reads the next line as a row in which quotes have no meaning.</summary>
    private string[] ReadPlainRow()
    {
        int end = EndOfLine(position);
        string[] cells = text[position..end].Split(separator, StringSplitOptions.TrimEntries);
        position = end + 1;
        line++;
        return cells;
    }

    private string ReadUpTo(int end)
    {
        string cell = text[position..end].Trim();
        position = end;
        return cell;
    }

    /// <summary>Reads a cell that begins with a quote, or gives null if that quote is never closed.</summary>
    private string? ReadQuotedCell(int rowStart)
    {
        int closing = FindClosingQuote(position + 1);
        if (closing < 0)
        {
            return null;
        }

        string content = text[(position + 1)..closing];
        int lineBreaks = content.AsSpan().Count('\n');
        int cellEnd = EndOfCell(closing);
        bool isClosedAtCellEnd = SkipBlanks(closing + 1) == cellEnd;
        if (lineBreaks > 0 && (!isClosedAtCellEnd || HoldsSeveralRows(text[rowStart..EndOfLine(closing)])))
        {
            return null;
        }

        if (!isClosedAtCellEnd)
        {
            return WithoutEnclosingQuotes(ReadUpTo(cellEnd));
        }

        position = cellEnd;
        line += lineBreaks;
        return content.Replace("\"\"", "\"", StringComparison.Ordinal).ReplaceLineEndings("\n").Trim();
    }

    /// <summary>The first quote from an offset on that is not one of a doubled pair, or −1 if there is none.</summary>
    private int FindClosingQuote(int offset)
    {
        int quote = text.IndexOf(Quote, offset);
        while (quote >= 0 && quote + 1 < text.Length && text[quote + 1] == Quote)
        {
            quote = text.IndexOf(Quote, quote + 2);
        }

        return quote;
    }

    /// <summary>
    /// For a cell with text after its closing quote. Such a cell was typed by hand, so its inner quotes are kept:
    /// <c>"Acme" PVC</c> stays as it is, and <c>"PVC 2" blue"</c> loses only its first and last quote.
    /// </summary>
    private static string WithoutEnclosingQuotes(string cell) => cell.EndsWith(Quote) ? cell[1..^1] : cell;

    /// <summary>
    /// True if the lines that a quoted cell joins are rows in their own right. The sign of that is a later line with
    /// numbers in the same columns as the first line. The further lines of a name or a note do not have them.
    /// </summary>
    private bool HoldsSeveralRows(string joinedLines)
    {
        string[][] lines = Array.ConvertAll(joinedLines.Split('\n'), oneLine =>
            oneLine.Split(separator, StringSplitOptions.TrimEntries)
        );
        int[] numberColumns = ColumnsWithNumbers(lines[0]);
        return numberColumns.Length > 0 && lines.Skip(1).Any(cells => IsRowWithNumbersIn(numberColumns, cells));
    }

    private static bool IsRowWithNumbersIn(int[] numberColumns, string[] cells)
    {
        // A note may list numbers too, as "posts at 1, 2, 3" does. But it has words where a row's first number stands.
        string first = cells.ElementAtOrDefault(numberColumns[0]) ?? "";
        bool startsWithWords = first.Length > 0 && !CsvUnitRow.IsQuantity(first);
        int needed = Math.Min(numberColumns.Length, NumbersThatMakeARow);
        return !startsWithWords && ColumnsWithNumbers(cells).Intersect(numberColumns).Count() >= needed;
    }

    private static int[] ColumnsWithNumbers(string[] cells) =>
        [.. Enumerable.Range(0, cells.Length).Where(column => CsvUnitRow.IsQuantity(cells[column]))];

    /// <summary>The next offset that is not a blank. A tab that separates cells is not a blank.</summary>
    private int SkipBlanks(int offset)
    {
        while (offset < text.Length && char.IsWhiteSpace(text[offset]) && !EndsCell(text[offset]))
        {
            offset++;
        }

        return offset;
    }

    private bool EndsCell(char letter) => letter == separator || letter == '\n';

    private int EndOfCell(int offset)
    {
        int length = text.AsSpan(offset).IndexOfAny(separator, '\n');
        return length < 0 ? text.Length : offset + length;
    }

    private int EndOfLine(int offset)
    {
        int end = text.IndexOf('\n', offset);
        return end < 0 ? text.Length : end;
    }
}
