using NetSim.Hydraulics;

namespace NetSim.Analysis;

/// <summary>
/// Finds pumps that deliver nothing or run off their curves. A pump that is switched off gets no finding, and neither
/// does a pump whose irrigators the shift has shut.
/// </summary>
internal sealed class PumpFindings(
    ExpandedState state,
    Connections connections,
    StillWater stillWater,
    FindingList findings
)
{
    private readonly ExpandedNetwork network = state.Expanded;

    public void Check(PumpDuty duty)
    {
        if (duty.Pump.Mode == LinkMode.Closed || duty.Pump.Speed == 0)
        {
            return;
        }

        if (duty.IsRunning && duty.Flow >= Thresholds.NoFlow)
        {
            CheckPlaceOnCurve(duty);
        }
        else if (Downstream.IfBlocked(state, connections, duty.Link) is { } downstream)
        {
            CheckBlockedPump(duty, downstream);
        }
        else if (!stillWater.FeedsOnlyDryOutlets(duty.Link))
        {
            CheckStalledPump(duty);
        }
    }

    /// <summary>Whether the pump has nothing to do only because its irrigators belong to other shifts.</summary>
    private static bool WaitsForItsShift(Downstream downstream) =>
        downstream.FullTanks.Count == 0 && downstream.ShutIrrigators.Exists(irrigator => !irrigator.Closed);

    private void CheckBlockedPump(PumpDuty duty, Downstream downstream)
    {
        if (WaitsForItsShift(downstream))
        {
            return;
        }

        string obstacle = "the pipes beyond it lead to no outlet, demand or tank. Look for a missing pipe.";
        string cause = "dead end";
        if (downstream.FullTanks is [Tank tank, ..])
        {
            obstacle = $"tank {tank.Id} is full. A control on the tank's level would stop the pump.";
            cause = "full tank";
        }
        else if (downstream.Barrier is int barrier)
        {
            obstacle = connections.IsShut(barrier)
                ? $"{connections.NameOf(barrier)} is closed. Open the way, or close the pump too."
                : $"{connections.NameOf(barrier)} faces the other way. Check its 'from' and 'to'.";
            cause = "barred";
        }
        else if (downstream.ShutIrrigators is [Irrigator irrigator, ..])
        {
            obstacle = $"{irrigator.Id} is closed. Open it, or close the pump too.";
            cause = "barred";
        }

        Warn(duty, cause, magnitude: 0, $"delivers nothing, because it has nowhere to pump: {obstacle}");
    }

    /// <summary>
    /// Warns of a pump that has somewhere to pump, and cannot. Where an end of the pump is isolated, the finding on the
    /// isolated part gives the cause.
    /// </summary>
    private void CheckStalledPump(PumpDuty duty)
    {
        ExpandedEdge edge = network.Edges[duty.Link];
        double lift = state.Solution.Head(edge.To) - state.Solution.Head(edge.From);
        if (double.IsNaN(lift))
        {
            return;
        }

        if (network.NamedNodes[edge.From] is Tank tank && tank.Level <= tank.MinLevel)
        {
            Warn(duty, "empty tank", magnitude: 0, $"delivers nothing: tank {tank.Id} is empty.");
        }
        else if (duty.IsRunning)
        {
            Warn(duty, "shutoff", duty.Head, $"runs at its shutoff head of {findings.Head(duty.Head)} with no flow.");
        }
        else if (duty.Pump.Power is not null)
        {
            const string Trouble = "delivers nothing: no water can reach it, or pass the valves beyond it.";
            Warn(duty, "no flow", magnitude: 0, Trouble);
        }
        else if (connections.LetsWaterLeave(duty.Link, edge.From))
        {
            double shutoffHead = -edge.Loss(0, out _);
            string trouble =
                $"delivers nothing: it faces {findings.Head(lift)}, "
                + $"and its shutoff head is {findings.Head(shutoffHead)}.";
            Warn(duty, "lift too high", lift - shutoffHead, trouble);
        }
    }

    private void CheckPlaceOnCurve(PumpDuty duty)
    {
        Pump pump = duty.Pump;
        if (pump.Curve.IsEmpty)
        {
            return;
        }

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
        double distanceFromCurve = Math.Max(leastFlow - duty.Flow, duty.Flow - mostFlow);
        if (distanceFromCurve > Thresholds.NoFlow && !FeedsOnlyLeaks(duty))
        {
            string cause = duty.Flow < leastFlow ? "too little flow" : "too much flow";
            string trouble =
                $"runs off its curve, at {findings.Flow(duty.Flow)}: "
                + $"the curve holds from {findings.Flow(leastFlow)} to {findings.Flow(mostFlow)}. "
                + $"Its head of {findings.Head(duty.Head)} is extrapolated.";
            Warn(duty, cause, distanceFromCurve / mostFlow, trouble);
        }
    }

    /// <summary>A pump that waits for its shift still has some flow if the pipes beyond it leak.</summary>
    private bool FeedsOnlyLeaks(PumpDuty duty) =>
        Downstream.IfBlocked(state, connections, duty.Link) is { } downstream && WaitsForItsShift(downstream);

    private void Warn(PumpDuty duty, string cause, double magnitude, string trouble) =>
        findings.Warn("pump-off-curve", cause, duty.Pump.Id, magnitude, $"Pump {duty.Pump.Id} {trouble}");
}
