namespace NetSim.Hosting;

/// <summary>
/// The one irrigator that a comparison varies, on a farm that has several. The figures of the whole farm could hide, or
/// even reverse, what happens to that irrigator. Its own figures are therefore added to the summary of each variant,
/// under names that start with "own_".
/// </summary>
internal sealed class VariedIrrigator
{
    /// <summary>
    /// The columns that are copied into the summary from the irrigator's entry in the table of blocks or laterals.
    /// </summary>
    private static readonly string[] CopiedColumns =
    [
        SummaryNames.EmissionUniformity,
        SummaryNames.MinPressure,
        SummaryNames.FrictionLoss,
    ];

    private readonly Irrigator irrigator;

    private VariedIrrigator(Irrigator irrigator)
    {
        this.irrigator = irrigator;
    }

    public string Id => irrigator.Id;

    /// <summary>Null unless the network has several irrigators, and the variations name exactly one of them.</summary>
    public static VariedIrrigator? Find(Network network, IReadOnlyList<Variation> variations)
    {
        List<Irrigator> varied = network.Irrigators.Where(irrigator => IsVaried(irrigator, variations)).ToList();
        if (varied.Count != 1 || network.Irrigators.Count == 1)
        {
            return null;
        }

        return new VariedIrrigator(varied[0]);
    }

    /// <summary>The irrigator's own figures in a result. There are none if the solver gives no uniformity.</summary>
    public List<SummaryValue> ReadOwnValues(SolverResult result)
    {
        List<SummaryValue> ownValues = [];

        // The result's table has the same name as the section of the network file: "blocks" or "laterals".
        Table? irrigatorTable = result.FindTable(irrigator.Section);
        if (irrigatorTable is null || result.FindSummary(SummaryNames.EmissionUniformity) is null)
        {
            return ownValues;
        }

        // Only a run with Monte Carlo draws has this table.
        Table? spreadTable = result.FindTable("spread");
        if (spreadTable is not null)
        {
            AddMeanLowQuarter(spreadTable, ownValues);
        }

        AddCopiedColumns(irrigatorTable, ownValues);
        return ownValues;
    }

    private static bool IsVaried(Irrigator irrigator, IReadOnlyList<Variation> variations)
    {
        string pathPrefix = $"{irrigator.Section}.{irrigator.Id}.";
        return variations.Any(variation => variation.Path.StartsWith(pathPrefix, StringComparison.Ordinal));
    }

    /// <summary>
    /// Adds the irrigator's low-quarter uniformity (DU), averaged over the Monte Carlo draws. The table has several
    /// rows for each irrigator, one for each measure, and the first of them is the low quarter.
    /// </summary>
    private void AddMeanLowQuarter(Table spreadTable, List<SummaryValue> ownValues)
    {
        if (FindOwnRow(spreadTable) is not int row)
        {
            return;
        }

        Column? mean = spreadTable.Columns.FirstOrDefault(column => column.Name == "mean");
        if (mean?.Measure is not null)
        {
            ownValues.Add(new SummaryValue(SummaryNames.OwnMeanLowQuarter, Measure.Percent, mean.NumberAt(row)));
        }
    }

    private void AddCopiedColumns(Table irrigatorTable, List<SummaryValue> ownValues)
    {
        if (FindOwnRow(irrigatorTable) is not int row)
        {
            return;
        }

        foreach (Column column in irrigatorTable.Columns)
        {
            if (column.Measure is null || !CopiedColumns.Contains(column.Name))
            {
                continue;
            }

            var ownValue = new SummaryValue(SummaryNames.OwnPrefix + column.Name, column.Measure, column.NumberAt(row))
            {
                Label = "own " + column.Heading,
                LowerIsBetter = column.Name == SummaryNames.FrictionLoss,
            };
            ownValues.Add(ownValue);
        }
    }

    private int? FindOwnRow(Table table)
    {
        for (int row = 0; row < table.RowCount; row++)
        {
            if (table["id"].TextAt(row) == irrigator.Id)
            {
                return row;
            }
        }

        return null;
    }
}
