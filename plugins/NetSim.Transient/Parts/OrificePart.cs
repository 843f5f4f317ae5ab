namespace NetSim.Transient;

/// <summary>
/// The demand or the burst at a joint that is solved in a <c>Cluster</c>, as an orifice that lets water out and none
/// in.
/// </summary>
internal sealed class OrificePart(int joint) : LumpedPart(joint, Outside)
{
    private double elevation;
    private double coefficient;

    protected override double FlowScale => coefficient;

    public override void BeginStep(double time, double timeStep, Joint[] joints)
    {
        elevation = joints[From].Elevation;
        coefficient = joints[From].OrificeCoefficient;
        MinFlow = 0;
        MaxFlow = coefficient > 0 ? double.PositiveInfinity : 0;
    }

    protected override double Loss(double flow, out double slope) =>
        elevation + SquareLoss(1 / (coefficient * coefficient), flow, out slope);
}
