namespace NetSim.Sprinklers;

/// <summary>Sets how a column is shown, in a way that lets a table list its columns one to a line.</summary>
internal static class ColumnOptions
{
    /// <summary>The column with a shorter heading for the console.</summary>
    public static Column Labelled(this Column column, string label) => column with { Label = label };

    /// <summary>A copy of the column that is shown only in the detailed view.</summary>
    public static Column AsDetail(this Column column) => column with { IsDetail = true };
}
