namespace NetSim.Transient;

/// <summary>The valve at one end of a block or a lateral, which an event moves. Wide open, it loses nothing.</summary>
internal sealed class IrrigatorValve(IrrigatorEnd end, int innerJoint, EventSchedule schedule)
    : LumpedLink(end.Node, innerJoint)
{
    /// <summary>The valve counts as shut below this opening.</summary>
    private const double LeastOpening = 1e-6;

    /// <summary>The r of the valve's loss r·Q².</summary>
    private double resistance;

    public override void BeginStep(double time, double timeStep, Joint[] joints)
    {
        base.BeginStep(time, timeStep, joints);
        double opening = schedule.At(time);

        // With the valve's loss, the resistance of the whole irrigator grows as 1/opening².
        resistance = end.WholeResistance * ((1 / (opening * opening)) - 1);
        if (opening < LeastOpening)
        {
            Shut();
        }
    }

    protected override double OwnLoss(double flow, out double slope) => SquareLoss(resistance, flow, out slope);
}
