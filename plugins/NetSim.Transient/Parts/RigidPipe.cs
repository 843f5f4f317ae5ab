using NetSim.Hydraulics;

namespace NetSim.Transient;

/// <summary>
/// A pipe that is too short for the grid, or has too much friction for it, as a rigid column of water. The pipe's
/// elasticity is added to the <c>Storage</c> of the joints at its ends.
/// </summary>
internal sealed class RigidPipe(int from, int to, Reach reach) : LumpedLink(from, to)
{
    /// <summary>The head that changes the flow by 1 m³/s within one step, s/m².</summary>
    private double inertia;
    private double lastFlow;

    public override void BeginStep(double time, double timeStep, Joint[] joints)
    {
        base.BeginStep(time, timeStep, joints);
        inertia = Physics.Inertance(reach.Length, reach.Area) / timeStep;
        lastFlow = Flow;
    }

    protected override double OwnLoss(double flow, out double slope)
    {
        double friction = reach.Loss(flow, out slope);
        slope += inertia;
        return friction + (inertia * (flow - lastFlow));
    }
}
