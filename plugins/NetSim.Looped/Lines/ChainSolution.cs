using NetSim.Hydraulics;

namespace NetSim.Looped;

/// <summary>
/// The solution of a circuit whose <see cref="Chains"/> were condensed, read by the nodes and edges of the original.
/// </summary>
internal sealed class ChainSolution(ChainMap nodes, ChainMap edges, NewtonSolution condensed) : SteadySolution
{
    public override double Head(int node)
    {
        int place = nodes.Places[node];
        return nodes.IsInChain(node) ? condensed.LineHead(nodes.Lines[node], place) : condensed.Head(place);
    }

    public override double OutletFlow(int node)
    {
        int place = nodes.Places[node];
        if (!nodes.IsInChain(node))
        {
            return condensed.OutletFlow(place);
        }

        int line = nodes.Lines[node];
        return condensed.LineFlow(line, place) - condensed.LineFlow(line, place + 1);
    }

    public override double DrivenDemand(int node)
    {
        condensed.ThrowIfDisposed();
        return nodes.IsInChain(node) ? 0 : condensed.DrivenDemand(nodes.Places[node]);
    }

    public override double Leakage(int node)
    {
        condensed.ThrowIfDisposed();
        return nodes.IsInChain(node) ? 0 : condensed.Leakage(nodes.Places[node]);
    }

    public override double Flow(int edge)
    {
        int place = edges.Places[edge];
        if (!edges.IsInChain(edge))
        {
            return condensed.Flow(place);
        }

        int line = edges.Lines[edge];
        bool pointsAwayFromInlet = place >= 0;
        if (pointsAwayFromInlet)
        {
            return condensed.LineFlow(line, place);
        }

        // The flow is subtracted from 0, because a minus sign alone would give a still pipe a flow of −0.
        return 0 - condensed.LineFlow(line, ~place);
    }

    public override LinkStatus Status(int edge)
    {
        condensed.ThrowIfDisposed();
        return edges.IsInChain(edge) ? LinkStatus.Open : condensed.Status(edges.Places[edge]);
    }

    /// <summary>The original's lines have the same indices in the condensed circuit.</summary>
    public override bool ReadLine(int line, Span<double> heads, Span<double> flows) =>
        condensed.ReadLine(line, heads, flows);
}
