using NetSim.Hydraulics;

namespace NetSim.Transient;

/// <summary>A pump at its steady speed, on a schedule, or running down on its inertia.</summary>
internal sealed class PumpPart : LumpedLink
{
    private const double UsualRpm = 1450;
    private const double UsualEfficiency = 0.75;

    private readonly PumpCharacteristic characteristic;

    /// <summary>The rated torque over the angular momentum at full speed, 1/s.</summary>
    private readonly double braking;
    private bool isStopped;

    /// <summary>The speed at the end of this step is the second, less the first times the torque then.</summary>
    private double weight;
    private double unbraked;

    public PumpPart(int from, int to, Pump pump, Physics physics, double flow)
        : base(from, to)
    {
        (Pump, Flow, isStopped) = (pump, flow, pump.Mode == LinkMode.Closed || pump.Speed == 0);
        (Speed, characteristic, Rpm) = (
            isStopped ? 0 : pump.Speed,
            new PumpCharacteristic(pump, physics, isStopped ? 0 : flow / pump.Speed),
            pump.Rpm ?? UsualRpm
        );
        double efficiency = PumpLaws.Efficiency(pump with { Speed = 1 }, characteristic.RatedFlow, UsualEfficiency);
        double power = physics.SpecificWeight * characteristic.RatedFlow * characteristic.RatedHead / efficiency,
            spin = Rpm * Math.PI / 30;

        // Thorley's correlations for the pump and for its motor, in kW and thousands of rpm.
        Inertia = pump.Inertia
            ?? (
                (0.03768 * Math.Pow(power / 1000 / Math.Pow(Rpm / 1000, 3), 0.9556))
                + (0.0043 * Math.Pow(power / Rpm, 1.48))
            );
        (braking, LeastSpeed) = (power / (Inertia * spin * spin), Speed);
    }

    public Pump Pump { get; }

    public double Rpm { get; }

    /// <summary>kg·m².</summary>
    public double Inertia { get; }

    public double Trip { get; init; } = double.PositiveInfinity;

    public Schedule? Speeds { get; init; }

    public double Speed { get; private set; }

    public double LeastSpeed { get; private set; }

    /// <summary>What the speed would take to halve against a torque that falls with its square.</summary>
    public double RunDownTime => 1 / braking;

    protected override double Reach => characteristic.RatedFlow / 4;

    public override void Begin(double time, double step, Joint[] joints)
    {
        base.Begin(time, step, joints);
        Speed = time <= Trip ? Speeds?.At(time) ?? Speed : Speed;

        // The mean of the torques at both ends of the step, or that at its end alone for a rotor so light that the mean would ring.
        double slowing = Math.Clamp(time - Trip, 0, step) * braking;
        weight = slowing < 0.5 ? slowing / 2 : slowing;
        (unbraked, isStopped) = (
            Speed - ((slowing - weight) * characteristic.Torque(Speed, Flow)),
            isStopped && Speed <= 0
        );
        if (isStopped)
        {
            Shut();
        }
    }

    public override void End(double time, double step, Joint[] joints)
    {
        Speed = SpeedAt(Flow);
        LeastSpeed = Math.Min(LeastSpeed, Speed);
    }

    protected override double OwnLoss(double flow, out double slope)
    {
        double head = characteristic.Head(SpeedAt(flow), flow),
            nudge = 1e-6 * characteristic.RatedFlow;
        slope = Math.Max((head - characteristic.Head(SpeedAt(flow + nudge), flow + nudge)) / nudge, 0);
        return -head;
    }

    /// <summary>At the end of the step, with this flow then.</summary>
    private double SpeedAt(double flow)
    {
        (double speed, double low, double high) = (Speed, double.NegativeInfinity, double.PositiveInfinity);
        for (int trial = 0; trial < 60 && weight > 0; trial++)
        {
            double torque = characteristic.Torque(speed, flow),
                excess = speed - unbraked + (weight * torque);
            double next =
                speed
                - Math.Clamp(
                    excess / Math.Max(1 + (weight * (characteristic.Torque(speed + 1e-7, flow) - torque) / 1e-7), 1),
                    -0.3,
                    0.3
                );
            if (Math.Abs(next - speed) < 1e-13)
            {
                break;
            }

            (low, high) = excess > 0 ? (low, speed) : (speed, high);
            speed = next > low && next < high ? next : (low + high) / 2;
        }

        return speed;
    }
}
