using NetSim.Hydraulics;

namespace NetSim.Branched;

internal sealed class BranchedSteadySolver : SteadySolver
{
    public override SteadySession Prepare(Network network, SteadyOptions options) =>
        new BranchedSession(network, options);
}

internal sealed class BranchedSession : SteadySession
{
    private const string Remedy = "The solver 'branched' takes only trees: use '--solver looped'.";

    private readonly ControlLoop controls;
    private readonly TreeSolver solver;
    private ExpandedState? state;

    /// <exception cref="InputException">The network is not a tree.</exception>
    public BranchedSession(Network network, SteadyOptions options)
    {
        Problem[] problems = [.. Loops(network).Select(loop => new Problem { Message = $"{loop}. {Remedy}" })];
        Compiled = problems.Length == 0 ? new ExpandedNetwork(network) : throw new InputException(problems);
        (controls, solver) = (new ControlLoop(Compiled), new TreeSolver(Compiled, options));
    }

    public ExpandedNetwork Compiled { get; }

    /// <summary>The latest solution.</summary>
    public ExpandedState Last => state!;

    public override void SetShift(Shift? shift)
    {
        state?.Expire();
        Compiled.SetShift(shift);
    }

    public override void Change(Link link)
    {
        state?.Expire();
        controls.Restore(_ => { });
        Compiled.Change(link);
    }

    public override void Change(Node node)
    {
        state?.Expire();
        Compiled.Change(node);
    }

    public override ExpandedState Solve(CancellationToken cancellation = default)
    {
        state?.Expire();
        return state = controls.Solve(() => solver.Solve(cancellation), _ => { });
    }

    private static IEnumerable<string> Loops(Network network)
    {
        if (network.Links.Count > 0 && network.Graph.FindLoop() is { } loop)
        {
            yield return $"there is a loop through {Words.Some([.. loop.Select(edge => edge.Element.Id)], 20)}";
        }

        foreach (
            Irrigator closed in network.Irrigators.Where(irrigator =>
                irrigator is Block { Layout: not BlockLayout.O1D } or Lateral { To: not null }
            )
        )
        {
            yield return closed is Block block
                ? $"block {block.Id} has the closed layout {block.Layout}, whose rows form loops"
                : $"lateral {closed.Id} is joined to {((Lateral)closed).To} at its far end";
        }
    }
}
