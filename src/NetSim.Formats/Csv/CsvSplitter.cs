using nietras.SeparatedValues;

namespace NetSim.Formats;

/// <summary>Splits the text of a CSV file into rows and cells, and takes the quotes and spaces off each cell.</summary>
internal static class CsvSplitter
{
    /// <param name="text">The file from its header on.</param>
    /// <param name="separator">The character between two cells.</param>
    /// <param name="start">Where in the file the text begins.</param>
    /// <exception cref="InputException">A quote is never closed.</exception>
    public static List<CsvRow> Split(string text, char separator, SourceLocation start)
    {
        // The CSV library Sep is used only where there are quotes. Sep is compiled for the processor when it is first
        // used, which takes longer than reading a whole survey that has no quotes.
        if (text.Contains('"', StringComparison.Ordinal))
        {
            return SplitWithQuotes(text, separator, start);
        }

        return SplitWithoutQuotes(text, separator, start);
    }

    private static List<CsvRow> SplitWithoutQuotes(string text, char separator, SourceLocation start)
    {
        List<CsvRow> rows = [];
        foreach (string line in text.Split('\n'))
        {
            string[] cells = line.Split(separator, StringSplitOptions.TrimEntries);
            rows.Add(new CsvRow(start.Line + rows.Count, cells));
        }

        return rows;
    }

    private static List<CsvRow> SplitWithQuotes(string text, char separator, SourceLocation start)
    {
        var options = new SepReaderOptions(new Sep(separator))
        {
            HasHeader = false,
            DisableColCountCheck = true,
            Unescape = true,
            Trim = SepTrim.All,
        };
        using SepReader reader = options.FromText(text);

        List<CsvRow> rows = [];
        while (reader.MoveNext())
        {
            SepReader.Row row = reader.Current;
            int line = start.Line + row.LineNumberFrom - 1;
            string[] cells = Array.ConvertAll(row[..].ToStringsArray(), cell => cell.Trim());
            if (int.IsOddInteger(row.Span.Count('"')))
            {
                throw new InputException(
                    new SourceLocation(start.File, line),
                    "a quote on this line is never closed. "
                        + "Write inches as 'in', or double the quote inside a quoted cell."
                );
            }

            rows.Add(new CsvRow(line, cells));
        }

        return rows;
    }
}
