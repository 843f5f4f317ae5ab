using NetSim.Analysis;

namespace NetSim.SprinklerDesign;

/// <summary>The standard report on every set of a finished design, cut down to what backs the design up.</summary>
internal static class SolvedSets
{
    /// <summary>The worst set gets charts for this many of its first laterals, and for its worst lateral.</summary>
    private const int ChartedLaterals = 3;

    /// <summary>A report on every shift holds its own values, so the session may be disposed afterwards.</summary>
    public static SolverResult Report(SystemDesign design, SteadySession session, SolveContext context)
    {
        var everySet = new SolveContext
        {
            Network = design.Network,
            EveryShift = true,
            WantsCharts = context.WantsCharts,
            Units = context.Units,
            Cancellation = context.Cancellation,
        };
        SolverResult standard = new SteadyReport(everySet).Run(session);

        IEnumerable<string> firstLaterals = design.Network.Shifts[design.Pump.WorstSet].Run.Take(ChartedLaterals);
        HashSet<string?> charted = [SystemIds.Pump, design.Pump.WorstLateral, .. firstLaterals];
        return standard with
        {
            Summary = [.. standard.Summary.Where(AddsToDesign).Select(value => value with { IsDetail = true })],
            Tables = [.. standard.Tables.Select(table => table with { IsDetail = true })],
            Charts = standard.Charts.RemoveAll(chart => !charted.Contains(chart.Element)),
            Findings = standard.Findings.RemoveAll(IsSettledByDesign),
        };
    }

    private static bool AddsToDesign(SummaryValue value) =>
        value.Name is "min_pressure" or "max_pressure" or "eu" or "water" or "energy";

    /// <summary>
    /// The standard findings that do not apply. The laterals are sized by their limits on variation and the main by the
    /// brief's own velocity, and the design reports its own cost.
    /// </summary>
    private static bool IsSettledByDesign(Finding finding) => finding.Code is "high-velocity" or "unpriced-pipes";
}
