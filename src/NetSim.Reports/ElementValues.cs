namespace NetSim.Reports;

/// <summary>Finds an element's values in any table of a result that has one row with its id.</summary>
internal sealed class ElementValues
{
    /// <summary>A node and a link may share an id, so these tables are looked in for one kind only.</summary>
    private static readonly string[] NodeTables = ["nodes", "envelope"];
    private static readonly string[] LinkTables = ["links", "pumps", "sizes"];

    private readonly List<(Table Table, Dictionary<string, int> Rows)> tables = [];

    public ElementValues(SolverResult result, Func<string, bool> isWanted)
    {
        foreach (
            Table table in result.Tables.Where(table =>
                table.Name is not ("rows" or "outlets" or "series" or "spread" or "materials" or "bill" or "shifts")
                && table.Columns.Any(column => column is { Name: "id", Measure: null })
            )
        )
        {
            (Column ids, Dictionary<string, int> rows) = (table["id"], []);
            for (int row = 0; row < table.RowCount; row++)
            {
                _ = ids.TextAt(row) is { } id && isWanted(id) && rows.TryAdd(id, row);
            }

            tables.Add((table, rows));
        }
    }

    public IEnumerable<(Column Column, int Row)> Of(Element element) =>
        tables
            .Where(found =>
                found.Rows.ContainsKey(element.Id)
                && (
                    NodeTables.Contains(found.Table.Name) ? element is Node
                    : LinkTables.Contains(found.Table.Name) ? element is Link
                    : found.Table.Name is not ("blocks" or "laterals") || element is Irrigator
                )
            )
            .SelectMany(found => found.Table.Columns.Select(column => (column, found.Rows[element.Id])));
}
