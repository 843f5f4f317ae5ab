namespace NetSim.Transient;

/// <summary>The tables of what a run recorded through time.</summary>
internal sealed class HistoryTables(Simulation simulation)
{
    private readonly History[] equipment = simulation.Recorder.Equipment;

    /// <summary>A row for each pump and device, with the least and the most of each of its quantities.</summary>
    public Table EquipmentExtremes()
    {
        History[][] elements = ByElement(equipment);
        List<Column> columns = [Column.Text("id", row => elements[row][0].Id)];
        foreach ((string name, Measure measure) in QuantitiesOf(equipment))
        {
            columns.Add(Column.Number("min_" + name, measure, row => Find(elements[row], name)?.Min ?? double.NaN));
            columns.Add(Column.Number("max_" + name, measure, row => Find(elements[row], name)?.Max ?? double.NaN));
        }

        return new Table("equipment", elements.Length, columns);
    }

    /// <summary>The table has its column of heads even where no node is recorded.</summary>
    public Table HeadSamples()
    {
        Table table = Samples("series", simulation.Recorder.Heads, [new Quantity(History.Head, Measure.Head)]);
        return table with { Subject = TableSubject.Other };
    }

    public Table EquipmentSamples() => Samples("histories", equipment, QuantitiesOf(equipment));

    private static History[][] ByElement(History[] histories) =>
        histories.GroupBy(history => history.Id).Select(group => group.ToArray()).ToArray();

    private static IEnumerable<Quantity> QuantitiesOf(History[] histories) =>
        histories.Select(history => new Quantity(history.Quantity, history.Measure)).DistinctBy(found => found.Name);

    private static History? Find(History[] histories, string quantity) =>
        Array.Find(histories, history => history.Quantity == quantity);

    /// <summary>All the samples of the first element, then all those of the second, and so on.</summary>
    private Table Samples(string tableName, History[] histories, IEnumerable<Quantity> quantities)
    {
        History[][] elements = ByElement(histories);
        int rowsPerElement = histories.Length == 0 ? 1 : histories[0].Samples.Count;
        double timeStep = simulation.Model.TimeStep;
        List<Column> columns =
        [
            Column.Number("time", Measure.Time, row => histories[0].TimeOf(row % rowsPerElement, timeStep)),
            Column.Text("id", row => elements[row / rowsPerElement][0].Id),
        ];
        foreach ((string name, Measure measure) in quantities)
        {
            columns.Add(Column.Number(name, measure, row => SampleAt(row, name)));
        }

        return new Table(tableName, elements.Length * rowsPerElement, columns) { IsDetail = true };

        double SampleAt(int row, string quantity)
        {
            History? history = Find(elements[row / rowsPerElement], quantity);
            return history?.Samples[row % rowsPerElement] ?? double.NaN;
        }
    }

    private sealed record Quantity(string Name, Measure Measure);
}
