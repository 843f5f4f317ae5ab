using NetSim.Hydraulics;

namespace NetSim.Looped;

/// <summary>A question about blocks and laterals that takes more than the plain solve, asked for by an option.</summary>
internal interface IDripStudy
{
    SolverResult Run(LoopedSession session, SteadyReport report);

    /// <summary>An option that does nothing without another is refused, so that nobody believes it had an effect.</summary>
    static void RefuseIdle(SolveContext context, IEnumerable<SolverOption> options, string needs, List<Problem> problems) =>
        problems.AddRange(options.Where(context.Options.IsGiven).Select(option => context.Options.ProblemWith(option, $"has no effect without {needs}.")));

    /// <summary>The steady result, led by a study's own summary, table and findings.</summary>
    static SolverResult Over(SolverResult steady, SolverResult own) => steady with
    {
        Converged = own.Converged,
        Summary = [.. own.Summary, .. steady.Summary],
        Tables = [.. own.Tables, .. steady.Tables.Select(table => table with { IsDetail = table.IsDetail || table.Name is "blocks" or "laterals" })],
        Findings = [.. own.Findings, .. steady.Findings],
        Charts = [.. own.Charts, .. steady.Charts],
    };
}
