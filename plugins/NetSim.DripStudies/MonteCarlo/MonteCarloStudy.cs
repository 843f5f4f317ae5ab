using NetSim.Analysis;
using NetSim.Hydraulics;

namespace NetSim.DripStudies;

/// <summary>
/// Solves the whole network again and again, with outlets that vary as they do from the factory and as they clog, to
/// find the spread of its uniformity.
/// </summary>
internal sealed class MonteCarloStudy(MonteCarloOptions options) : IDripStudy
{
    public SolverResult Run(StudyContext study)
    {
        SolveContext context = study.Context;

        // This session is not disposed, because the tables of the result read its state.
        ExpandedSession session = study.PrepareShift(study.SteadyOptions);
        ExpandedState state = session.Solve(context.Cancellation);
        SolverResult standard = study.StandardResult(state, context.WantsCharts);
        if (!standard.Converged)
        {
            return standard;
        }

        SteadyAnalysis design = SteadyAnalysis.Of(state, study.SteadyOptions.Threads, context.Cancellation);
        IrrigatorAnalysis[] running = [.. design.Irrigators.Where(irrigator => irrigator.Outlets.Count > 0)];
        if (running.Length == 0)
        {
            const string Message = "varies the outlets of blocks and laterals, and none of those is running.";
            throw new InputException([context.Options.ProblemWith(MonteCarloOptions.DrawsOption, Message)]);
        }

        Draw?[] draws = new DrawSolver(study, options, running, design.Farm).SolveAll();
        if (draws.Contains(null))
        {
            return StudyResults.Combine(SomeDrawsUnsolved(draws), standard);
        }

        string[] ids = [.. running.Select(irrigator => irrigator.Id)];
        var report = new MonteCarloReport(ids, [.. draws.OfType<Draw>()]);
        return StudyResults.Combine(report.ToResult(context.WantsCharts), standard);
    }

    private static SolverResult SomeDrawsUnsolved(Draw?[] draws)
    {
        int count = draws.Count(draw => draw is null);
        int firstNumber = Array.IndexOf(draws, null) + 1;
        string which = FormattableString.Invariant($"{count} of the draws, the first being number {firstNumber}");
        string message = $"{which}, have no solution, so the spread is not known.";
        return new SolverResult { Converged = false, Findings = [Finding.Error("not-converged", null, message)] };
    }
}
