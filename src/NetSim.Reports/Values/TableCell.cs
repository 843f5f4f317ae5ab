namespace NetSim.Reports;

/// <summary>Points to one value in a table of a result. The value is only read when a report asks for it.</summary>
internal readonly record struct TableCell(Column Column, int Row)
{
    /// <summary>The cells that some columns have in one row.</summary>
    public static IEnumerable<TableCell> InRow(IEnumerable<Column> columns, int row) =>
        columns.Select(column => new TableCell(column, row));
}
