using NetSim.Hydraulics;

namespace NetSim.Looped;

/// <summary>The state that each one-way link and regulating valve would take after the step just solved for.</summary>
internal static class LinkStates
{
    /// <summary>Margins that keep rounding from switching a link that is exactly at a boundary.</summary>
    private const double HeadMargin = 1e-7;
    private const double FlowMargin = 1e-10;

    public static LinkStatus Initial(Iterate iterate, int edge) =>
        iterate.RegulationOf(edge) == Regulation.DownstreamHead ? LinkStatus.Active : LinkStatus.Open;

    public static LinkStatus Next(Iterate iterate, int edge)
    {
        (LinkStatus status, Passage passage, double flow) = (
            iterate.Status[edge],
            iterate.Circuit.Passage[edge],
            iterate.NextFlow[edge]
        );
        (double before, double after) = (iterate.NextHead(iterate.From[edge]), iterate.NextHead(iterate.To[edge]));
        double direction = passage == Passage.Backward ? -1 : 1,
            loss = iterate.LossAt(edge, flow),
            spare = before - after - loss;
        if (
            passage != Passage.Both
            && (status == LinkStatus.Closed ? direction * spare <= HeadMargin : direction * flow < -FlowMargin)
        )
        {
            return LinkStatus.Closed;
        }

        double setting = iterate.Circuit.PumpOrValve[edge]?.Setting ?? 0;
        return iterate.RegulationOf(edge) switch
        {
            Regulation.DownstreamHead => PressureValve(status, spare, room: setting - after),

            // With no flow it would hold up a pressure that nothing supplies.
            Regulation.UpstreamHead when status == LinkStatus.Active && flow < FlowMargin / 100 => LinkStatus.Closed,
            Regulation.UpstreamHead => PressureValve(status, spare, room: before - setting),
            Regulation.Flow when (status == LinkStatus.Active ? spare >= -HeadMargin : flow > setting + FlowMargin) =>
                LinkStatus.Active,
            _ => LinkStatus.Open,
        };
    }

    /// <param name="status">Its state in the step.</param>
    /// <param name="spare">The head that it takes beyond its open loss.</param>
    /// <param name="room">How far the head that it guards is on the safe side of its setting.</param>
    private static LinkStatus PressureValve(LinkStatus status, double spare, double room) =>
        status switch
        {
            LinkStatus.Active => spare < -HeadMargin ? LinkStatus.Open : LinkStatus.Active,
            LinkStatus.Open => room < -HeadMargin ? LinkStatus.Active : LinkStatus.Open,
            _ => room <= HeadMargin ? LinkStatus.Closed
            : spare > room ? LinkStatus.Active
            : LinkStatus.Open,
        };
}
