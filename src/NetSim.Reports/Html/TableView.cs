namespace NetSim.Reports;

/// <summary>Shows a table as a section of the web page. A click on a heading makes page.js sort the rows.</summary>
internal static class TableView
{
    /// <summary>The page shows this many rows of a table at most, and refers to the CSV file for the rest.</summary>
    private const int MostRows = 2000;

    // The classes of a cell, which report.css and page.js read. Every cell has them, so they are kept short.
    private const string TextClass = "t";
    private const string NumberClass = "n";
    private const string DetailClass = "d";

    public static Markup Draw(Table table, UnitSystem units)
    {
        int rowCount = Math.Min(table.RowCount, MostRows);

        // Empty columns are left out, and details go to the right.
        Column[] columns = table
            .Columns.Where(column => HasAnyValue(column, rowCount, units))
            .OrderBy(column => column.IsDetail)
            .ToArray();
        Markup headings = Markup.Join(columns.Select(column => Heading(column, units)));
        Markup rows = Markup.Join(Enumerable.Range(0, rowCount).Select(row => Row(columns, row, units)));
        Markup content = $"<thead><tr>{headings}</tr></thead><tbody>{rows}</tbody>";

        Markup note = Markup.Empty;
        if (rowCount < table.RowCount)
        {
            Markup extent = $"The first {rowCount:N0} of {table.RowCount:N0} rows.";
            note = $"""<p class="quiet">{extent} {table.Name}.csv has them all.</p>""";
        }

        return $"""
            <section><h2>{Title(table.Name)}</h2>
            {note}
            <div class="scroll" tabindex="0"><table id="table-{table.Name}">{content}</table></div></section>
            """;
    }

    /// <summary>Turns a name such as "pump_duty" into the title "Pump duty".</summary>
    private static string Title(string name) => char.ToUpperInvariant(name[0]) + name[1..].Replace('_', ' ');

    private static bool HasAnyValue(Column column, int rowCount, UnitSystem units) =>
        Enumerable.Range(0, rowCount).Any(row => Cells.ForPeople(column, row, units) is not null);

    private static Markup Heading(Column column, UnitSystem units)
    {
        Markup label = $"{column.Heading}<small>{Cells.UnitSymbol(column, units)}</small>";
        return $"""<th scope="col" class="{ClassesOf(column)}"><button type="button">{label}</button></th>""";
    }

    private static Markup Row(Column[] columns, int row, UnitSystem units)
    {
        Markup cells = Markup.Join(columns.Select(column => Cell(column, row, units)));
        return $"<tr>{cells}</tr>\n";
    }

    private static Markup Cell(Column column, int row, UnitSystem units) =>
        $"""<td class="{ClassesOf(column)}">{Cells.ForPeople(column, row, units)}</td>""";

    private static string ClassesOf(Column column)
    {
        string kind = column.Measure is null ? TextClass : NumberClass;
        return column.IsDetail ? $"{kind} {DetailClass}" : kind;
    }
}
