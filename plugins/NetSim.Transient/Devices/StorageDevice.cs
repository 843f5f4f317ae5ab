namespace NetSim.Transient;

/// <summary>
/// A vessel or a tank that holds water behind a connecting pipe. Over each step, its volume changes by the mean of the
/// flows at the start and at the end of that step, times the step.
/// </summary>
internal abstract class StorageDevice : DevicePart
{
    /// <summary>A smaller flow counts as zero when the swings of the water are counted, m³/s.</summary>
    private const double StillFlow = 1e-6;

    // Both are shares of the largest flow so far. A flow must exceed the first before its direction counts towards a
    // reversal, and must exceed the second for the water to count as moving.
    private const double DirectionShare = 0.1;
    private const double MovingShare = 0.05;

    // The r of the connection's loss r·Q², for each direction.
    private readonly double inflowResistance;
    private readonly double outflowResistance;

    private double timeStep;

    /// <summary>The water after the first half of this step, which runs at the flow of the last step, m³.</summary>
    private double waterAtHalfStep;
    private double peakFlow;

    /// <summary>
    /// The sign of the last flow that was large enough to set a direction, or zero until there has been one.
    /// </summary>
    private int direction;
    private int reversals;

    protected StorageDevice(Device device, int joint)
        : base(device, joint)
    {
        if (device.Values.TryGetValue("diameter", out double diameter))
        {
            inflowResistance = Resistance(Value("inflow_loss", 1), diameter);
            outflowResistance = Resistance(Value("outflow_loss", 1), diameter);
        }
    }

    /// <summary>When the device first ran out of water, s, or null if it has not.</summary>
    public double? EmptiedAt { get; private set; }

    /// <summary>
    /// Whether the water is still in its first swing out of the device and back: it is moving, and has reversed fewer
    /// than two times. A one-way tank, whose MaxFlow is zero, does not swing.
    /// </summary>
    public bool IsInFirstSwing => reversals < 2 && MaxFlow > 0 && FlowExceeds(MovingShare);

    /// <summary>The water in the device, m³.</summary>
    protected double WaterVolume { get; set; }

    public override void BeginStep(double time, double timeStep, Joint[] joints)
    {
        this.timeStep = timeStep;

        // Half a step at the last flow could take more water than a device that has just emptied still holds, so the
        // volume is bounded at zero.
        waterAtHalfStep = Math.Max(WaterVolume + (0.5 * timeStep * Flow), 0);

        // The new flow runs for the rest of this step and half of the next, and the water must last that long.
        MinFlow = -waterAtHalfStep / timeStep;
    }

    public override void EndStep(double time, double timeStep, Joint[] joints)
    {
        WaterVolume = WaterAtEndOfStep(Flow);
        CountReversals();
        if (Flow < 0 && Flow <= MinFlow)
        {
            EmptiedAt ??= time;
        }
    }

    /// <summary>The head inside the device when it holds this much water, and its derivative with the volume.</summary>
    protected abstract double HeadAt(double waterVolume, out double headPerVolume);

    protected override double Loss(double flow, out double slope)
    {
        double headInside = HeadAt(WaterAtEndOfStep(flow), out double headPerVolume);
        double connectionLoss = SquareLoss(flow > 0 ? inflowResistance : outflowResistance, flow, out slope);
        slope += 0.5 * timeStep * headPerVolume;
        return headInside + connectionLoss;
    }

    private double WaterAtEndOfStep(double flow) => waterAtHalfStep + (0.5 * timeStep * flow);

    private bool FlowExceeds(double shareOfPeak) => Math.Abs(Flow) > Math.Max(shareOfPeak * peakFlow, StillFlow);

    private void CountReversals()
    {
        peakFlow = Math.Max(peakFlow, Math.Abs(Flow));
        if (!FlowExceeds(DirectionShare) || Math.Sign(Flow) == direction)
        {
            return;
        }

        if (direction != 0)
        {
            reversals++;
        }

        direction = Math.Sign(Flow);
    }
}
