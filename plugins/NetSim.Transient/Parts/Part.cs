using NetSim.Hydraulics;

namespace NetSim.Transient;

/// <summary>
/// Anything without a wave of its own: between two joints, or from one joint out of the network, where the far head counts as zero.
/// In one step it has a loss that rises with its flow, and bounds on that flow at which it shuts, fills or empties.
/// </summary>
internal abstract class Part(int from, int to)
{
    /// <summary>A flow of which a step is judged small, m³/s.</summary>
    private const double Trickle = 1e-4;

    public int From => from;

    public int To => to;

    public double Flow { get; set; }

    /// <summary>The flow at the present heads by the tangent, and its growth for each metre across the part.</summary>
    public double Expected { get; protected set; }

    public double PerHead { get; protected set; }

    protected double Least { get; set; } = double.NegativeInfinity;

    protected double Most { get; set; } = double.PositiveInfinity;

    /// <summary>Sets its state for the step that ends at this time.</summary>
    public virtual void Begin(double time, double step, Joint[] joints) { }

    /// <summary>Takes in the flow of the step that has been solved.</summary>
    public virtual void End(double time, double step, Joint[] joints) { }

    public virtual void Linearise(double across)
    {
        Flow = Math.Clamp(Flow, Least, Most);
        double slope = 0,
            spare = Least == Most ? 0 : across - Loss(Flow, out slope);

        // A square law has no slope at rest, so there the step is to where the loss would take up the head.
        PerHead = IsHeld(spare)
            ? 0
            : 1 / Math.Max(Math.Max(slope, 1e-7), Math.Abs(spare) / (4 * (Math.Abs(Flow) + Reach)));
        Expected = Flow + (PerHead * spare);
    }

    /// <summary>Follows a rise in the head across it. Returns how far it still is from its law, in metres or as a share of its flow.</summary>
    public virtual double Move(double rise, double share, double across)
    {
        double free = Flow + (share * (Expected + (PerHead * rise) - Flow));
        Flow = Math.Clamp(free, Least, Most);
        double spare = Least == Most ? 0 : across - Loss(Flow, out _);
        return Math.Max(IsHeld(spare) ? 0 : Math.Abs(spare), Math.Abs(free - Flow) / Trickle);
    }

    /// <summary>A flow of its usual size.</summary>
    protected virtual double Reach => 1;

    protected abstract double Loss(double flow, out double slope);

    protected static double Square(double factor, double flow, out double slope)
    {
        slope = 2 * factor * Math.Abs(flow);
        return factor * flow * Math.Abs(flow);
    }

    /// <summary>The loss over Q² of so many velocity heads in a bore.</summary>
    protected static double Resistance(double velocityHeads, double diameter) =>
        Physics.VelocityHeads(velocityHeads, Physics.AreaOf(diameter));

    private bool IsHeld(double spare) => (Flow <= Least && spare <= 0) || (Flow >= Most && spare >= 0);
}

/// <summary>A demand or a burst at a clustered joint.</summary>
internal sealed class Opening(int joint) : Part(joint, -1)
{
    private double level;
    private double orifice;

    protected override double Reach => orifice;

    public override void Begin(double time, double step, Joint[] joints) =>
        (level, orifice, Least, Most) = (
            joints[From].Level,
            joints[From].Orifice,
            0,
            joints[From].Orifice > 0 ? double.PositiveInfinity : 0
        );

    protected override double Loss(double flow, out double slope) =>
        level + Square(1 / (orifice * orifice), flow, out slope);
}

/// <summary>So many outlets of one law at one level.</summary>
internal sealed class Outlets(int joint, OutletLaw law, double nozzle, double count) : Part(joint, -1)
{
    public override void Linearise(double across) =>
        (Expected, PerHead) = (count * law.Linearise(across - nozzle, Flow / count, out double slope), count * slope);

    public override double Move(double rise, double share, double across)
    {
        Flow += share * (Expected + (PerHead * rise) - Flow);
        return 0.01 * Math.Abs((Flow / count) - law.Linearise(across - nozzle, Flow / count, out _)) / law.DesignFlow;
    }

    protected override double Loss(double flow, out double slope) =>
        throw new NotSupportedException("Outlets give their flow from their head.");
}

/// <summary>Vapour at a clustered joint. Its flow is the water that fills it.</summary>
internal sealed class Cavity(int joint, double vapour) : Part(joint, -1)
{
    public override void Begin(double time, double step, Joint[] joints) => Flow = Most = joints[From].Cavity / step;

    public override void End(double time, double step, Joint[] joints)
    {
        ref Joint at = ref joints[From];
        at.Cavity = Flow >= Most ? 0 : at.Cavity - (Flow * step);
        at.LargestCavity = Math.Max(at.LargestCavity, at.Cavity);
    }

    protected override double Reach => 1e9;

    protected override double Loss(double flow, out double slope)
    {
        slope = 1e-7;
        return vapour + (slope * flow);
    }
}
