using NetSim.Hydraulics;

namespace NetSim.Hosting;

/// <summary>
/// Passes each call on to the method of a plugin's steady solver, and names that solver if it throws.
/// </summary>
internal sealed class GuardedSteadyMethod(Installed installed, SteadyMethod method) : SteadyMethod
{
    private const string Noun = InstalledSteadySolver.Noun;

    public override bool ModelsClogging => PluginFailedException.Guard(Noun, installed, () => method.ModelsClogging);

    public override SteadyOutcome Solve(CancellationToken cancellation) =>
        PluginFailedException.Guard(Noun, installed, () => GuardOutcome(method.Solve(cancellation)), cancellation);

    public override void LinkChanged(int link) =>
        PluginFailedException.Guard(Noun, installed, () => method.LinkChanged(link));

    public override void NodeChanged(int node) =>
        PluginFailedException.Guard(Noun, installed, () => method.NodeChanged(node));

    public override void StartCold() => PluginFailedException.Guard(Noun, installed, method.StartCold);

    protected override void Dispose(bool disposing)
    {
        PluginFailedException.Guard(Noun, installed, method.Dispose);
        base.Dispose(disposing);
    }

    private SteadyOutcome GuardOutcome(SteadyOutcome? outcome)
    {
        if (outcome?.Solution is null || outcome.Convergence is null)
        {
            throw new InvalidOperationException("It returned no outcome, or an outcome with a null in it.");
        }

        Convergence convergence = outcome.Convergence with { Causes = [.. outcome.Convergence.Causes.Select(Signed)] };

        // The kit's own arrays run none of the plugin's code when they are read.
        if (outcome.Solution is HeadsAndFlows)
        {
            return new SteadyOutcome(outcome.Solution, convergence);
        }

        return new SteadyOutcome(new GuardedSolution(installed, outcome.Solution), convergence);
    }

    /// <summary>Under <c>sizing</c> or <c>transient</c> the user could not tell otherwise whose failure it is.</summary>
    private Finding Signed(Finding cause) =>
        cause with
        {
            Message = $"{cause.Message} The steady solver was '{installed.Name}'. The default is 'looped'.",
        };
}
