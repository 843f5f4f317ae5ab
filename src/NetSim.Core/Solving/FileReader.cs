namespace NetSim;

/// <summary>A service of the host: reads a plugin's input files as tolerantly as network files are read.</summary>
public abstract class FileReader
{
    internal FileReader() { }

    /// <summary>
    /// Reads a table whose header is the first row with all these columns. It may be in any usual encoding, with commas, semicolons
    /// or tabs, decimal commas, empty rows and a title. Columns match in any letter case, with spaces for underscores.
    /// </summary>
    /// <exception cref="InputException">The file cannot be read, or has no such header.</exception>
    public abstract CsvTable ReadCsv(string path, params IReadOnlyList<string> requiredColumns);
}

/// <summary>The rows under a header. Cells that cannot be read are gathered, so that <see cref="ThrowIfProblems"/> reports them all.</summary>
public sealed class CsvTable
{
    private readonly string path;
    private readonly string[] header;
    private readonly IReadOnlyList<CsvRow> rows;
    private readonly bool hasDecimalCommas;
    private readonly List<Problem> problems = [];

    internal CsvTable(string path, string[] header, IReadOnlyList<CsvRow> rows)
    {
        (this.path, this.header, this.rows) = (path, header, rows);
        hasDecimalCommas = rows.Any(row =>
            Array.Exists(row.Cells, cell =>
                cell.IndexOf(',') is >= 0 and var comma
                && comma == cell.LastIndexOf(',')
                && cell.LastIndexOf('.') < comma
                && NumberText.TryParse(cell, out _, out _)
            )
        );
        foreach (
            CsvRow row in rows.Where(row =>
                row.Cells.Length > header.Length && row.Cells.Skip(header.Length).Any(cell => cell.Length > 0)
            )
        )
        {
            Add(
                row,
                "",
                "has more cells than the header. If a comma inside a number has split it in two, write decimals with a point."
            );
        }
    }

    public int RowCount => rows.Count;

    /// <summary>
    /// The names of the columns from left to right, in the form in which they are matched: in lower case, and with
    /// only their letters and digits. The heading "Bore (mm)" gives "boremm".
    /// </summary>
    public IReadOnlyList<string> Columns => Array.AsReadOnly(header);

    /// <summary>The same as the file has them, before synonyms were replaced.</summary>
    internal string[]? Headings { get; init; }

    public bool Has(string column) => header.Contains(ColumnKey(column));

    /// <summary>Empty where the cell or the column is missing.</summary>
    public string Text(int row, string column) =>
        rows[row].Cells.ElementAtOrDefault(Array.IndexOf(header, ColumnKey(column))) ?? "";

    /// <summary>NaN where the cell is empty or, with a problem noted, is not a number.</summary>
    public double Number(int row, string column)
    {
        // A cell may repeat the unit that ends its column's name.
        (string cell, string unit) = (Text(row, column), column[(column.LastIndexOf('_') + 1)..]);
        cell =
            unit.Length < column.Length
            && cell.Length > unit.Length
            && cell.EndsWith(unit, StringComparison.OrdinalIgnoreCase)
                ? cell[..^unit.Length].TrimEnd()
                : cell;
        if (hasDecimalCommas && cell is [not '0', .., '.', _, _, _] && !cell.Contains(',', StringComparison.Ordinal))
        {
            Fail(
                row,
                column,
                $"the point in '{cell}' is ambiguous, in a file with decimal commas. Write it without a mark for thousands."
            );
            return double.NaN;
        }

        // Among decimal commas, one with three digits after it is a decimal comma too.
        string? error = null;
        if (
            cell.Length > 0
            && NumberText.TryParse(
                hasDecimalCommas && cell is [.., ',', _, _, _] ? cell + "0" : cell,
                out double value,
                out error
            )
        )
        {
            return value;
        }

        if (error is not null)
        {
            Fail(row, column, error);
        }

        return double.NaN;
    }

    /// <summary>The same as <see cref="Number"/>, and an empty cell is a problem too.</summary>
    public double RequiredNumber(int row, string column)
    {
        if (Text(row, column).Length == 0)
        {
            Fail(row, column, "is empty. Give a number, or take the row out.");
        }

        return Number(row, column);
    }

    /// <summary>Notes a problem of the caller's own with a cell.</summary>
    public void Fail(int row, string column, string message) => Add(rows[row], column, message);

    /// <exception cref="InputException">A problem has been noted.</exception>
    public void ThrowIfProblems()
    {
        if (problems.Count > 0)
        {
            throw new InputException(problems.Distinct().OrderBy(problem => problem.Location.Line));
        }
    }

    internal string Heading(string column) => (Headings ?? header)[Array.IndexOf(header, column)];

    /// <summary>A whole column at once, for tables too long to look each cell's column up.</summary>
    internal double[] RequiredNumbers(string column)
    {
        (double[] values, int index) = (new double[rows.Count], Array.IndexOf(header, ColumnKey(column)));
        for (int row = 0; row < values.Length; row++)
        {
            string[] cells = rows[row].Cells;
            values[row] =
                !hasDecimalCommas && index < cells.Length && NumberText.TryParse(cells[index], out double value, out _)
                    ? value
                    : RequiredNumber(row, column);
        }

        return values;
    }

    /// <summary>"Inner diameter (mm)" and "inner_diameter_mm" are the same column.</summary>
    internal static string ColumnKey(string name) => string.Concat(name.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    private void Add(CsvRow row, string column, string message)
    {
        if (problems.Count < Limits.Problems)
        {
            problems.Add(
                new Problem
                {
                    Location = new SourceLocation(path, row.Line),
                    Path = column,
                    Message = message,
                }
            );
        }
    }
}

internal sealed record CsvRow(int Line, string[] Cells);
