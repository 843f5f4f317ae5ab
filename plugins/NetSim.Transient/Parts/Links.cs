using NetSim.Hydraulics;

namespace NetSim.Transient;

/// <summary>
/// What stops reverse flow in a link. A plain one stays open for its delay after the flow has turned, and then slams. A two-stage one
/// is 90 % shut in a tenth of its time. A bypass stays open beside either.
/// </summary>
internal sealed record CheckValve(double Bore, double Delay = 0, double ClosingTime = 0, double Bypass = 0)
{
    /// <summary>The reverse flow for each root of a metre, so long after the flow has turned.</summary>
    public double Conductance(double since)
    {
        double open =
            ClosingTime > 0
                ? since < ClosingTime / 10
                    ? 1 - (9 * since / ClosingTime)
                    : Math.Max(1 - (since / ClosingTime), 0) / 9
                : since < Delay
                    ? 1
                    : 0;
        return Bypass + (Physics.Orifice(Physics.AreaOf(Bore), 1) / ((1 / open) - 1));
    }
}

/// <summary>A part between two joints, which may have a check valve. On its own it is just that valve.</summary>
internal class LumpedLink(int from, int to) : Part(from, to)
{
    /// <summary>A valve that a passing wave lifts off its seat has no delay. It counts as wide open again after this long, s.</summary>
    private const double Reopening = 5;

    private double forwardFor;
    private double turnedAt = double.NaN;
    private double reverse;

    public CheckValve? Check { get; set; }

    /// <summary>For a link that leads only into a tank, or only out of one.</summary>
    public Passage Passage { get; set; } = Passage.Both;

    /// <summary>A check valve that starts with no flow is already shut.</summary>
    public override void Begin(double time, double step, Joint[] joints)
    {
        forwardFor = Flow > 0 ? forwardFor + step : 0;
        turnedAt =
            forwardFor > Reopening ? double.NaN
            : Flow > 0 || !double.IsNaN(turnedAt) ? turnedAt
            : time < 1.5 * step ? double.NegativeInfinity
            : time - step;
        double conductance = Check?.Conductance(double.IsNaN(turnedAt) ? 0 : time - turnedAt)
            ?? double.PositiveInfinity;
        (Least, Most) = (
            conductance > 0 && Passage.HasFlag(Passage.Backward) ? double.NegativeInfinity : 0,
            Passage.HasFlag(Passage.Forward) ? double.PositiveInfinity : 0
        );
        reverse = conductance > 0 ? 1 / (conductance * conductance) : 0;
    }

    protected void Shut() => (Least, Most) = (0, 0);

    protected sealed override double Loss(double flow, out double slope)
    {
        double loss = OwnLoss(flow, out slope) + Square(flow < 0 ? reverse : 0, flow, out double more);
        slope += more;
        return loss;
    }

    protected virtual double OwnLoss(double flow, out double slope) => (slope = LinkLaw.LeastResistance) * flow;
}

/// <summary>A pipe too short for the grid: a rigid column. Its storage is at its ends.</summary>
internal sealed class RigidPipe(int from, int to, Reach reach) : LumpedLink(from, to)
{
    private double inertia;
    private double before;

    public override void Begin(double time, double step, Joint[] joints)
    {
        base.Begin(time, step, joints);
        (inertia, before) = (Physics.Inertance(reach.Length, reach.Law.Area) / step, Flow);
    }

    protected override double OwnLoss(double flow, out double slope)
    {
        double loss = reach.Law.Loss(flow, out slope) + (inertia * (flow - before));
        slope += inertia;
        return loss;
    }
}

/// <summary>
/// The way into a lumped block or lateral: its valve, and the friction and inertia between its inlet and its mean outlet. Against a
/// sudden change it is no stiffer than its first pipe, whose impedance stands beside the column.
/// </summary>
internal sealed class ZoneInlet(ZoneEnd end, int to) : LumpedLink(end.Node, to)
{
    private double inertia;
    private double column = end.Flow;
    private double factor;

    public Schedule? Opening { get; init; }

    public override void Begin(double time, double step, Joint[] joints)
    {
        base.Begin(time, step, joints);
        double open = Opening?.At(time) ?? 1;
        (inertia, factor) = (
            1 / ((step / end.Mass) + (1 / end.Impedance)),
            end.Friction + (end.WholeResistance * ((1 / (open * open)) - 1))
        );
        if (open < 1e-6)
        {
            Shut();
        }
    }

    public override void End(double time, double step, Joint[] joints) =>
        column += (Flow - column) * (1 - (inertia / end.Impedance));

    protected override double OwnLoss(double flow, out double slope)
    {
        double loss = end.Offset + Square(factor, flow, out slope) + (inertia * (flow - column));
        slope += inertia;
        return loss;
    }
}

/// <summary>
/// A valve. On a schedule, its area is a share of that at the start. Otherwise a regulator moves towards its setting at a limited
/// speed, so that a fast wave meets a fixed opening and a slow change is regulated.
/// </summary>
internal sealed class ValvePart : LumpedLink
{
    /// <summary>A regulator rests within this share of its setting.</summary>
    private const double DeadBand = 0.002;

    private readonly PumpOrValve fitting;
    private readonly double area;
    private readonly double wideOpen;
    private readonly double lossless;
    private double conductance;
    private double share = 1;
    private double throttling;

    /// <param name="from">Its first joint.</param>
    /// <param name="to">Its second.</param>
    /// <param name="fitting">Its law when open.</param>
    /// <param name="bore">Its diameter.</param>
    /// <param name="throttled">The flow for each root of a metre that it takes beyond its open loss. Infinite where it stands open.</param>
    public ValvePart(int from, int to, PumpOrValve fitting, double bore, double throttled)
        : base(from, to)
    {
        (this.fitting, area, conductance) = (fitting, Physics.AreaOf(bore), throttled);
        wideOpen = 3 * Physics.Orifice(area, 1);
        lossless =
            Math.Abs(fitting.Law.Loss(area, out _)) < 1e-4 && double.IsInfinity(throttled) ? Resistance(1, bore) : 0;
    }

    public Schedule? Opening { get; init; }

    public double Response { get; init; }

    protected override double Reach => area;

    public override void Begin(double time, double step, Joint[] joints)
    {
        base.Begin(time, step, joints);
        if (Opening is null && fitting.Regulation != Regulation.None)
        {
            Regulate(step, joints[From], joints[To]);
        }

        // A valve with no loss of its own loses what its jet does on widening again.
        share = Opening?.At(time) ?? 1;
        throttling = (1 / Math.Pow(conductance * share, 2)) + (lossless * Math.Pow(Math.Max((1 / share) - 1, 0), 2));
        if (share < 1e-7 || conductance < 1e-12)
        {
            Shut();
        }
    }

    protected override double OwnLoss(double flow, out double slope)
    {
        double loss = fitting.Law.Loss(flow / share, out slope) + Square(throttling, flow, out double more);
        slope = (slope / share) + more;
        return loss;
    }

    private void Regulate(double step, in Joint before, in Joint after)
    {
        double wanting = fitting.Regulation switch
        {
            Regulation.DownstreamHead => (fitting.Setting - after.Head) / Math.Max(fitting.Setting - after.Level, 1),
            Regulation.UpstreamHead => (before.Head - fitting.Setting) / Math.Max(fitting.Setting - before.Level, 1),
            _ => 2 * (1 - (Flow / fitting.Setting)),
        };
        if (Math.Abs(wanting) > DeadBand && !(wanting > 0 && conductance >= wideOpen))
        {
            double now = Math.Min(conductance, wideOpen),
                stroke = Math.Max(
                    now,
                    area * Physics.TypicalVelocity / Math.Sqrt(Math.Max(before.Head - after.Head, 1))
                );
            conductance =
                Math.Max(now + (stroke * Math.Clamp(2 * wanting, -1, 1) * step / Response), 0) is var next
                && next < wideOpen
                    ? next
                    : double.PositiveInfinity;
        }
    }
}
