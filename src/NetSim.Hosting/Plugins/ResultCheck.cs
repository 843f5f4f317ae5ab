namespace NetSim.Hosting;

/// <summary>A result is read after its solver has returned. A fault that would show only then must still be laid at the plugin's door.</summary>
internal static class ResultCheck
{
    /// <summary>The result with tables that name the solver if a cell throws.</summary>
    /// <exception cref="InvalidOperationException">No report could be written from it.</exception>
    public static SolverResult Of(SolverResult? result, InstalledSolver solver)
    {
        string? fault =
            result is null ? "It returned no result."
            : result.Summary.IsDefault
            || result.Tables.IsDefault
            || result.Findings.IsDefault
            || result.Charts.IsDefault
            || result.Summary.Contains(null!)
            || result.Tables.Contains(null!)
            || result.Findings.Contains(null!)
            || result.Charts.Contains(null!)
                ? "Its result has a null in it."
            : result
                .Tables.GroupBy(table => table.Name, StringComparer.OrdinalIgnoreCase)
                .FirstOrDefault(same => same.Count() > 1)
                is { } twice
                ? $"It returned two tables named '{twice.Key}'."
            : result
                .Charts.OfType<HeatMap>()
                .FirstOrDefault(map =>
                    map.Rows < 1
                    || map.Columns < 1
                    || map.Layers.IsDefaultOrEmpty
                    || map.Layers.Any(layer => layer.Cells.Length != map.Rows * map.Columns)
                )
                is { } map
                ? $"Its heat map '{map.Title}' needs one or more layers, each with a value for every row and column."
            : null;
        return fault is not null
            ? throw new InvalidOperationException(fault)
            : result! with
            {
                Tables =
                [
                    .. result.Tables.Select(table => new Table(
                        table.Name,
                        table.RowCount,
                        table.Columns.Select(column => column.Through(Guarded, Guarded))
                    )
                    {
                        Subject = table.Subject,
                        IsDetail = table.IsDetail,
                    }),
                ],
            };

        T Guarded<T>(Func<int, T> cell, int row) => PluginFailedException.Guard("solver", solver, () => cell(row));
    }
}
