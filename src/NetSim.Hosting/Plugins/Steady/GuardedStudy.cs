using NetSim.Analysis;

namespace NetSim.Hosting;

/// <summary>
/// Stands between a plugin's study and the solver that runs it, so that a fault in the study, or in its result, is
/// reported under the name of the study's plugin and not of that solver.
/// </summary>
internal sealed class GuardedStudy(InstalledStudy installed, SteadyStudy study) : SteadyStudy
{
    public override IReadOnlyList<SolverOption> Options => installed.Options;

    public override bool IsAskedFor(SolveContext context) => Guard(() => study.IsAskedFor(context), context);

    public override SolverResult Run(SolveContext context, SteadySolver steady, SteadyOptions options) =>
        Guard(
            () => ResultCheck.CheckAndGuard(study.Run(context, steady, options), InstalledStudy.Noun, installed),
            context
        );

    private T Guard<T>(Func<T> call, SolveContext context) =>
        PluginFailedException.Guard(InstalledStudy.Noun, installed, call, context.Cancellation);
}
