using NetSim.Hydraulics;

namespace NetSim.Analysis;

/// <summary>
/// Says why a pump or a one-way valve that faces the right way passes no water to the outlets beyond it.
/// </summary>
internal sealed class FeederReach(ExpandedState state, Connections connections, FindingList findings)
{
    /// <summary>A sentence or two for a finding. The link's first node must have water.</summary>
    public string Explain(int feeder)
    {
        ExpandedEdge edge = state.Expanded.Edges[feeder];
        string name = connections.NameOf(feeder);
        double headBefore = state.Solution.Head(edge.From);
        switch (edge.Element)
        {
            case Pump { Power: not null }:
                return $"Too little water can flow beyond {name} for its constant power, so it has stalled. "
                    + AdviceOnValves(edge.To);

            case Pump:
                double shutoffHead = -edge.Loss(0, out _);
                return $"At its shutoff head of {findings.Head(shutoffHead)}, {name} lifts the water only to "
                    + $"level {findings.Head(headBefore + shutoffHead)}, and so delivers nothing.";

            case PressureReducingValve valve when edge.PumpOrValve!.Setting < headBefore:
                return $"The setting of {name}, {findings.Pressure(valve.Pressure)}, lets the water rise only to "
                    + $"level {findings.Head(edge.PumpOrValve.Setting)}. Raise the setting.";

            case PressureSustainingValve valve when headBefore <= edge.PumpOrValve!.Setting:
                return $"The pressure before {name} is {findings.Pressure(state.Pressure(edge.From))}, "
                    + $"short of the {findings.Pressure(valve.Pressure)} at which it opens.";

            default:
                return $"The water before {name} rises only to level {findings.Head(headBefore)}, "
                    + "which is too low for the outlets.";
        }
    }

    /// <summary>Points to the control valves, if there are any, that water from a node would come to.</summary>
    private string AdviceOnValves(int node)
    {
        string[] valves =
        [
            .. connections
                .Walk(node, connections.LetsWaterLeave)
                .SelectMany(connections.LinksAt)
                .Where(link => state.Expanded.Edges[link].PumpOrValve is { Regulation: not Regulation.None })
                .Distinct()
                .Select(connections.NameOf),
        ];
        return valves.Length > 0 ? $"Check the setting of {Words.Some(valves)}." : "Give the pump a curve.";
    }
}
