using System.Composition;
using NetSim.Hydraulics;

namespace NetSim.Looped;

[Export(typeof(SteadySolver))]
internal sealed class LoopedSteadySolver : SteadySolver
{
    public override SteadySession Prepare(Network network, SteadyOptions options) =>
        new LoopedSession(network, options);
}

#pragma warning disable CA1001 // The solver's finalizer frees its memory where the session is not disposed.
internal sealed class LoopedSession : SteadySession
{
    private readonly ExpandedNetwork compiled;
    private readonly ControlLoop controls;
    private readonly SteadyOptions options;
    private readonly int lanes;
    private readonly int leastChained;
    private NewtonSolver? newton;
    private Chains? chains;
    private ExpandedState? state;

    /// <param name="network">The network to prepare.</param>
    /// <param name="options">Tolerances and threads.</param>
    /// <param name="lanes">2, 4 or 8 lines in a vector, or 0 for the widest that the processor has.</param>
    /// <param name="leastChained">How many outlets must stand on junctions for their chains to be condensed.</param>
    public LoopedSession(Network network, SteadyOptions options, int lanes = 0, int leastChained = 500)
    {
        (compiled, this.options, this.lanes, this.leastChained) = (
            new ExpandedNetwork(network),
            options,
            lanes,
            leastChained
        );
        controls = new ControlLoop(compiled);
    }

    /// <summary>Its lines may be replaced until the first solve.</summary>
    public ExpandedNetwork Compiled => compiled;

    /// <inheritdoc cref="NewtonSolver.Forget"/>
    public void Forget() => newton?.Forget();

    public override void SetShift(Shift? shift)
    {
        state?.Expire();
        compiled.SetShift(shift);
    }

    public override void Change(Link link)
    {
        state?.Expire();
        controls.Restore(LinkChanged);
        LinkChanged(compiled.Change(link));
    }

    public override void Change(Node node)
    {
        state?.Expire();
        newton = compiled.Change(node) is var index && chains?.HoldsNode(index) == true ? null : newton;
    }

    public override ExpandedState Solve(CancellationToken cancellation = default)
    {
        state?.Expire();
        return state = controls.Solve(() => SolveCircuit(cancellation), LinkChanged);
    }

    /// <summary>A line's constants are fixed when it is built, so a change inside a chain starts the solver anew.</summary>
    private void LinkChanged(int link) => newton = chains?.HoldsEdge(link) == true ? null : newton;

    private ExpandedState SolveCircuit(CancellationToken cancellation)
    {
        if (newton is null || chains?.Refresh() == false)
        {
            chains = Chains.Find(compiled.Circuit, compiled.Links.Length, leastChained);
            newton = new NewtonSolver(chains?.Condensed ?? compiled.Circuit, options, lanes);
        }

        Outcome outcome = newton.Solve(cancellation);
        SteadySolution solution = chains?.Expand(newton.Solution) ?? newton.Solution;
        return new ExpandedState(compiled, solution, new Diagnosis(compiled, chains).Of(outcome, solution));
    }
}
