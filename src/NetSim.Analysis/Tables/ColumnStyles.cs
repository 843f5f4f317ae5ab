namespace NetSim.Analysis;

/// <summary>Short ways to say how a column of a standard table is shown.</summary>
internal static class ColumnStyles
{
    /// <summary>The column is left out of the console's short view.</summary>
    public static Column AsDetail(this Column column, bool isDetail = true) => column with { IsDetail = isDetail };

    public static Column Headed(this Column column, string label) => column with { Label = label };
}
