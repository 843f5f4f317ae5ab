using System.Text;

namespace NetSim.Formats;

/// <summary>
/// Reads a table from a CSV file, however a spreadsheet or a person has saved it. Neither the line of the header nor
/// the separator is known beforehand. Each of the first lines is therefore tried with each separator, until the
/// required columns appear.
/// </summary>
/// <param name="encoding">The code page of files that are not Unicode, or null to infer it.</param>
internal sealed class CsvReader(string? encoding) : FileReader
{
    /// <summary>The header must be within this many lines of the top. A title and notes may come before it.</summary>
    private const int LinesSearchedForHeader = 50;

    private const string Separators = ",;\t|";

    public override CsvTable ReadCsv(string path, params IReadOnlyList<string> requiredColumns)
    {
        return InputFile.Read(path, namedAt: null, ReadTable);

        CsvTable ReadTable(ReadOnlyMemory<byte> bytes)
        {
            // A table carries no findings, so the decoder's note about a guessed code page is dropped.
            ReadOnlyMemory<byte> text = TextDecoder.ToUtf8(bytes, path, encoding, findings: []);
            return Parse(Encoding.UTF8.GetString(text.Span), path, requiredColumns);
        }
    }

    /// <summary>Reads a table from the text of a file.</summary>
    /// <param name="text">The whole file.</param>
    /// <param name="path">The file's name, for messages.</param>
    /// <param name="requiredColumns">The columns by which the header is recognised.</param>
    /// <param name="synonyms">Gives the column that a heading stands for, such as "x" for "easting".</param>
    /// <exception cref="InputException">There is no such header, or the rows cannot be split into cells.</exception>
    public static CsvTable Parse(
        string text,
        string path,
        IReadOnlyList<string> requiredColumns,
        Func<string, string>? synonyms = null
    )
    {
        Header header = FindHeader(text, path, requiredColumns, synonyms);
        RefuseRepeatedColumn(header, path);

        var headerLocation = new SourceLocation(path, header.Line);
        List<CsvRow> rows = CsvSplitter.Split(text[header.Offset..], header.Separator, headerLocation);

        // The first row is the header itself, and the next may hold the units of the columns.
        rows.RemoveAt(0);
        if (rows.Count > 0 && IsRowOfUnits(rows[0]))
        {
            RefuseOtherUnits(header, rows[0], path);
            rows.RemoveAt(0);
        }

        rows.RemoveAll(IsBlankOrComment);
        return CsvTable.Create(path, header.Columns, header.Headings, rows);
    }

    private static Header FindHeader(
        string text,
        string path,
        IReadOnlyList<string> requiredColumns,
        Func<string, string>? synonyms
    )
    {
        string[] requiredKeys = requiredColumns.Select(CsvTable.ColumnKey).ToArray();

        // The columns of the line that has the most required columns so far. If no line is the header, the message
        // names a required column that this line lacks.
        string[] mostPromising = [];

        // Only the lines to be searched are split off. The rest of the file stays together as the last piece.
        string[] lines = text.Split('\n', LinesSearchedForHeader + 1);
        int offset = 0;
        for (int index = 0; index < Math.Min(lines.Length, LinesSearchedForHeader); index++)
        {
            foreach (char separator in Separators)
            {
                string[] headings = Array.ConvertAll(lines[index].Split(separator), CsvTable.ColumnKey);
                string[] columns = ReplaceSynonyms(headings, synonyms);
                int requiredFound = requiredKeys.Count(columns.Contains);
                if (requiredFound == requiredKeys.Length)
                {
                    return new Header(Line: index + 1, offset, separator, headings, columns);
                }

                if (requiredFound > requiredKeys.Count(mostPromising.Contains))
                {
                    mostPromising = columns;
                }
            }

            offset += lines[index].Length + 1;
        }

        string missing = requiredColumns.First(column => !mostPromising.Contains(CsvTable.ColumnKey(column)));
        throw new InputException(
            new SourceLocation(path, 1),
            $"no header row has the column {missing}. Start the table with: {string.Join(',', requiredColumns)}"
        );
    }

    /// <summary>
    /// Replaces each heading that is a synonym with its column's proper name, unless another heading already has that
    /// name.
    /// </summary>
    private static string[] ReplaceSynonyms(string[] headings, Func<string, string>? synonyms)
    {
        if (synonyms is null)
        {
            return headings;
        }

        string[] columns = new string[headings.Length];
        for (int index = 0; index < headings.Length; index++)
        {
            string properName = synonyms(headings[index]);
            columns[index] = headings.Contains(properName) ? headings[index] : properName;
        }

        return columns;
    }

    private static void RefuseRepeatedColumn(Header header, string path)
    {
        IEnumerable<string> namedColumns = header.Columns.Where(name => name.Length > 0);
        foreach (IGrouping<string, string> sameName in namedColumns.GroupBy(name => name))
        {
            if (sameName.Count() > 1)
            {
                throw new InputException(
                    new SourceLocation(path, header.Line),
                    $"the header has the column '{sameName.Key}' twice. Take one out."
                );
            }
        }
    }

    private static bool IsRowOfUnits(CsvRow row)
    {
        bool hasDigits = Array.Exists(row.Cells, cell => cell.Any(char.IsAsciiDigit));
        return !hasDigits && Array.Exists(row.Cells, IsUnit);
    }

    /// <summary>True for a cell such as "mm", "(mm)" or "[mm]".</summary>
    private static bool IsUnit(string cell) => UnitTable.Find(cell.Trim('(', ')', '[', ']')) is not null;

    /// <summary>
    /// A row of units may only repeat what the columns' names say. Its units are not applied, so any other unit would
    /// silently make the values wrong.
    /// </summary>
    private static void RefuseOtherUnits(Header header, CsvRow units, string path)
    {
        for (int index = 0; index < Math.Min(header.Headings.Length, units.Cells.Length); index++)
        {
            string heading = header.Headings[index];
            string unit = units.Cells[index];
            if (IsUnit(unit) && !heading.EndsWith(CsvTable.ColumnKey(unit), StringComparison.Ordinal))
            {
                throw new InputException(
                    new SourceLocation(path, units.Line),
                    $"the unit '{unit}' is not in the name of the column '{heading}'. "
                        + "Convert its values if need be, and take this row out."
                );
            }
        }
    }

    private static bool IsBlankOrComment(CsvRow row) =>
        Array.TrueForAll(row.Cells, cell => cell.Length == 0) || row.Cells[0].StartsWith('#');

    /// <summary>The row that names the columns.</summary>
    /// <param name="Line">Its line in the file, from 1.</param>
    /// <param name="Offset">How many characters of the file come before it.</param>
    /// <param name="Separator">The character between the cells, in this row and in every later row.</param>
    /// <param name="Headings">Its cells, in the form that <see cref="CsvTable.ColumnKey"/> gives.</param>
    /// <param name="Columns">The headings, with each synonym replaced by the column that it stands for.</param>
    private sealed record Header(int Line, int Offset, char Separator, string[] Headings, string[] Columns);
}
