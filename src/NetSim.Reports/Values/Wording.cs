namespace NetSim.Reports;

/// <summary>The words that reports of every format use for a run and its findings.</summary>
internal static class Wording
{
    public static string Title(SolverRun run) => run.Network.Settings.Name ?? "Network";

    /// <summary>Says what was run, as in "looped, study peak, shift morning".</summary>
    public static string Describe(SolverRun run)
    {
        string description = run.Solver;
        if (run.Study is not null)
        {
            description += $", study {run.Study}";
        }

        if (run.Shift is not null)
        {
            description += $", shift {run.Shift}";
        }

        return description;
    }

    public static string NameOf(Severity severity) =>
        severity switch
        {
            Severity.Error => "error",
            Severity.Warning => "warning",
            _ => "info",
        };
}
