using NetSim.Hydraulics;

namespace NetSim.Looped;

/// <summary>The rules by which one-way links and regulating valves open, close and become active.</summary>
internal static class LinkStates
{
    /// <summary>Margins in m and m³/s that keep rounding from switching a link that is exactly at a boundary.</summary>
    private const double HeadMargin = 1e-7;
    private const double FlowMargin = 1e-10;

    /// <summary>The rounding error of a step in head, as a share of that step.</summary>
    private const double StepRounding = 1e-15;

    /// <summary>An active pressure-sustaining valve that passes less than this is closed, m³/s.</summary>
    private const double LeastSustainedFlow = FlowMargin / 100;

    /// <summary>The state that an edge would take after the step that has just been solved for.</summary>
    public static LinkStatus Next(NewtonGraph graph, GroupTies ties, int edge)
    {
        LinkStatus status = graph.State.Status[edge];
        double flow = graph.Step.NextFlow[edge];
        double upstreamHead = graph.NextHead(graph.Topology.From[edge]);
        double downstreamHead = graph.NextHead(graph.Topology.To[edge]);
        if (status == LinkStatus.Closed)
        {
            // A pump inside a tied group can put some of its nodes far from the tie's head. Those nodes are still as
            // short of water, or as overfull, as the rest of the group.
            upstreamHead = ties.TieAt(graph.Topology.From[edge])?.Head ?? upstreamHead;
            downstreamHead = ties.TieAt(graph.Topology.To[edge])?.Head ?? downstreamHead;
        }

        double openLoss = graph.Laws.Loss[edge] + (graph.Laws.LossSlope[edge] * (flow - graph.State.Flow[edge]));

        // The head that the link takes beyond what it would lose if it stood open.
        double throttledHead = upstreamHead - downstreamHead - openLoss;
        double flowRounding = FlowRounding(graph, edge);
        if (IsClosedAgainstBackflow(graph.Circuit.Passage[edge], status, throttledHead, flow, flowRounding))
        {
            return LinkStatus.Closed;
        }

        if (graph.Circuit.PumpOrValve[edge] is not { } link)
        {
            return LinkStatus.Open;
        }

        return link.Regulation switch
        {
            Regulation.DownstreamHead => OfPressureValve(status, throttledHead, leeway: link.Setting - downstreamHead),

            // With no flow, a sustaining valve would hold up a pressure that nothing supplies.
            Regulation.UpstreamHead when status == LinkStatus.Active && flow < LeastSustainedFlow => LinkStatus.Closed,
            Regulation.UpstreamHead => OfPressureValve(status, throttledHead, leeway: upstreamHead - link.Setting),
            Regulation.Flow => OfFlowValve(status, throttledHead, flow, link.Setting),
            _ => LinkStatus.Open,
        };
    }

    /// <summary>
    /// The rounding error in an edge's flow after the step, m³/s. The flow comes from the difference of two steps in
    /// head. It matters where a loss-free valve opens on to dry nodes, whose heads then rise by kilometres.
    /// </summary>
    private static double FlowRounding(NewtonGraph graph, int edge)
    {
        double upstreamStep = Math.Abs(graph.Step.HeadStep[graph.Topology.From[edge]]);
        double downstreamStep = Math.Abs(graph.Step.HeadStep[graph.Topology.To[edge]]);
        return StepRounding * (upstreamStep + downstreamStep) / graph.Laws.LossSlope[edge];
    }

    /// <summary>
    /// A one-way link closes when its flow turns back, and stays closed until the heads push it open.
    /// </summary>
    private static bool IsClosedAgainstBackflow(
        Passage passage,
        LinkStatus status,
        double throttledHead,
        double flow,
        double flowRounding
    )
    {
        if (passage == Passage.Both)
        {
            return false;
        }

        double direction = passage == Passage.Backward ? -1 : 1;
        if (status == LinkStatus.Closed)
        {
            return direction * throttledHead <= HeadMargin;
        }

        return direction * flow < -(FlowMargin + flowRounding);
    }

    /// <param name="status">The valve's state in the step.</param>
    /// <param name="throttledHead">The head that the valve takes beyond its open loss, m.</param>
    /// <param name="leeway">
    /// How far the regulated head is from making the valve throttle, m: under the setting of a reducing valve, or over
    /// the setting of a sustaining valve.
    /// </param>
    private static LinkStatus OfPressureValve(LinkStatus status, double throttledHead, double leeway)
    {
        if (status == LinkStatus.Active)
        {
            // A valve cannot lose less than it does when fully open.
            return throttledHead < -HeadMargin ? LinkStatus.Open : LinkStatus.Active;
        }

        if (status == LinkStatus.Open)
        {
            return leeway < -HeadMargin ? LinkStatus.Active : LinkStatus.Open;
        }

        if (leeway <= HeadMargin)
        {
            return LinkStatus.Closed;
        }

        // A closed valve that opens must regulate at once if the head across it is enough to push the regulated head
        // past the setting.
        return throttledHead > leeway ? LinkStatus.Active : LinkStatus.Open;
    }

    /// <summary>A flow valve becomes active above its setting, and stays so while it has head to throttle.</summary>
    private static LinkStatus OfFlowValve(LinkStatus status, double throttledHead, double flow, double setting)
    {
        if (status == LinkStatus.Active)
        {
            return throttledHead >= -HeadMargin ? LinkStatus.Active : LinkStatus.Open;
        }

        return flow > setting + FlowMargin ? LinkStatus.Active : LinkStatus.Open;
    }
}
