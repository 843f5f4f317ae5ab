namespace NetSim.Transient;

/// <summary>
/// A cavity of vapour at a joint that is solved in a <c>Cluster</c>. While the cavity has any volume, it holds the
/// joint at the vapour head. <c>Flow</c> is the water that fills the cavity, and is negative while the cavity grows.
/// </summary>
internal sealed class CavityPart(int joint, double vapourHead) : LumpedPart(joint, Outside)
{
    /// <summary>
    /// A cavity takes whatever flow keeps the joint at the vapour head. This huge scale lifts the limit on how much one
    /// iteration may change the flow.
    /// </summary>
    protected override double FlowScale => 1e9;

    public override void BeginStep(double time, double timeStep, Joint[] joints)
    {
        // The most flow is the flow that fills the cavity in this step. It is zero where there is no cavity.
        MaxFlow = joints[From].CavityVolume / timeStep;
        Flow = MaxFlow;
    }

    public override void EndStep(double time, double timeStep, Joint[] joints)
    {
        ref Joint joint = ref joints[From];
        bool hasCollapsed = Flow >= MaxFlow;
        joint.CavityVolume = hasCollapsed ? 0 : joint.CavityVolume - (Flow * timeStep);
        joint.LargestCavity = Math.Max(joint.LargestCavity, joint.CavityVolume);
    }

    protected override double Loss(double flow, out double slope)
    {
        slope = LeastSlope;
        return vapourHead + (slope * flow);
    }
}
