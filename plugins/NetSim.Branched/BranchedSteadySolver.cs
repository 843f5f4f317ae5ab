using NetSim.Analysis;
using NetSim.Hydraulics;

namespace NetSim.Branched;

/// <summary>The step-by-step method as a steady solver. It takes only networks without loops.</summary>
internal sealed class BranchedSteadySolver : CustomSteadySolver
{
    private const string Remedy = "The solver 'branched' takes only trees: use '--solver looped'.";

    public override string Description => "Steady heads and flows in a tree, step by step.";

    public override void Check(Network network)
    {
        Problem[] problems = [.. Loops(network).Select(loop => new Problem { Message = $"{loop}. {Remedy}" })];
        if (problems.Length > 0)
        {
            throw new InputException(problems);
        }
    }

    protected override SteadyMethod CreateMethod(ExpandedNetwork network, SteadyOptions options) =>
        new TreeSolver(network, options);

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
