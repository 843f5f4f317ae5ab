using System.Composition;
using NetSim.Analysis;

namespace NetSim.DripStudies;

/// <summary>
/// Offers flushing, Monte Carlo draws and design limits to the solver <c>looped</c>. The three studies are exported as
/// one, so that their options are listed in a fixed order and all mistakes in those options are reported together.
/// </summary>
[Export(typeof(SteadyStudy))]
internal sealed class DripStudySet : SteadyStudy
{
    public override IReadOnlyList<SolverOption> Options { get; } =
    [.. FlushingOptions.All, .. MonteCarloOptions.All, .. LimitOptions.All];

    public override bool IsAskedFor(SolveContext context) => ChosenStudy(context) is not null;

    public override SolverResult Run(SolveContext context, SteadySolver steady, SteadyOptions options)
    {
        IDripStudy study = ChosenStudy(context) ?? throw new InvalidOperationException("No drip study is asked for.");
        return study.Run(new StudyContext(context, steady, options));
    }

    /// <summary>The study that the options ask for, or null where they ask for none.</summary>
    private static IDripStudy? ChosenStudy(SolveContext context)
    {
        List<Problem> problems = [];
        List<IDripStudy> chosen = [];
        if (FlushingOptions.Read(context, problems) is { } flushing)
        {
            chosen.Add(new FlushingStudy(flushing));
        }

        if (MonteCarloOptions.Read(context, problems) is { } monteCarlo)
        {
            chosen.Add(new MonteCarloStudy(monteCarlo));
        }

        if (LimitOptions.Read(context, problems) is { } limits)
        {
            chosen.Add(new LimitStudy(limits));
        }

        if (chosen.Count > 1 || (chosen.Count == 1 && context.EveryShift))
        {
            const string Message =
                "flushing, Monte Carlo draws, design limits and '--shift all' are separate runs. "
                + "Ask for one at a time.";
            problems.Add(new Problem { Message = Message });
        }

        if (problems.Count > 0)
        {
            throw new InputException(problems);
        }

        return chosen.Count == 0 ? null : chosen[0];
    }
}
