using NetSim.Hydraulics;

namespace NetSim.Transient;

/// <summary>
/// Joints that lumped parts join together. In each time step they are solved as one, by Newton's method on their heads
/// and the flows of the parts. The cluster's joints are called its members, and are numbered from zero.
/// <para>
/// The linear system is a network of conductances: a coupling between each two members that are joined, and a
/// conductance from each member to fixed heads. It is solved by removing one member after another, and sharing its
/// conductances among its neighbours. This elimination never subtracts, so it loses no precision where the conductances
/// differ greatly in size. <see cref="ClusterBuilder"/> chooses the order.
/// </para>
/// </summary>
internal sealed class Cluster(
    JointSolver jointSolver,
    int[] jointOfMember,
    ClusterPart[] parts,
    Elimination[] eliminations,
    int couplingCount
)
{
    private const int MaxIterations = 80;

    /// <summary>The largest error that a part may keep, as <see cref="LumpedPart.Update"/> measures it.</summary>
    private const double Tolerance = 1e-7;

    /// <summary>Once half of the iterations are spent, this error is accepted.</summary>
    private const double LooseTolerance = 1e-3;

    /// <summary>This many iterations take full Newton steps before damping begins.</summary>
    private const int UndampedIterations = 10;

    /// <summary>
    /// Convergence is accepted only after a full Newton step. So even after damping has begun, one iteration in this
    /// many takes a full step.
    /// </summary>
    private const int UndampedInterval = 4;

    private readonly double[] couplingConductances = new double[couplingCount];

    /// <summary>Each member's conductance to heads that are fixed within the step, m²/s.</summary>
    private readonly double[] ownConductances = new double[jointOfMember.Length];

    /// <summary>Each member's inflow less its outflow, m³/s.</summary>
    private readonly double[] imbalances = new double[jointOfMember.Length];

    /// <summary>The rise of each member's head that would remove the imbalances, m.</summary>
    private readonly double[] headRises = new double[jointOfMember.Length];

    /// <summary>
    /// The joint to name in the error if the cluster cannot be balanced. A part between two sources makes a cluster
    /// with no members, and then the part's 'from' joint is named.
    /// </summary>
    public int FirstJoint => jointOfMember.Length > 0 ? jointOfMember[0] : parts[0].Part.From;

    /// <summary>Finishes the time step for the cluster's joints. Returns false if no balance was found.</summary>
    public bool TryBalance(double time)
    {
        Joint[] joints = jointSolver.Joints;
        double error = double.MaxValue;
        for (int iteration = 0; iteration < MaxIterations && error > Tolerance; iteration++)
        {
            Linearise(joints, iteration);
            Eliminate();
            SubstituteBack();
            error = TakeStep(joints, StepFraction(iteration));
            if (iteration > MaxIterations / 2 && error < LooseTolerance)
            {
                error = 0;
            }
        }

        foreach (int joint in jointOfMember)
        {
            jointSolver.SendWaves(ref joints[joint], time);
        }

        // An error of NaN ends the loop too, and fails this test.
        return error <= Tolerance;
    }

    /// <summary>
    /// Parts that open and shut each other can make full Newton steps cycle. Later iterations therefore take only a
    /// fraction of the step, and a different fraction each time, which breaks the cycle.
    /// </summary>
    private static double StepFraction(int iteration) =>
        iteration < UndampedIterations || iteration % UndampedInterval == 0 ? 1 : Damping.Fraction(iteration);

    private static double HeadAcross(Joint[] joints, LumpedPart part)
    {
        double farHead = part.To == LumpedPart.Outside ? 0 : joints[part.To].Head;
        return joints[part.From].Head - farHead;
    }

    private void Linearise(Joint[] joints, int iteration)
    {
        Array.Clear(couplingConductances);
        for (int member = 0; member < jointOfMember.Length; member++)
        {
            ref Joint joint = ref joints[jointOfMember[member]];
            ownConductances[member] = joint.Admittance;
            imbalances[member] = joint.Supply - (joint.Admittance * joint.Head);
        }

        foreach ((LumpedPart part, int from, int to, int coupling) in parts)
        {
            part.Linearise(HeadAcross(joints, part), iteration);
            if (from != ClusterPart.None)
            {
                imbalances[from] -= part.ExpectedFlow;
            }

            if (to != ClusterPart.None)
            {
                imbalances[to] += part.ExpectedFlow;
            }

            if (coupling != ClusterPart.None)
            {
                couplingConductances[coupling] += part.Conductance;
            }
            else if (from != ClusterPart.None)
            {
                ownConductances[from] += part.Conductance;
            }
            else if (to != ClusterPart.None)
            {
                ownConductances[to] += part.Conductance;
            }
        }
    }

    /// <summary>
    /// Removes each member in turn from the linear system. Afterwards <c>ownConductances</c> holds the sum of all the
    /// conductances that each member had when it was removed, which <c>SubstituteBack</c> divides by.
    /// </summary>
    private void Eliminate()
    {
        foreach ((int member, Neighbour[] neighbours, int[] couplingsAmongNeighbours) in eliminations)
        {
            double total = ownConductances[member];
            foreach (Neighbour neighbour in neighbours)
            {
                total += couplingConductances[neighbour.Coupling];
            }

            int pair = 0;
            for (int first = 0; first < neighbours.Length; first++)
            {
                Neighbour neighbour = neighbours[first];
                double share = couplingConductances[neighbour.Coupling] / total;
                ownConductances[neighbour.Member] += share * ownConductances[member];
                imbalances[neighbour.Member] += share * imbalances[member];
                for (int second = first + 1; second < neighbours.Length; second++)
                {
                    couplingConductances[couplingsAmongNeighbours[pair]] +=
                        share * couplingConductances[neighbours[second].Coupling];
                    pair++;
                }
            }

            ownConductances[member] = total;
        }
    }

    /// <summary>Finds the rise of each head, from the last member that was removed back to the first.</summary>
    private void SubstituteBack()
    {
        for (int index = eliminations.Length - 1; index >= 0; index--)
        {
            (int member, Neighbour[] neighbours, _) = eliminations[index];
            double inflow = imbalances[member];
            foreach (Neighbour neighbour in neighbours)
            {
                inflow += couplingConductances[neighbour.Coupling] * headRises[neighbour.Member];
            }

            headRises[member] = inflow / ownConductances[member];
        }
    }

    /// <summary>Moves the heads and flows by a fraction of Newton's step, and returns the largest error.</summary>
    private double TakeStep(Joint[] joints, double fraction)
    {
        for (int member = 0; member < jointOfMember.Length; member++)
        {
            joints[jointOfMember[member]].Head += fraction * headRises[member];
        }

        // After a damped step the flows do not balance, so the error starts at 1, which fails both tolerances.
        double error = fraction < 1 ? 1 : 0;
        foreach ((LumpedPart part, int from, int to, _) in parts)
        {
            double rise = RiseOf(from) - RiseOf(to);
            error = Math.Max(error, part.Update(rise, fraction, HeadAcross(joints, part)));
        }

        return error;
    }

    private double RiseOf(int member) => member == ClusterPart.None ? 0 : headRises[member];
}
