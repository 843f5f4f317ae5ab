using NetSim.Hydraulics;

namespace NetSim.Looped;

/// <summary>Sets the heads, flows and link states that a solve starts from.</summary>
internal sealed class StartingPoint(NewtonGraph graph, LineSet lines)
{
    private readonly GraphTopology topology = graph.Topology;
    private readonly Circuit circuit = graph.Circuit;
    private readonly LiveParts live = graph.Live;
    private readonly GraphState state = graph.State;

    /// <summary>Starts from nothing: still pipes, and pumps and outlets at their typical flows.</summary>
    public void SetCold()
    {
        if (!live.IsUpToDate)
        {
            live.Trace();
        }

        circuit.Elevation.CopyTo(state.Head, 0);
        SetFixedHeads();
        state.Leaks?.Start(graph);
        state.Outlets.Start(graph);
        state.DrivenDemands?.Start(graph);
        for (int edge = 0; edge < topology.EdgeCount; edge++)
        {
            ResetEdge(edge);
        }

        ResetLines();
    }

    /// <summary>Starts from the last solution, apart from what the caller has changed since.</summary>
    public void SetWarm()
    {
        SetFixedHeads();
        if (live.IsUpToDate)
        {
            return;
        }

        bool[] wasLive = [.. live.EdgeIsLive];
        live.Trace();
        for (int edge = 0; edge < topology.EdgeCount; edge++)
        {
            bool staysLive = wasLive[edge] && live.EdgeIsLive[edge];

            // A closed link that does not regulate starts open again. The caller may have made the link two-way since
            // the last solve. A solve never switches such a link, so it would stay closed.
            bool keepsStatus = state.Status[edge] == LinkStatus.Open || circuit.RegulationOf(edge) != Regulation.None;
            if (!staysLive || !keepsStatus)
            {
                ResetEdge(edge);
            }
        }
    }

    private void SetFixedHeads()
    {
        double[] fixedHead = circuit.FixedHead;
        double[] head = state.Head;
        for (int node = 0; node < fixedHead.Length; node++)
        {
            bool hasFixedHead = !double.IsNaN(fixedHead[node]);
            if (hasFixedHead)
            {
                head[node] = fixedHead[node];
            }
        }
    }

    /// <summary>
    /// A pressure-reducing valve starts active, and every other edge open. Only a pump starts with a flow.
    /// </summary>
    private void ResetEdge(int edge)
    {
        state.Status[edge] = LinkStatus.Open;
        state.Flow[edge] = 0;
        if (circuit.PumpOrValve[edge] is not { } link)
        {
            return;
        }

        if (link.Regulation == Regulation.DownstreamHead)
        {
            state.Status[edge] = LinkStatus.Active;
        }

        // A pump is told by its negative loss at zero flow.
        bool addsHead = live.EdgeIsLive[edge] && link.Law.Loss(0, out _) < 0;
        if (addsHead)
        {
            state.Flow[edge] = link.Law.TypicalFlow;
        }
    }

    private void ResetLines()
    {
        lines.Reset();
        for (int line = 0; line < topology.LineCount; line++)
        {
            int farEnd = topology.FarEndOf(line);
            ref LinePort port = ref state.Ports[line];
            port.HeadFrom = state.Head[topology.InletOf(line)];
            port.HeadTo = farEnd == Line.DeadEnd ? 0 : state.Head[farEnd];
        }
    }
}
