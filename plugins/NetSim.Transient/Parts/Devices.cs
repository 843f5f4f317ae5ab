using NetSim.Hydraulics;

namespace NetSim.Transient;

/// <summary>A device on a junction. Its flow is the water that leaves the pipe for it.</summary>
internal abstract class DevicePart(Device device, int joint) : Part(joint, -1)
{
    public Device Device => device;

    /// <summary>Of air, or NaN.</summary>
    public virtual double AirVolume => double.NaN;

    /// <summary>Of the water above the pipe, or NaN.</summary>
    public virtual double WaterLevel => double.NaN;

    public double EmptiedAt { get; protected set; } = double.NaN;

    /// <summary>The water lost from the network, m³.</summary>
    public double Spilled { get; protected set; }

    /// <param name="device">One that stands on a node.</param>
    /// <param name="index">Its joint.</param>
    /// <param name="joint">That joint at the start.</param>
    /// <param name="air">The pressure of the atmosphere, m.</param>
    public static DevicePart Of(Device device, int index, in Joint joint, double air) =>
        device.Kind switch
        {
            "air-vessel" => new AirVessel(device, index, joint, air),
            "relief-valve" => new ReliefValve(device, index, joint.Level),
            "air-valve" => new AirValve(device, index, joint.Level, air),
            "standpipe" or "surge-tank" or "one-way-tank" => new OpenTank(device, index, joint),
            _ => throw new NotSupportedException($"A {device.Kind} has no law."),
        };

    /// <summary>A link's check valve, as a device on that link changes it.</summary>
    public static CheckValve Fitted(Device device, CheckValve check) =>
        device.Kind switch
        {
            "bypass" => check with
            {
                Bypass =
                    check.Bypass
                    + Physics.Orifice(
                        Physics.AreaOf(device.Values["diameter"]),
                        device.Values.GetValueOrDefault("minor_loss", 2.5)
                    ),
            },
            "check-valve" or "two-stage-check-valve" => check with
            {
                Delay = device.Values.GetValueOrDefault("delay"),
                ClosingTime = device.Values.GetValueOrDefault("closing_time"),
            },
            _ => throw new NotSupportedException($"A {device.Kind} has no law."),
        };

    protected double Value(string key, double absent) => device.Values.GetValueOrDefault(key, absent);

    /// <summary>The loss over Q² of the connection, each way.</summary>
    protected (double In, double Out) Connection() =>
        device.Values.TryGetValue("diameter", out double bore)
            ? (Resistance(Value("inflow_loss", 1), bore), Resistance(Value("outflow_loss", 1), bore))
            : (0, 0);
}

/// <summary>Holds water, whose volume follows the mean of the flows at the two ends of a step.</summary>
internal abstract class Store : DevicePart
{
    private readonly (double In, double Out) connection;
    private double step;
    private double carried;
    private double fastest;
    private int way;
    private int turns;

    protected Store(Device device, int joint)
        : base(device, joint) => connection = Connection();

    /// <summary>It is moving, and has not yet both given water and taken it.</summary>
    public bool IsInFirstSwing => turns < 2 && Most > 0 && Math.Abs(Flow) > Math.Max(0.05 * fastest, 1e-6);

    protected double Water { get; set; }

    public override void Begin(double time, double step, Joint[] joints)
    {
        // Once it is empty, half of the last flow would still be owed.
        (this.step, carried) = (step, Math.Max(Water + (0.5 * step * Flow), 0));
        Least = -carried / step;
    }

    public override void End(double time, double step, Joint[] joints)
    {
        (Water, fastest) = (carried + (0.5 * step * Flow), Math.Max(fastest, Math.Abs(Flow)));
        (turns, way) =
            Math.Abs(Flow) > Math.Max(0.1 * fastest, 1e-6) && Math.Sign(Flow) != way
                ? (turns + Math.Abs(way), Math.Sign(Flow))
                : (turns, way);
        EmptiedAt = double.IsNaN(EmptiedAt) && Flow <= Least && Flow < 0 ? time : EmptiedAt;
    }

    protected abstract double HeadAt(double water, out double perVolume);

    protected override double Loss(double flow, out double slope)
    {
        double head =
            HeadAt(carried + (0.5 * step * flow), out double perVolume)
            + Square(flow > 0 ? connection.In : connection.Out, flow, out slope);
        slope += 0.5 * step * perVolume;
        return head;
    }
}

internal sealed class AirVessel : Store
{
    private readonly double volume;
    private readonly double floor;
    private readonly double perDepth;
    private readonly double exponent;
    private readonly double charge;

    public AirVessel(Device device, int index, in Joint joint, double air)
        : base(device, index)
    {
        (volume, exponent) = (Value("volume", 0), Value("polytropic", 1.2));
        (Water, floor, perDepth) = (volume - Value("air", 0), joint.Level - air, Value("height", 0) / volume);
        charge = Math.Max(joint.Head - floor - (perDepth * Water), 1e-3) * Math.Pow(volume - Water, exponent);
    }

    public override double AirVolume => volume - Water;

    public override void Begin(double time, double step, Joint[] joints)
    {
        base.Begin(time, step, joints);
        Most = Math.Max((1.9 * AirVolume / step) - Flow, 0);
    }

    protected override double HeadAt(double water, out double perVolume)
    {
        double air = Math.Max(volume - water, 1e-6 * volume),
            pressure = charge / Math.Pow(air, exponent);
        perVolume = perDepth + (exponent * pressure / air);
        return floor + (perDepth * water) + pressure;
    }
}

/// <summary>A standpipe or a surge tank, which starts at the head of its node; or a one-way tank, which only feeds the pipe.</summary>
internal sealed class OpenTank : Store
{
    private readonly double floor;
    private readonly double area;
    private readonly double brim;

    public OpenTank(Device device, int index, in Joint joint)
        : base(device, index)
    {
        (floor, area, brim) = (joint.Level, Value("area", 0), Value("height", double.PositiveInfinity));
        (Water, Most) = (
            area * Math.Clamp(Value("level", joint.Head - floor), 0, brim),
            device.Kind == "one-way-tank" ? 0 : double.PositiveInfinity
        );
    }

    public override double WaterLevel => Water / area;

    public override void End(double time, double step, Joint[] joints)
    {
        base.End(time, step, joints);
        (Spilled, Water) = (Spilled + Math.Max(Water - (area * brim), 0), Math.Min(Water, area * brim));
    }

    protected override double HeadAt(double water, out double perVolume)
    {
        perVolume = water < area * brim ? 1 / area : 0;
        return floor + Math.Min(water / area, brim);
    }
}

/// <summary>Opens its delay after the pressure has passed its setting, and then passes what holds the pressure at the one at which it shuts.</summary>
internal sealed class ReliefValve : DevicePart
{
    private readonly double opens;
    private readonly double closes;
    private readonly double level;
    private readonly double resistance;
    private readonly double delay;
    private double calledAt = double.NaN;

    public ReliefValve(Device device, int joint, double level)
        : base(device, joint)
    {
        (this.level, opens, delay, resistance, Least) = (
            level,
            level + Value("opens_at", 0),
            Value("delay", 0),
            Resistance(Value("minor_loss", 2.8), Value("diameter", 0)),
            0
        );
        closes = level + Value("closes_at", Value("opens_at", 0));
    }

    public override void Begin(double time, double step, Joint[] joints) =>
        Most = delay == 0 || time - calledAt >= delay ? double.PositiveInfinity : 0;

    public override void End(double time, double step, Joint[] joints)
    {
        calledAt =
            Flow > 0 || joints[From].Head > opens
                ? double.IsNaN(calledAt)
                    ? time
                    : calledAt
                : Most > 0
                    ? double.NaN
                    : calledAt;
        Spilled += Flow * step;
    }

    protected override double Loss(double flow, out double slope)
    {
        (double held, double wideOpen) = (
            double.IsNaN(calledAt) ? opens : closes,
            level + Square(resistance, flow, out slope)
        );
        slope = wideOpen > held ? slope : 1e-7;
        return Math.Max(wideOpen, held + (1e-7 * flow));
    }
}

/// <summary>Lets air in under the atmosphere's pressure and out above it, each through a nozzle of its own. The pocket stays at its temperature.</summary>
internal sealed class AirValve : DevicePart
{
    private const double Discharge = 0.6;

    /// <summary>√(RT) of air at 20 °C, m/s.</summary>
    private const double Sound = 290;

    private readonly double floor;
    private readonly double air;
    private readonly double inflow;
    private readonly double outflow;
    private double pocket;

    /// <summary>The air in the pocket, as its volume at the atmosphere's pressure.</summary>
    private double free;
    private double step;

    public AirValve(Device device, int joint, double level, double air)
        : base(device, joint)
    {
        (floor, this.air, inflow) = (level - air, air, Discharge * Sound * Physics.AreaOf(Value("inflow_diameter", 0)));
        outflow = Discharge * Sound * Physics.AreaOf(Value("outflow_diameter", Value("inflow_diameter", 0)));
    }

    public override double AirVolume => pocket;

    public override void Begin(double time, double step, Joint[] joints) => (this.step, Most) = (step, pocket / step);

    public override void End(double time, double step, Joint[] joints)
    {
        pocket = Flow >= Most ? 0 : pocket - (Flow * step);
        free = pocket * Math.Max(joints[From].Head - floor, 0) / air;
    }

    protected override double Loss(double flow, out double slope)
    {
        double volume = Math.Max(pocket - (flow * step), 0),
            ratio = PressureOf(volume),
            nudge = 1e-6 * (volume + (1e-3 * inflow * step));
        slope = air * (ratio - PressureOf(volume + nudge)) / nudge * step;
        return floor + (air * ratio);
    }

    /// <summary>Isentropic flow through a nozzle for a ratio of pressures under 1, choked below 0.528.</summary>
    private static double Nozzle(double ratio) =>
        Math.Max(ratio, 0.528) is var limited
            ? Math.Sqrt(7 * Math.Max(Math.Pow(limited, 10.0 / 7) - Math.Pow(limited, 12.0 / 7), 0))
            : 0;

    /// <summary>Over the atmosphere's, with the pocket at this volume at the end of the step.</summary>
    private double PressureOf(double volume)
    {
        (double low, double high) = volume >= free ? (0.0, 1.0) : (1, 500);
        for (int halving = 0; halving < 56 && volume != free; halving++)
        {
            double ratio = (low + high) / 2,
                held = free + (step * (ratio < 1 ? inflow * Nozzle(ratio) : -outflow * ratio * Nozzle(1 / ratio)));
            (low, high) = ratio * volume < held ? (ratio, high) : (low, ratio);
        }

        return high;
    }
}
