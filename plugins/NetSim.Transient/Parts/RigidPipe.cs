using NetSim.Hydraulics;

namespace NetSim.Transient;

/// <summary>
/// A pipe that is too short for the grid, or has too much friction for it, as a rigid column of water. The pipe's
/// elasticity is added to the <c>Storage</c> of the joints at its ends.
/// </summary>
internal sealed class RigidPipe(int from, int to, Reach reach, double impedance) : LumpedLink(from, to)
{
    private readonly JumpGauge flowJumps = new();
    private readonly JumpGauge jumpsAtFrom = new();
    private readonly JumpGauge jumpsAtTo = new();

    /// <summary>The head that changes the flow by 1 m³/s within one step, s/m².</summary>
    private double inertia;
    private double lastFlow;

    /// <summary>
    /// The height of the steepest wave that has struck the pipe so far, m. A real pipe would ring with about this
    /// height, which a rigid column cannot do.
    /// </summary>
    public double LargestJump =>
        Math.Max(impedance * flowJumps.Largest, Math.Max(jumpsAtFrom.Largest, jumpsAtTo.Largest));

    public override void BeginStep(double time, double timeStep, Joint[] joints)
    {
        base.BeginStep(time, timeStep, joints);
        inertia = Physics.Inertance(reach.Length, reach.Area) / timeStep;
        lastFlow = Flow;
        flowJumps.Note(Flow);
        jumpsAtFrom.Note(joints[From].Head);
        jumpsAtTo.Note(joints[To].Head);
    }

    protected override double OwnLoss(double flow, out double slope)
    {
        double friction = reach.Loss(flow, out slope);
        slope += inertia;
        return friction + (inertia * (flow - lastFlow));
    }

    /// <summary>
    /// Measures how far a value departs in one step from its trend in the step before. A smooth change gives little,
    /// and less at a finer step. A sudden change gives its whole height at any step.
    /// </summary>
    private sealed class JumpGauge
    {
        private double? lastValue;
        private double lastChange;

        public double Largest { get; private set; }

        public void Note(double value)
        {
            double change = value - (lastValue ?? value);
            Largest = Math.Max(Largest, Math.Abs(change - lastChange));
            lastValue = value;
            lastChange = change;
        }
    }
}
