using System.Composition;
using NetSim.Hydraulics;

namespace NetSim.Looped;

[Export(typeof(SteadySolver))]
internal sealed class LoopedSteadySolver : SteadySolver
{
    public override SteadySession Prepare(Network network, SteadyOptions options) => new LoopedSession(network, options);
}

internal sealed class LoopedSession : SteadySession
{
    private readonly CompiledNetwork compiled;
    private readonly NewtonSolver newton;
    private CompiledState? state;

    /// <param name="network">The network to prepare.</param>
    /// <param name="options">Tolerances and threads.</param>
    /// <param name="lanes">2, 4 or 8 lines in a vector, or 0 for the widest that the processor has.</param>
    public LoopedSession(Network network, SteadyOptions options, int lanes = 0)
    {
        compiled = new CompiledNetwork(network);
        newton = new NewtonSolver(compiled.Circuit, options, lanes);
    }

    public override void SetShift(Shift? shift)
    {
        state?.Expire();
        compiled.SetShift(shift);
    }

    public override void Change(Link link)
    {
        state?.Expire();
        compiled.Change(link);
    }

    public override void Change(Node node)
    {
        state?.Expire();
        compiled.Change(node);
    }

    public override CompiledState Solve(CancellationToken cancellation = default)
    {
        state?.Expire();
        Outcome outcome = newton.Solve(cancellation);
        return state = new CompiledState(compiled, newton.Solution, Diagnosis.Of(outcome, compiled, newton.Solution));
    }
}
