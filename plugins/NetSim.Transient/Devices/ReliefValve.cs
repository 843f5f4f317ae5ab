namespace NetSim.Transient;

/// <summary>
/// A valve that lets water out to the air. It is triggered when the pressure passes 'opens_at', and opens once its
/// delay is over. It then passes whatever flow holds the pressure at 'closes_at', as far as its bore allows. It resets
/// when that flow has stopped.
/// </summary>
internal sealed class ReliefValve : DevicePart
{
    /// <summary>The velocity heads that the open valve loses, unless it gives its own 'minor_loss'.</summary>
    private const double UsualLoss = 2.8;

    private readonly double elevation;
    private readonly double openingHead;
    private readonly double closingHead;
    private readonly double delay;

    /// <summary>The r of the loss r·Q² when the valve is wide open.</summary>
    private readonly double openResistance;

    /// <summary>When the valve was triggered, s, or null while it waits for the pressure to rise.</summary>
    private double? triggeredAt;

    public ReliefValve(Device device, int joint, double elevation)
        : base(device, joint)
    {
        this.elevation = elevation;
        OpeningPressure = Value("opens_at");
        openingHead = elevation + OpeningPressure;
        closingHead = elevation + Value("closes_at", OpeningPressure);
        delay = Value("delay");
        openResistance = Resistance(Value("minor_loss", UsualLoss), Value("diameter"));
        MinFlow = 0;
    }

    /// <summary>The pressure that triggers the valve, m.</summary>
    public double OpeningPressure { get; }

    public override void BeginStep(double time, double timeStep, Joint[] joints)
    {
        // Without a delay the valve is always free to open, so that it acts within the step that triggers it.
        bool delayIsOver = triggeredAt is double triggerTime && time - triggerTime >= delay;
        MaxFlow = delay == 0 || delayIsOver ? double.PositiveInfinity : 0;
    }

    public override void EndStep(double time, double timeStep, Joint[] joints)
    {
        bool wasFreeToOpen = MaxFlow > 0;
        if (Flow > 0 || joints[From].Head > openingHead)
        {
            triggeredAt ??= time;
        }
        else if (wasFreeToOpen)
        {
            // A valve that is still waiting out its delay stays triggered, even if the pressure has fallen again.
            triggeredAt = null;
        }

        SpilledVolume += Flow * timeStep;
    }

    protected override double Loss(double flow, out double slope)
    {
        // The valve holds the head at its setting until the flow is so large that the wide-open valve needs more.
        double heldHead = triggeredAt is null ? openingHead : closingHead;
        double wideOpenHead = elevation + SquareLoss(openResistance, flow, out double wideOpenSlope);
        slope = wideOpenHead > heldHead ? wideOpenSlope : LeastSlope;
        return Math.Max(wideOpenHead, heldHead + (LeastSlope * flow));
    }
}
