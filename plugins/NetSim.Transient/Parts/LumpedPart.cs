using NetSim.Hydraulics;

namespace NetSim.Transient;

/// <summary>
/// Anything without a wave of its own, such as a pump, a valve or a device. It lies between two joints, or leads from
/// one joint out of the network. Within one time step it has a loss that rises with its flow, and bounds on that flow
/// at which it shuts, fills or empties.
/// <para>
/// Each step calls <see cref="BeginStep"/>, then <see cref="Linearise"/> and <see cref="Update"/> in turn until the
/// part's <see cref="Cluster"/> balances, and then <see cref="EndStep"/>.
/// </para>
/// </summary>
internal abstract class LumpedPart(int from, int to)
{
    /// <summary>
    /// The far joint of a part that leads out of the network. The head there counts as zero, so the loss of such a
    /// part is the whole head at its joint.
    /// </summary>
    public const int Outside = -1;

    /// <summary>The slope given to a loss that is level, so that its conductance stays finite, s/m².</summary>
    protected const double LeastSlope = 1e-7;

    /// <summary>
    /// For the test of convergence, a flow that passes its bound by this much counts as an error of 1 m of head, m³/s.
    /// </summary>
    private const double FlowErrorScale = 1e-4;

    /// <summary>Nearly every step balances within this many iterations.</summary>
    private const int UsualIterations = 4;

    /// <summary>Two flows that differ by less than this share give no chord, since rounding would spoil it.</summary>
    private const double LeastChord = 1e-9;

    // The point of the law at which the part was last linearised.
    private double lastFlow;
    private double lastLoss;

    /// <summary>The joint that a positive flow leaves.</summary>
    public int From => from;

    /// <summary>The joint that a positive flow reaches, or <see cref="Outside"/>.</summary>
    public int To => to;

    /// <summary>In m³/s.</summary>
    public double Flow { get; set; }

    /// <summary>The flow that the linearised law gives at the present heads, m³/s.</summary>
    public double ExpectedFlow { get; protected set; }

    /// <summary>The growth of the expected flow for each further metre of head across the part, m²/s.</summary>
    public double Conductance { get; protected set; }

    protected double MinFlow { get; set; } = double.NegativeInfinity;

    protected double MaxFlow { get; set; } = double.PositiveInfinity;

    /// <summary>
    /// A flow of the part's usual size, m³/s. It limits how much one iteration may change a flow that is near zero.
    /// </summary>
    protected virtual double FlowScale => 1;

    /// <summary>Sets the part's law and bounds for the step that ends at this time.</summary>
    public virtual void BeginStep(double time, double timeStep, Joint[] joints) { }

    /// <summary>Updates the part's state, such as a volume or a speed, from the flow of the step just solved.</summary>
    public virtual void EndStep(double time, double timeStep, Joint[] joints) { }

    /// <summary>Sets <see cref="ExpectedFlow"/> and <see cref="Conductance"/> for the next iteration.</summary>
    /// <param name="headAcross">The head across the part, m.</param>
    /// <param name="iteration">The number of iterations that this step has taken so far.</param>
    public virtual void Linearise(double headAcross, int iteration)
    {
        Flow = Math.Clamp(Flow, MinFlow, MaxFlow);

        // Equal bounds mean that the part is shut. Its loss may then be infinite, so it is not worked out.
        double slope = 0;
        double surplusHead = MinFlow == MaxFlow ? 0 : headAcross - Loss(Flow, out slope);
        double loss = headAcross - surplusHead;
        if (iteration >= UsualIterations && Math.Abs(Flow - lastFlow) > LeastChord * Math.Abs(Flow))
        {
            // Where a law has a corner, the tangent on its flat side sends the flow far across the corner, and the
            // tangent there sends it back. The chord between the two points spans the corner.
            slope = Math.Max(slope, (loss - lastLoss) / (Flow - lastFlow));
        }

        lastFlow = Flow;
        lastLoss = loss;
        if (IsHeldAtBound(surplusHead))
        {
            Conductance = 0;
        }
        else
        {
            // A square law has no slope at zero flow, where a Newton step would be unbounded. This least slope keeps
            // the expected change in flow within 4·(|Flow| + FlowScale).
            double limitingSlope = Math.Abs(surplusHead) / (4 * (Math.Abs(Flow) + FlowScale));
            Conductance = 1 / Math.Max(Math.Max(slope, LeastSlope), limitingSlope);
        }

        ExpectedFlow = Flow + (Conductance * surplusHead);
    }

    /// <summary>Moves the flow to follow the heads of one iteration.</summary>
    /// <param name="rise">By how much a full Newton step raises the head across the part, m.</param>
    /// <param name="fraction">The fraction of that step which is taken.</param>
    /// <param name="headAcross">The head across the part after the move, m.</param>
    /// <returns>How far the part still is from its law, in metres or as a scaled flow.</returns>
    public virtual double Update(double rise, double fraction, double headAcross)
    {
        double unboundedFlow = FlowAfter(rise, fraction);
        Flow = Math.Clamp(unboundedFlow, MinFlow, MaxFlow);
        double surplusHead = MinFlow == MaxFlow ? 0 : headAcross - Loss(Flow, out _);
        double headError = IsHeldAtBound(surplusHead) ? 0 : Math.Abs(surplusHead);
        double flowError = Math.Abs(unboundedFlow - Flow) / FlowErrorScale;
        return Math.Max(headError, flowError);
    }

    /// <summary>The loss r·Q·|Q|, and its derivative with the flow.</summary>
    protected static double SquareLoss(double resistance, double flow, out double slope)
    {
        slope = 2 * resistance * Math.Abs(flow);
        return resistance * flow * Math.Abs(flow);
    }

    /// <summary>The r of a loss r·Q² that equals a number of velocity heads in a bore of this diameter.</summary>
    protected static double Resistance(double velocityHeads, double diameter) =>
        Physics.VelocityHeads(velocityHeads, Physics.AreaOf(diameter));

    /// <summary>The head across the part at this flow in the present step, m, and its derivative.</summary>
    protected abstract double Loss(double flow, out double slope);

    /// <summary>
    /// The flow by the linearised law, after a fraction of a Newton step. The full step would raise the head across the
    /// part by <c>rise</c>.
    /// </summary>
    protected double FlowAfter(double rise, double fraction) =>
        Flow + (fraction * (ExpectedFlow + (Conductance * rise) - Flow));

    /// <summary>Whether the flow is at one of its bounds, and the head pushes it against that bound.</summary>
    private bool IsHeldAtBound(double surplusHead) =>
        (Flow <= MinFlow && surplusHead <= 0) || (Flow >= MaxFlow && surplusHead >= 0);
}
