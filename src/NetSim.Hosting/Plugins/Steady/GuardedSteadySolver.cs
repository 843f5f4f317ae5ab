using NetSim.Analysis;
using NetSim.Hydraulics;

namespace NetSim.Hosting;

/// <summary>
/// Stands between a plugin's steady solver and whatever uses it. A fault is then reported under the steady solver's
/// name, and not under the name of a solver such as <c>sizing</c> that asked for a steady state.
/// </summary>
internal sealed class GuardedSteadySolver(Installed installed, CustomSteadySolver solver) : CustomSteadySolver
{
    public override string Description => installed.Description;

    public override void Check(Network network) =>
        PluginFailedException.Guard(InstalledSteadySolver.Noun, installed, () => solver.Check(network));

    protected override SteadyMethod CreateMethod(ExpandedNetwork network, SteadyOptions options)
    {
        SteadyMethod method = PluginFailedException.Guard(InstalledSteadySolver.Noun, installed, () =>
            solver.MethodFor(network, options) ?? throw new InvalidOperationException("It created no method.")
        );
        return new GuardedSteadyMethod(installed, method);
    }
}
