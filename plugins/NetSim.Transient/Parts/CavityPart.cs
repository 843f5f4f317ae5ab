namespace NetSim.Transient;

/// <summary>
/// Vapour at a clustered joint. It holds the joint at the vapour head for as long as it has any volume. Its flow is
/// the water that fills it, and is negative while it grows.
/// </summary>
internal sealed class CavityPart(int joint, double vapourHead) : LumpedPart(joint, Outside)
{
    /// <summary>A cavity takes whatever flow holds the head, so its steps are not limited.</summary>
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
