using NetSim.Analysis;
using NetSim.Hydraulics;

namespace NetSim.Branched;

/// <summary>The step-by-step method as a steady solver. It takes only networks without loops.</summary>
[ExportSteadySolver("branched")]
internal sealed class BranchedSteadySolver : CustomSteadySolver
{
    /// <summary>The message about a loop names at most this many of the loop's links.</summary>
    private const int MostLinksNamed = 20;

    public override string Description => "Steady heads and flows in a tree, step by step.";

    public override void Check(Network network)
    {
        List<Problem> problems = [];
        if (network.Links.Count > 0 && network.Graph.FindLoop() is { } loop)
        {
            string[] links = [.. loop.Select(edge => edge.Element.Id)];
            problems.Add(NotATree($"there is a loop through {Words.Some(links, MostLinksNamed)}"));
        }

        foreach (Irrigator irrigator in network.Irrigators)
        {
            if (irrigator is Block { Layout: not BlockLayout.O1D } block)
            {
                problems.Add(NotATree($"block {block.Id} has the closed layout {block.Layout}, whose rows form loops"));
            }
            else if (irrigator.FarNode is { } farNode)
            {
                problems.Add(NotATree($"lateral {irrigator.Id} is joined to {farNode} at its far end"));
            }
        }

        if (problems.Count > 0)
        {
            throw new InputException(problems);
        }
    }

    protected override SteadyMethod CreateMethod(ExpandedNetwork network, SteadyOptions options) =>
        new TreeSolver(network, options);

    private static Problem NotATree(string reason) =>
        new() { Message = $"{reason}. The solver 'branched' takes only trees: use '--solver looped'." };
}
