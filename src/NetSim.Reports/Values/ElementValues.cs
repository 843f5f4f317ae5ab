namespace NetSim.Reports;

/// <summary>
/// Gathers what the tables of a result say about one element, for its tooltip on the plan or its properties in
/// GeoJSON. A table takes part if it has a text column "id", and its <see cref="Table.Subject"/> is a kind of element.
/// </summary>
internal sealed class ElementValues
{
    private readonly List<IndexedTable> tables;

    private ElementValues(List<IndexedTable> tables) => this.tables = tables;

    /// <param name="result">The result whose tables are to be searched.</param>
    /// <param name="isWanted">Says which ids will be asked for. Leaving out the others saves memory.</param>
    public static ElementValues Index(SolverResult result, Func<string, bool> isWanted)
    {
        var tables = new List<IndexedTable>();
        foreach (Table table in result.Tables)
        {
            bool hasIds = table.Columns.Any(column => column is { Name: "id", Measure: null });
            if (hasIds && ElementTypeOf(table.Subject) is { } elementType)
            {
                tables.Add(new IndexedTable(table, elementType, FirstRowOfEachId(table, isWanted)));
            }
        }

        return new ElementValues(tables);
    }

    /// <summary>The cells of the element's row in each table, in the order of the tables and their columns.</summary>
    public IEnumerable<TableCell> Of(Element element)
    {
        foreach (IndexedTable indexed in tables)
        {
            // A node and a link may share an id, so the id alone does not show that a row is about this element.
            if (indexed.ElementType.IsInstanceOfType(element) && indexed.RowById.TryGetValue(element.Id, out int row))
            {
                foreach (Column column in indexed.Table.Columns)
                {
                    yield return new TableCell(column, row);
                }
            }
        }
    }

    /// <summary>The type of element that a table's rows describe. Null if they do not describe elements.</summary>
    private static Type? ElementTypeOf(TableSubject subject) =>
        subject switch
        {
            TableSubject.AnyElement => typeof(Element),
            TableSubject.Nodes => typeof(Node),
            TableSubject.Links => typeof(Link),
            TableSubject.Irrigators => typeof(Irrigator),
            _ => null,
        };

    private static Dictionary<string, int> FirstRowOfEachId(Table table, Func<string, bool> isWanted)
    {
        Column ids = table["id"];
        var rowById = new Dictionary<string, int>();
        for (int row = 0; row < table.RowCount; row++)
        {
            string? id = ids.TextAt(row);
            if (id is not null && isWanted(id))
            {
                rowById.TryAdd(id, row);
            }
        }

        return rowById;
    }

    /// <summary>A table, with the means to find an element's row in it.</summary>
    private sealed record IndexedTable(Table Table, Type ElementType, Dictionary<string, int> RowById);
}
