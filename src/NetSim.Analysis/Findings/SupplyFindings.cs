using NetSim.Hydraulics;

namespace NetSim.Analysis;

/// <summary>Finds what no source reaches, and pumps that deliver nothing or run off their curves.</summary>
internal sealed class SupplyFindings(SteadyAnalysis analysis, IReadOnlyList<PumpDuty> pumps, FindingList findings)
{
    private readonly ExpandedState state = analysis.State;

    public void CheckIsolation()
    {
        // The graph is costly to build, so it is asked for only if some node is isolated. An isolated node has a head
        // of NaN.
        if (HasIsolatedNode())
        {
            NetworkGraph graph = state.Expanded.Network.Graph;
            foreach (string[] group in graph.ConnectedGroups(id => double.IsNaN(state.Head(id))))
            {
                WarnOfIsolatedNodes(group);
            }
        }

        foreach (IrrigatorAnalysis irrigator in analysis.Irrigators)
        {
            if (irrigator.IsIsolated)
            {
                string outlets = Words.Count(irrigator.Installed, "outlet");
                findings.Warn(
                    "isolated",
                    irrigator.Id,
                    $"{irrigator.Id} is isolated from every source, and its {outlets} get no water."
                );
            }
        }
    }

    public void CheckPumps()
    {
        foreach (PumpDuty duty in pumps)
        {
            if (!duty.IsRunning)
            {
                CheckStoppedPump(duty);
            }
            else if (duty.Flow < Thresholds.NoFlow)
            {
                WarnOfPump(duty, $"runs at its shutoff head of {findings.Head(duty.Head)} with no flow.");
            }
            else if (!duty.Pump.Curve.IsEmpty)
            {
                CheckPlaceOnCurve(duty);
            }
        }
    }

    private bool HasIsolatedNode()
    {
        for (int node = 0; node < state.Expanded.NamedNodes.Length; node++)
        {
            if (double.IsNaN(state.Pressure(node)))
            {
                return true;
            }
        }

        return false;
    }

    private void WarnOfIsolatedNodes(string[] group)
    {
        findings.Warn(
            "isolated",
            group[0],
            $"No source reaches {Words.Some(group)}, so there is no pressure there. "
                + "Look for a missing pipe, a closed valve, or a one-way link that faces the wrong way."
        );
        foreach (string id in group)
        {
            Node node = state.Expanded.NamedNodes[state.Expanded.Network.Nodes.IndexOf(id)];
            if (node is Junction junction && junction.Demand != 0)
            {
                findings.Warn(
                    "unmet-demand",
                    id,
                    $"The demand of {findings.Flow(junction.Demand)} at {id} is not met: the junction is isolated."
                );
            }
        }
    }

    /// <summary>
    /// Warns of a pump that is switched on but cannot lift the water. A pump that is switched off gets no warning.
    /// </summary>
    private void CheckStoppedPump(PumpDuty duty)
    {
        ExpandedEdge edge = state.Expanded.Edges[duty.Link];
        double lift = state.Solution.Head(edge.To) - state.Solution.Head(edge.From);
        bool bothEndsAreSupplied = !double.IsNaN(lift);
        if (edge.Passage != Passage.None && bothEndsAreSupplied)
        {
            double shutoffHead = -edge.Loss(0, out _);
            WarnOfPump(
                duty,
                $"delivers nothing: it faces {findings.Head(lift)}, "
                    + $"and its shutoff head is {findings.Head(shutoffHead)}."
            );
        }
    }

    private void CheckPlaceOnCurve(PumpDuty duty)
    {
        Pump pump = duty.Pump;
        double leastFlow = pump.Curve[0].X;
        double mostFlow = pump.Curve[^1].X;
        if (pump.Curve.Length == 1)
        {
            // A curve of one point is known only near that point.
            leastFlow *= 0.5;
            mostFlow *= 1.5;
        }

        leastFlow *= pump.Speed;
        mostFlow *= pump.Speed;
        if (duty.Flow < leastFlow - Thresholds.NoFlow || duty.Flow > mostFlow + Thresholds.NoFlow)
        {
            WarnOfPump(
                duty,
                $"runs off its curve, at {findings.Flow(duty.Flow)}: "
                    + $"the curve holds from {findings.Flow(leastFlow)} to {findings.Flow(mostFlow)}. "
                    + $"Its head of {findings.Head(duty.Head)} is extrapolated."
            );
        }
    }

    private void WarnOfPump(PumpDuty duty, string trouble) =>
        findings.Warn("pump-off-curve", duty.Pump.Id, $"Pump {duty.Pump.Id} {trouble}");
}
