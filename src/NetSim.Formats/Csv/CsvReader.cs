using System.Text;
using nietras.SeparatedValues;

namespace NetSim.Formats;

internal sealed class CsvReader : FileReader
{
    private const int LinesToFindHeader = 50;

    public override CsvTable ReadCsv(string path, params IReadOnlyList<string> requiredColumns) =>
        InputFile.Read(path, null, bytes => Parse(Encoding.UTF8.GetString(TextDecoder.ToUtf8(bytes, path, null, []).Span), path, requiredColumns));

    /// <summary>The separator is the one under which a header with the wanted columns appears.</summary>
    public static CsvTable Parse(string text, string path, IReadOnlyList<string> requiredColumns, Func<string, string>? synonyms = null)
    {
        string[] wanted = [.. requiredColumns.Select(CsvTable.ColumnKey)], nearest = [];
        string[] start = text.Split('\n', LinesToFindHeader + 1);
        for (int line = 0, offset = 0; line < Math.Min(start.Length, LinesToFindHeader); offset += start[line++].Length + 1)
        {
            foreach (char separator in ",;\t|")
            {
                string[] headings = [.. start[line].Split(separator).Select(CsvTable.ColumnKey)];
                string[] header = Array.ConvertAll(headings, key => synonyms?.Invoke(key) is { } meant && !headings.Contains(meant) ? meant : key);
                if (wanted.All(header.Contains))
                {
                    return header.Where(name => name.Length > 0).GroupBy(name => name).FirstOrDefault(same => same.Count() > 1) is { } twice
                        ? throw new InputException(new SourceLocation(path, line + 1), $"the header has the column '{twice.Key}' twice. Take one out.")
                        : new CsvTable(path, header, Rows(text[offset..], headings, separator, line, path)) { Headings = headings };
                }

                nearest = wanted.Count(header.Contains) > wanted.Count(nearest.Contains) ? header : nearest;
            }
        }

        throw new InputException(new SourceLocation(path, 1),
            $"no header row has the column {string.Join(" and ", requiredColumns.Where(column => !nearest.Contains(CsvTable.ColumnKey(column))))}. Start the table with: {string.Join(',', requiredColumns)}");
    }

    /// <summary>A row of units under the header may only repeat what the columns' names say.</summary>
    private static void RefuseOtherUnits(string[] header, string[] cells, SourceLocation location)
    {
        if (header.Zip(cells).FirstOrDefault(pair => UnitTable.Find(pair.Second.Trim('(', ')', '[', ']')) is not null && !pair.First.EndsWith(CsvTable.ColumnKey(pair.Second), StringComparison.Ordinal)) is ({ } column, { } unit))
        {
            throw new InputException(location, $"the unit '{unit}' is not in the name of the column '{column}'. Convert its values if need be, and take this row out.");
        }
    }

    private static List<CsvRow> Rows(string text, string[] header, char separator, int linesBefore, string path)
    {
        var rows = new List<CsvRow>();
        using SepReader reader = new SepReaderOptions(new Sep(separator)) { HasHeader = false, DisableColCountCheck = true, Unescape = true, Trim = SepTrim.All }.FromText(text);
        while (reader.MoveNext())
        {
            SepReader.Row row = reader.Current;
            string[] cells = new string[row.ColCount];
            for (int column = 0; column < cells.Length; column++)
            {
                cells[column] = row[column].Span.Trim().ToString();
            }

            if (row.Span.Count('"') % 2 == 1)
            {
                throw new InputException(new SourceLocation(path, linesBefore + row.LineNumberFrom), "a quote on this line is never closed. Write inches as 'in', or double the quote inside a quoted cell.");
            }

            bool holdsUnits = row.RowIndex == 1 && !row.Span.ContainsAnyInRange('0', '9') && cells.Any(cell => UnitTable.Find(cell.Trim('(', ')', '[', ']')) is not null);
            if (holdsUnits)
            {
                RefuseOtherUnits(header, cells, new SourceLocation(path, linesBefore + row.LineNumberFrom));
            }
            else if (row.RowIndex > 0 && Array.Exists(cells, cell => cell.Length > 0) && !cells[0].StartsWith('#'))
            {
                rows.Add(new CsvRow(linesBefore + row.LineNumberFrom, cells));
            }
        }

        return rows;
    }
}
