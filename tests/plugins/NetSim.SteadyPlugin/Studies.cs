using System.Composition;
using NetSim.Analysis;

namespace NetSim.SteadyPlugin;

/// <summary>Finds the lowest pressure at a junction when every demand has grown.</summary>
[Export(typeof(SteadyStudy))]
public sealed class GrowthStudy : SteadyStudy
{
    private static readonly SolverOption<double> Growth = SolverOption.Positive(
        "growth",
        Dimension.Number,
        null,
        "Multiplies every demand, and gives the lowest pressure."
    );

    public override IReadOnlyList<SolverOption> Options => [Growth];

    public override bool IsAskedFor(SolveContext context) => context.Options.IsGiven(Growth);

    public override SolverResult Run(SolveContext context, SteadySolver steady, SteadyOptions options)
    {
        double growth = context.Options.Get(Growth);
        Junction[] junctions = [.. context.Network.Nodes.OfType<Junction>()];
        using SteadySession session = steady.Prepare(context.Network, options);
        session.SetShift(context.Shift);
        session.ChangeAll(junctions.Select(junction => junction with { Demand = growth * junction.Demand }));
        SteadyState state = session.Solve(context.Cancellation);
        if (!state.Convergence.Converged)
        {
            return new SolverResult { Converged = false, Findings = [.. state.Convergence.Causes] };
        }

        double lowest = junctions.Min(junction => state.Pressure(junction.Id));
        return new SolverResult
        {
            Summary = [new SummaryValue("min_pressure", Measure.Pressure, lowest)],
            Findings = [.. state.Findings(context.Units)],
        };
    }
}

/// <summary>A study with one option, which asks for the study. A run of it throws.</summary>
public abstract class FailingStudy(string optionName) : SteadyStudy
{
    private readonly SolverOption<int> option = SolverOption.WholeNumber(optionName, 0, "Asks for a study that fails.");

    public override IReadOnlyList<SolverOption> Options => [option];

    public override bool IsAskedFor(SolveContext context) => context.Options.IsGiven(option);

    public override SolverResult Run(SolveContext context, SteadySolver steady, SteadyOptions options) =>
        throw new InvalidOperationException("the gasket blew");
}

[Export(typeof(SteadyStudy))]
[method: ImportingConstructor]
public sealed class ImportingStudy(TimeProvider clock) : FailingStudy(clock is null ? "no_clock" : "blow");

[Export(typeof(SteadyStudy))]
[method: ImportingConstructor]
public sealed class NeedyStudy(IFormatProvider missing) : FailingStudy($"{missing}");

[Export(typeof(SteadyStudy))]
public sealed class SecondGrowthStudy() : FailingStudy("Growth");

[Export(typeof(SteadyStudy))]
public sealed class ThreadsStudy() : FailingStudy("threads");
