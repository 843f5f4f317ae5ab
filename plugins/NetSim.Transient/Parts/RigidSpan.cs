namespace NetSim.Transient;

/// <summary>A span of an irrigator that is not on the wave grid, as a rigid column of water.</summary>
/// <param name="from">The joint at its start.</param>
/// <param name="to">The joint at its end.</param>
/// <param name="friction">Its loss.</param>
/// <param name="fixedLoss">The part of the steady fall in head that the friction does not account for, m.</param>
/// <param name="inertia">The head that changes the flow by 1 m³/s within one step, s/m².</param>
internal sealed class RigidSpan(int from, int to, FrictionFit friction, double fixedLoss, double inertia)
    : LumpedPart(from, to)
{
    private double lastFlow;

    public override void BeginStep(double time, double timeStep, Joint[] joints) => lastFlow = Flow;

    protected override double Loss(double flow, out double slope)
    {
        double loss = friction.Loss(flow, out slope);
        slope += inertia;
        return fixedLoss + loss + (inertia * (flow - lastFlow));
    }
}
