namespace NetSim.DripStudies;

/// <summary>Combines a study's own result with the standard result of the steady state.</summary>
internal static class StudyResults
{
    /// <summary>
    /// The study's summary, tables and findings come first, because they are what the user asked for. The standard
    /// tables of blocks and laterals become details, which the console shows only with --all.
    /// </summary>
    public static SolverResult Combine(SolverResult own, SolverResult standard) =>
        own.Before(standard with { Tables = [.. standard.Tables.Select(AsDetailIfOfIrrigators)] });

    private static Table AsDetailIfOfIrrigators(Table table) =>
        table.Name is "blocks" or "laterals" ? table with { IsDetail = true } : table;
}
