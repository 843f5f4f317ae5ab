using NetSim.Hydraulics;

namespace NetSim.Transient;

/// <summary>
/// A pump's head and torque at any speed and flow, forwards or backwards. They come from the pump's Suter table if it
/// has one. Otherwise the head in normal pumping comes from the pump's own curve, while the torque and the head beyond
/// that curve come from <see cref="RadialPump"/>. A speed is a share of full speed, and a flow is in m³/s.
/// </summary>
internal sealed class PumpCharacteristic
{
    /// <summary>
    /// Without a Suter table, the torque is at least this share of the torque that would give the same water power at
    /// the rated efficiency.
    /// </summary>
    private const double LeastTorqueFactor = 0.9;

    /// <summary>
    /// The pump's own curve is used up to the flow at which its head is zero, but not beyond this many times the rated
    /// flow.
    /// </summary>
    private const double MaxRunOut = 2.5;

    private readonly LinkLaw curve;
    private readonly SuterCurves? suter;

    /// <summary>The flow at full speed beyond which the pump's own curve is not used, m³/s.</summary>
    private readonly double runOutFlow;

    /// <param name="pump">The pump.</param>
    /// <param name="physics">The constants of its network.</param>
    /// <param name="dutyFlow">Its flow at the start, scaled to full speed.</param>
    public PumpCharacteristic(Pump pump, Physics physics, double dutyFlow)
    {
        Pump atFullSpeed = pump with { Speed = 1 };
        curve = PumpLaws.Of(atFullSpeed, physics);
        RatedFlow = CanBeRatedAt(dutyFlow, pump, curve) ? dutyFlow : curve.TypicalFlow;
        RatedHead = -curve.Loss(RatedFlow, out _);
        if (pump.Power is not null)
        {
            // Constant power gives no shutoff head, so such a pump takes the usual curve through its rated point.
            curve = PumpLaws.Of(atFullSpeed with { Power = null, Curve = [new(RatedFlow, RatedHead)] }, physics);
        }

        // FlowAt gives NaN where no single flow has zero head, and MinNumber passes over that.
        runOutFlow = Math.Max(double.MinNumber(curve.FlowAt(0), MaxRunOut * RatedFlow), dutyFlow);
        suter = pump.Suter.IsEmpty ? null : new SuterCurves(pump.Suter);
    }

    public double RatedFlow { get; }

    public double RatedHead { get; }

    /// <summary>The head that the pump adds, m.</summary>
    public double Head(double speed, double flow)
    {
        double flowShare = flow / RatedFlow;
        if (suter is not null)
        {
            return RatedHead * suter.Head(speed, flowShare);
        }

        if (speed <= 0)
        {
            return RatedHead * RadialPump.Head(speed, flowShare);
        }

        // Beyond either end of the pump's own curve, the head changes from that end as the radial pump's does.
        if (flow < 0)
        {
            double beyondShutoff = RadialPump.Head(speed, flowShare) - RadialPump.Head(speed, 0);
            return (RatedHead * beyondShutoff) + HeadOnCurve(speed, 0);
        }

        if (flow <= speed * runOutFlow)
        {
            return HeadOnCurve(speed, flow / speed);
        }

        double beyondRunOut = RadialPump.Head(0, flowShare) - RadialPump.Head(0, speed * runOutFlow / RatedFlow);
        return (RatedHead * beyondRunOut) + HeadOnCurve(speed, runOutFlow);
    }

    /// <summary>The torque that the water puts on the shaft, as a share of the rated torque.</summary>
    public double Torque(double speed, double flow)
    {
        if (suter is not null)
        {
            return suter.Torque(speed, flow / RatedFlow);
        }

        return Math.Max(RadialPump.Torque(speed, flow / RatedFlow), LeastTorque(speed, flow));
    }

    /// <summary>
    /// Whether the steady duty point can serve as the rated point, from which heads and torques are scaled. The pump
    /// must be giving both flow and head. Unless it has a Suter table or a constant power, it must also work near the
    /// middle of its curve.
    /// </summary>
    private static bool CanBeRatedAt(double dutyFlow, Pump pump, LinkLaw curve)
    {
        bool isPumping = dutyFlow > 0 && -curve.Loss(dutyFlow, out _) > 0;
        bool isNearMiddle = dutyFlow / curve.TypicalFlow is > 0.4 and < 1.6;
        return isPumping && (pump.Power is not null || !pump.Suter.IsEmpty || isNearMiddle);
    }

    /// <summary>By the affinity laws, the head goes with the square of the speed.</summary>
    private double HeadOnCurve(double speed, double flowAtFullSpeed) =>
        -speed * speed * curve.Loss(flowAtFullSpeed, out _);

    /// <summary>
    /// A lower bound on the torque, from the power that the water gains. It is needed because a pump with a flat curve
    /// still gives head at flows where the torque of <c>RadialPump</c> has fallen to zero. Where the pump does no work
    /// on the water, there is no bound.
    /// </summary>
    private double LeastTorque(double speed, double flow)
    {
        double head = speed > 0 && flow > 0 ? Head(speed, flow) : 0;
        return head > 0 ? LeastTorqueFactor * head * flow / (RatedHead * RatedFlow * speed) : double.MinValue;
    }
}
