namespace NetSim.Analysis;

/// <summary>The columns that the tables of blocks, laterals and rows have in common.</summary>
internal static class OutletColumns
{
    /// <param name="tally">Gives the outlets of each row of the table.</param>
    public static Column[] Of(Func<int, OutletTally> tally) =>
        [
            Column.Number("flow", Measure.Flow, row => tally(row).Flow),
            Column.Number("min_pressure", Measure.Pressure, row => tally(row).MinPressure).Headed("min p"),
            Column.Number("max_pressure", Measure.Pressure, row => tally(row).MaxPressure).Headed("max p"),
            Column.Number("min_outlet", Measure.OutletFlow, row => tally(row).MinFlow).Headed("min q"),
            Column.Number("max_outlet", Measure.OutletFlow, row => tally(row).MaxFlow).Headed("max q"),
            Column.Number("eu", Measure.Percent, row => tally(row).EmissionUniformity).Headed("EU"),
            Column.Number("flow_variation", Measure.Percent, row => tally(row).FlowVariation).Headed("q var"),
            Column
                .Number("statistical_uniformity", Measure.Percent, row => tally(row).StatisticalUniformity)
                .AsDetail(),
            Column.Number("dry_outlets", Measure.Count, row => tally(row).Dry).AsDetail(),
        ];

    /// <summary>The flows at the two ends of a line, and where they meet.</summary>
    public static Column[] OfEnds(Func<int, LineMeasures> line) =>
        [
            Column.Number("inflow", Measure.Flow, row => line(row).Inflow).AsDetail(),
            Column.Number("far_outflow", Measure.Flow, row => line(row).FarOutflow).AsDetail(),
            Column.Number("divide", Measure.Length, row => line(row).Divide).AsDetail(),
        ];
}
