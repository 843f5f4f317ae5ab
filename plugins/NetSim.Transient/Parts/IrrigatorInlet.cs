namespace NetSim.Transient;

/// <summary>
/// The way into a <see cref="LumpedIrrigator"/>: the irrigator's valve, and a rigid column of water with the friction
/// and inertia of its pipes. A rigid column alone would answer a sudden change of flow with an unbounded head, whereas
/// a real irrigator answers with a wave in its first pipe. So the impedance of that pipe is put in parallel with the
/// column.
/// </summary>
internal sealed class IrrigatorInlet(IrrigatorFeed feed, int innerJoint) : LumpedLink(feed.Node, innerJoint)
{
    /// <summary>The valve counts as shut below this opening.</summary>
    private const double LeastOpening = 1e-6;

    /// <summary>The head that changes the flow by 1 m³/s within one step, s/m².</summary>
    private double inertia;

    /// <summary>The flow of the rigid column, which lags behind the flow at the inlet, m³/s.</summary>
    private double columnFlow = feed.Flow;

    /// <summary>The r of the loss r·Q² in the pipes and the valve together.</summary>
    private double resistance;

    /// <summary>Null for an irrigator that stays open.</summary>
    public EventSchedule? Opening { get; init; }

    public override void BeginStep(double time, double timeStep, Joint[] joints)
    {
        base.BeginStep(time, timeStep, joints);
        double opening = Opening?.At(time) ?? 1;

        // With the valve's loss, the resistance of the whole irrigator grows as 1/opening².
        double valveResistance = feed.WholeResistance * ((1 / (opening * opening)) - 1);
        resistance = feed.Friction + valveResistance;
        inertia = 1 / ((timeStep / feed.Inertance) + (1 / feed.Impedance));
        if (opening < LeastOpening)
        {
            Shut();
        }
    }

    public override void EndStep(double time, double timeStep, Joint[] joints)
    {
        // The column and the impedance are in parallel, so the column takes only its share of the change in flow.
        double shareOfColumn = 1 - (inertia / feed.Impedance);
        columnFlow += (Flow - columnFlow) * shareOfColumn;
    }

    protected override double OwnLoss(double flow, out double slope)
    {
        double friction = SquareLoss(resistance, flow, out slope);
        slope += inertia;
        return feed.HeadOffset + friction + (inertia * (flow - columnFlow));
    }
}
