namespace NetSim.DripStudies;

/// <summary>Makes the summary, the tables "spread" and "draws", and the histogram of a Monte Carlo study.</summary>
/// <param name="ids">The ids of the running irrigators, in the order of <see cref="Draw.Irrigators"/>.</param>
/// <param name="draws">The outcome of every draw.</param>
internal sealed class MonteCarloReport(string[] ids, Draw[] draws)
{
    private static readonly NamedMeasure[] ReportedMeasures =
    [
        new("low_quarter", measures => measures.LowQuarter),
        new("christiansen", measures => measures.Christiansen),
        new("statistical_uniformity", measures => measures.StatisticalUniformity),
        new("dry_outlets", measures => measures.DryShare),
        new("flow_of_design", measures => measures.FlowOfDesign),
    ];

    public SolverResult ToResult(bool withCharts)
    {
        Distribution lowQuarter = DistributionOf(draw => draw.Farm.LowQuarter);
        Distribution christiansen = DistributionOf(draw => draw.Farm.Christiansen);
        Distribution dryShare = DistributionOf(draw => draw.Farm.DryShare);
        var result = new SolverResult
        {
            Summary =
            [
                new SummaryValue("low_quarter_mean", Measure.Percent, lowQuarter.Mean()),
                new SummaryValue("low_quarter_p5", Measure.Percent, lowQuarter.Percentile(0.05)),
                new SummaryValue("christiansen_mean", Measure.Percent, christiansen.Mean()) { IsDetail = true },
                new SummaryValue("dry_mean", Measure.Percent, dryShare.Mean()) { LowerIsBetter = true },
                new SummaryValue("draws", Measure.Count, draws.Length),
            ],
            Tables = [SpreadTable(), DrawsTable()],
        };
        return withCharts ? result with { Charts = [Histogram(lowQuarter)] } : result;
    }

    private static LineChart Histogram(Distribution lowQuarter) =>
        new()
        {
            Title = "Low-quarter uniformity of the farm",
            Group = "Monte Carlo",
            X = new ChartAxis("low-quarter uniformity", Measure.Percent),
            Y = new ChartAxis("draws", Measure.Count),
            Series = [new ChartSeries("draws", [.. lowQuarter.HistogramOutline()])],
        };

    private Distribution DistributionOf(Func<Draw, double> valueOf) => new(draws.Select(valueOf));

    private Table SpreadTable()
    {
        List<SpreadRow> rows = [];
        for (int index = 0; index < ids.Length; index++)
        {
            AddSpreadRows(rows, ids[index], draw => draw.Irrigators[index]);
        }

        // The farm gets rows of its own only where it has more than one running irrigator.
        if (ids.Length > 1)
        {
            AddSpreadRows(rows, "(farm)", draw => draw.Farm);
        }

        return new Table(
            "spread",
            rows.Count,
            Column.Text("id", row => rows[row].Id),
            Column.Text("measure", row => rows[row].MeasureName),
            Column.Number("mean", Measure.Percent, row => rows[row].Values.Mean()),
            Column.Number("sd", Measure.Percent, row => rows[row].Values.StandardDeviation()),
            Column.Number("min", Measure.Percent, row => rows[row].Values.Least),
            Column.Number("p5", Measure.Percent, row => rows[row].Values.Percentile(0.05)),
            Column.Number("median", Measure.Percent, row => rows[row].Values.Percentile(0.5)),
            Column.Number("p95", Measure.Percent, row => rows[row].Values.Percentile(0.95)),
            Column.Number("max", Measure.Percent, row => rows[row].Values.Most)
        )
        {
            Subject = TableSubject.Other,
        };
    }

    private void AddSpreadRows(List<SpreadRow> rows, string id, Func<Draw, DrawMeasures> measuresOf)
    {
        foreach (NamedMeasure measure in ReportedMeasures)
        {
            Distribution values = DistributionOf(draw => measure.ValueIn(measuresOf(draw)));
            rows.Add(new SpreadRow(id, measure.Name, values));
        }
    }

    /// <summary>The measures of the whole farm, with a row for each draw.</summary>
    private Table DrawsTable()
    {
        List<Column> columns = [Column.Number("draw", Measure.Count, row => row + 1)];
        foreach (NamedMeasure measure in ReportedMeasures)
        {
            columns.Add(Column.Number(measure.Name, Measure.Percent, row => measure.ValueIn(draws[row].Farm)));
        }

        return new Table("draws", draws.Length, [.. columns]) { IsDetail = true };
    }

    /// <summary>One of the measures of a draw, with the name that the tables give it.</summary>
    private sealed record NamedMeasure(string Name, Func<DrawMeasures, double> ValueIn);

    /// <summary>The spread of one measure of one irrigator, or of the farm.</summary>
    private sealed record SpreadRow(string Id, string MeasureName, Distribution Values);
}
