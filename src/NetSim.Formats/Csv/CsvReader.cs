using System.Text;
using nietras.SeparatedValues;

namespace NetSim.Formats;

internal sealed class CsvReader(string? encoding) : FileReader
{
    private const int LinesToFindHeader = 50;

    public override CsvTable ReadCsv(string path, params IReadOnlyList<string> requiredColumns) =>
        InputFile.Read(path, null, bytes =>
            Parse(Encoding.UTF8.GetString(TextDecoder.ToUtf8(bytes, path, encoding, []).Span), path, requiredColumns)
        );

    /// <summary>The separator is the one under which a header with the wanted columns appears.</summary>
    public static CsvTable Parse(
        string text,
        string path,
        IReadOnlyList<string> requiredColumns,
        Func<string, string>? synonyms = null
    )
    {
        string[] wanted = [.. requiredColumns.Select(CsvTable.ColumnKey)],
            nearest = [];
        string[] start = text.Split('\n', LinesToFindHeader + 1);
        for (
            int line = 0, offset = 0;
            line < Math.Min(start.Length, LinesToFindHeader);
            offset += start[line++].Length + 1
        )
        {
            foreach (char separator in ",;\t|")
            {
                string[] headings = [.. start[line].Split(separator).Select(CsvTable.ColumnKey)];
                string[] header = Array.ConvertAll(headings, key =>
                    synonyms?.Invoke(key) is { } meant && !headings.Contains(meant) ? meant : key
                );
                if (wanted.All(header.Contains))
                {
                    return
                        header
                            .Where(name => name.Length > 0)
                            .GroupBy(name => name)
                            .FirstOrDefault(same => same.Count() > 1)
                            is { } twice
                        ? throw new InputException(
                            new SourceLocation(path, line + 1),
                            $"the header has the column '{twice.Key}' twice. Take one out."
                        )
                        : new CsvTable(path, header, Rows(text[offset..], headings, separator, line, path))
                        {
                            Headings = headings,
                        };
                }

                nearest = wanted.Count(header.Contains) > wanted.Count(nearest.Contains) ? header : nearest;
            }
        }

        throw new InputException(
            new SourceLocation(path, 1),
            $"no header row has the column {requiredColumns.First(column => !nearest.Contains(CsvTable.ColumnKey(column)))}. Start the table with: {string.Join(',', requiredColumns)}"
        );
    }

    /// <summary>A row of units under the header may only repeat what the columns' names say.</summary>
    private static void RefuseOtherUnits(string[] header, string[] cells, SourceLocation location)
    {
        if (
            header
                .Zip(cells)
                .FirstOrDefault(pair =>
                    UnitTable.Find(pair.Second.Trim('(', ')', '[', ']')) is not null
                    && !pair.First.EndsWith(CsvTable.ColumnKey(pair.Second), StringComparison.Ordinal)
                ) is
            ({ } column, { } unit)
        )
        {
            throw new InputException(
                location,
                $"the unit '{unit}' is not in the name of the column '{column}'. Convert its values if need be, and take this row out."
            );
        }
    }

    private static List<CsvRow> Rows(string text, string[] header, char separator, int linesBefore, string path)
    {
        // Sep is compiled for the processor when first used, which takes longer than reading a whole survey that has no quotes.
        List<CsvRow> rows = text.Contains('"', StringComparison.Ordinal)
            ? Quoted(text, separator, linesBefore, path)
            : Plain(text, separator, linesBefore);
        bool holdsUnits =
            rows.Count > 1
            && !Array.Exists(rows[1].Cells, cell => cell.Any(char.IsAsciiDigit))
            && Array.Exists(rows[1].Cells, cell => UnitTable.Find(cell.Trim('(', ')', '[', ']')) is not null);
        if (holdsUnits)
        {
            RefuseOtherUnits(header, rows[1].Cells, new SourceLocation(path, rows[1].Line));
        }

        rows.RemoveRange(0, holdsUnits ? 2 : 1);
        rows.RemoveAll(row => Array.TrueForAll(row.Cells, cell => cell.Length == 0) || row.Cells[0].StartsWith('#'));
        return rows;
    }

    private static List<CsvRow> Plain(string text, char separator, int linesBefore)
    {
        List<CsvRow> rows = [];
        foreach (string line in text.Split('\n'))
        {
            rows.Add(new CsvRow(linesBefore + rows.Count + 1, line.Split(separator, StringSplitOptions.TrimEntries)));
        }

        return rows;
    }

    private static List<CsvRow> Quoted(string text, char separator, int linesBefore, string path)
    {
        List<CsvRow> rows = [];
        using SepReader reader = new SepReaderOptions(new Sep(separator))
        {
            HasHeader = false,
            DisableColCountCheck = true,
            Unescape = true,
            Trim = SepTrim.All,
        }.FromText(text);
        while (reader.MoveNext())
        {
            SepReader.Row row = reader.Current;
            string[] cells = Array.ConvertAll(row[..].ToStringsArray(), cell => cell.Trim());
            rows.Add(
                row.Span.Count('"') % 2 == 0
                    ? new CsvRow(linesBefore + row.LineNumberFrom, cells)
                    : throw new InputException(
                        new SourceLocation(path, linesBefore + row.LineNumberFrom),
                        "a quote on this line is never closed. Write inches as 'in', or double the quote inside a quoted cell."
                    )
            );
        }

        return rows;
    }
}
