namespace NetSim.Transient;

/// <summary>
/// Lets a fixed inflow that is shut in stop, as the pump behind it would. The joint keeps its fixed inflow, and this
/// part takes back the share that the supply cannot deliver at the joint's head. So <c>Flow</c> is the flow held back.
/// </summary>
internal sealed class StoppingInflow(int joint, double steadyHead) : LumpedPart(joint, Outside)
{
    /// <summary>
    /// The inflow is delivered in full up to this far above its steady head, m. Few irrigation pumps have a shut-off
    /// head so far above their duty, so the assumption errs towards a high peak.
    /// </summary>
    public const double FullFlowRise = 100;

    /// <summary>The inflow falls linearly to nothing at this far above its steady head, m.</summary>
    public const double ShutOffRise = 110;

    /// <summary>When the inflow was first held back, s, or null if it never was.</summary>
    public double? HeldBackAt { get; private set; }

    public override void BeginStep(double time, double timeStep, Joint[] joints)
    {
        // An event may change the inflow from step to step.
        MinFlow = 0;
        MaxFlow = Math.Max(-joints[From].Demand, 0);
    }

    public override void EndStep(double time, double timeStep, Joint[] joints)
    {
        if (Flow > 0)
        {
            HeldBackAt ??= time;
        }
    }

    protected override double Loss(double flow, out double slope)
    {
        slope = (ShutOffRise - FullFlowRise) / MaxFlow;
        return steadyHead + FullFlowRise + (slope * flow);
    }
}
