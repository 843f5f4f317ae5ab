using System.Collections.Immutable;

namespace NetSim;

/// <summary>
/// A named value of each row: text, or a number with its measure. Cells are asked for when a report is written, row after row
/// on one thread, so a table of a million rows needs no storage of its own.
/// </summary>
public sealed record Column
{
    private Column(string name) => Name = name;

    /// <summary>In snake case and without the unit, which <see cref="Key"/> adds.</summary>
    public string Name { get; }

    /// <summary>Null for text.</summary>
    public Measure? Measure { get; private init; }

    /// <summary>The heading for people. The name in words if not given.</summary>
    public string? Label { get; init; }

    /// <summary>Left out of the console's short view. Files always have it.</summary>
    public bool IsDetail { get; init; }

    internal Func<int, double>? Numbers { get; private init; }

    internal Func<int, string?>? Texts { get; private init; }

    internal string Heading => Label ?? Name.Replace('_', ' ');

    public static Column Text(string name, Func<int, string?> cell) => new(name) { Texts = cell };

    /// <summary>A column of SI values. NaN means that the row has none.</summary>
    public static Column Number(string name, Measure measure, Func<int, double> cell) =>
        new(name) { Measure = measure, Numbers = cell };

    /// <summary>The JSON key or CSV header, such as "flow_lps".</summary>
    public string Key(UnitSystem units) =>
        Measure?.In(units).Suffix is { Length: > 0 } suffix ? $"{Name}_{suffix}" : Name;

    /// <summary>The SI value, or NaN where there is none or the column is text.</summary>
    public double NumberAt(int row) => Numbers?.Invoke(row) ?? double.NaN;

    /// <summary>Null where there is none or the column is numbers.</summary>
    public string? TextAt(int row) => Texts?.Invoke(row);

    /// <summary>The same column, with each cell taken from a row of some like column.</summary>
    internal Column Gathered(Func<int, (Column? Column, int Row)> source) =>
        Measure is null
            ? this with
            {
                Texts = row => source(row) is ({ } column, var at) ? column.TextAt(at) : null,
            }
            : this with
            {
                Numbers = row => source(row) is ({ } column, var at) ? column.NumberAt(at) : double.NaN,
            };

    /// <summary>The same column, with each cell asked for through a function.</summary>
    internal Column Through(Func<Func<int, double>, int, double> number, Func<Func<int, string?>, int, string?> text) =>
        Measure is null
            ? this with
            {
                Texts = row => text(Texts!, row),
            }
            : this with
            {
                Numbers = row => number(Numbers!, row),
            };

    internal Column Snapshot(int rows)
    {
        (double[] numbers, string?[] texts) = Measure is null
            ? ([], [.. Enumerable.Range(0, rows).Select(TextAt)])
            : (Enumerable.Range(0, rows).Select(NumberAt).ToArray(), Array.Empty<string?>());
        return Measure is null ? this with { Texts = row => texts[row] } : this with { Numbers = row => numbers[row] };
    }
}

public sealed record Table
{
    /// <param name="name">Letters, digits, '_' and '-' only, since it also names a CSV file.</param>
    /// <param name="rowCount">How many rows the columns can be asked for.</param>
    /// <param name="columns">With distinct names.</param>
    public Table(string name, int rowCount, params IEnumerable<Column> columns)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(rowCount);
        (Name, RowCount, Columns) = (name, rowCount, [.. columns]);
        Subject = StandardTables.SubjectOf(name);
        if (!IsValidName(name))
        {
            throw new ArgumentException(
                $"The table name '{name}' may only have letters, digits, '_' and '-'.",
                nameof(name)
            );
        }

        if (Columns.DistinctBy(column => column.Name).Count() < Columns.Length)
        {
            throw new ArgumentException($"Two columns of the table '{name}' have the same name.", nameof(columns));
        }
    }

    public string Name { get; }

    public int RowCount { get; }

    public ImmutableArray<Column> Columns { get; }

    /// <inheritdoc cref="Column.IsDetail"/>
    public bool IsDetail { get; init; }

    /// <summary>
    /// What each row is about. A report uses it to show an element's values on the plan. A table with one of the
    /// standard names, such as "nodes" or "links", starts with the subject that goes with that name.
    /// </summary>
    public TableSubject Subject { get; init; }

    /// <summary>The column with this <see cref="Column.Name"/>.</summary>
    public Column this[string name] =>
        Columns.FirstOrDefault(column => column.Name == name)
        ?? throw new KeyNotFoundException($"The table '{Name}' has no column '{name}'.");

    /// <summary>A copy that holds its values, and so outlives whatever the columns read them from.</summary>
    public Table Snapshot() =>
        new(Name, RowCount, Columns.Select(column => column.Snapshot(RowCount)))
        {
            IsDetail = IsDetail,
            Subject = Subject,
        };

    internal static bool IsValidName(string name) =>
        name.Length > 0 && name.All(letter => char.IsAsciiLetterOrDigit(letter) || letter is '_' or '-');
}
