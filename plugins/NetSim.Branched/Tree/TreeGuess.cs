using NetSim.Hydraulics;

namespace NetSim.Branched;

/// <summary>
/// The heads and flows from which the iterations of <c>TreeWalk</c> start. Every outlet has its typical pressure and
/// flow, and each pipe carries what is taken beyond it.
/// </summary>
internal static class TreeGuess
{
    public static void Apply(TreeState state)
    {
        double[] takenAtNode = new double[state.Nodes.Length];
        foreach (ExpandedNode node in state.Nodes)
        {
            takenAtNode[node.Index] = node.Demand;
        }

        foreach (LateralWalk? line in state.Lines)
        {
            if (line is not null)
            {
                line.Guess();
                takenAtNode[line.InletNode] += line.Inflow;
            }
        }

        List<int> order = state.Order.Nodes;
        for (int index = order.Count - 1; index >= 0; index--)
        {
            ExpandedNode node = state.Nodes[order[index]];
            state.Heads[node.Index] = HeadAt(node);
            foreach (NodeOutlets outlets in state.OutletKinds)
            {
                outlets.Guess(node.Index);
                takenAtNode[node.Index] += outlets.Flows[node.Index];
            }

            GuessParentEdge(state, node, takenAtNode);
        }
    }

    private static double HeadAt(ExpandedNode node)
    {
        if (node.FixedHead is double head)
        {
            return head;
        }

        return node.Outlet is { } outlet ? node.Elevation + outlet.TypicalPressure + outlet.Type.Riser : node.Elevation;
    }

    /// <summary>
    /// Guesses the flow in the edge that leads to a node from the root, and adds what the node takes to what its
    /// upstream neighbour takes.
    /// </summary>
    private static void GuessParentEdge(TreeState state, ExpandedNode node, double[] takenAtNode)
    {
        int parentEdge = state.Order.ParentEdge[node.Index];
        if (parentEdge == TreeOrder.NoEdge)
        {
            return;
        }

        // A source that has a parent edge is a second source in its tree. Its flow cannot be known yet, so its edge
        // starts at a typical flow. So does a pump or a valve, which converges best from there.
        ExpandedEdge edge = state.Edges[parentEdge];
        double typicalFlow = edge.PumpOrValve?.Law.TypicalFlow ?? (edge.Pipe!.Area * Physics.TypicalVelocity);
        double taken = node.IsSource ? typicalFlow : takenAtNode[node.Index];
        bool startsTypical = node.IsSource || edge.PumpOrValve is not null;
        state.Flows[parentEdge] = startsTypical ? typicalFlow : TreeWalk.OutwardSign(edge, node.Index) * taken;
        takenAtNode[edge.OtherEnd(node.Index)] += taken;
    }
}
