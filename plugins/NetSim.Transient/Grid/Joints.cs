using System.Runtime.CompilerServices;

namespace NetSim.Transient;

/// <summary>A node: where pipes of the grid end, and lumped parts join.</summary>
internal struct Joint
{
    public double Head;
    public double Level;
    public double Vapour;
    public bool IsFixed;

    /// <summary>It has lumped parts, and is solved with its cluster.</summary>
    public bool IsClustered;

    /// <summary>A flow that leaves whatever the pressure, and a flow for each root of a metre of pressure.</summary>
    public double Demand;
    public double Orifice;

    /// <summary>The volume that a metre of head packs into the pipe lumped here, over the time step.</summary>
    public double Storage;

    /// <summary>Pipes and storage bring Supply − Admittance × head.</summary>
    public double Supply;
    public double Admittance;

    public double Cavity;
    public double LargestCavity;
    public double Highest;
    public double Lowest;
    public double HighestAt;
    public double LowestAt;
    public int FirstEnd;
    public int EndCount;

    public void Note(double time)
    {
        // Rounding must not move the time of a peak along a level stretch.
        if (Head > Highest)
        {
            (HighestAt, Highest) = (Head > Highest + 1e-6 ? time : HighestAt, Head);
        }

        if (Head < Lowest)
        {
            (LowestAt, Lowest) = (Head < Lowest - 1e-6 ? time : LowestAt, Head);
        }
    }
}

/// <summary>The end of a pipe at a joint.</summary>
internal readonly record struct PipeEnd(int Point, bool IsFrom, double Admittance, double Square, double Linear);

/// <summary>Takes the characteristics that arrive at the joints, and sends the answers back along the pipes.</summary>
internal sealed class Joints(Joint[] all, PipeEnd[] ends, WaveGrid grid, double step)
{
    public Joint[] All => all;

    /// <summary>Finishes the plain joints, and gathers the supply of the clustered ones.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Receive(double time)
    {
        (double[] waves, int forward, int backward) = (grid.Waves, grid.Forward, grid.Backward);
        foreach (ref Joint joint in all.AsSpan())
        {
            double supply = (joint.Storage * joint.Head) - joint.Demand;
            foreach (ref readonly PipeEnd end in ends.AsSpan(joint.FirstEnd, joint.EndCount))
            {
                supply += end.Admittance * waves[(end.IsFrom ? backward : forward) + end.Point];
            }

            joint.Supply = supply;
            if (!joint.IsClustered)
            {
                joint.Head = joint.IsFixed || joint.Admittance == 0 ? joint.Head : Balance(ref joint);
                Send(ref joint, time);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Send(ref Joint joint, double time)
    {
        (double[] waves, int forward, int backward) = (grid.Waves, grid.Forward, grid.Backward);
        foreach (ref readonly PipeEnd end in ends.AsSpan(joint.FirstEnd, joint.EndCount))
        {
            double u = joint.Head - waves[(end.IsFrom ? backward : forward) + end.Point];
            waves[(end.IsFrom ? forward : backward) + end.Point] =
                joint.Head + u - (u * ((end.Square * Math.Abs(u)) + end.Linear));
        }

        joint.Note(time);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Balance(ref Joint joint)
    {
        double supply = joint.Cavity > 0 ? joint.Supply - (joint.Cavity / step) : joint.Supply,
            spare = supply - (joint.Admittance * joint.Level),
            head;
        if (joint.Orifice > 0 && spare > 0)
        {
            double root =
                2
                * spare
                / (joint.Orifice + Math.Sqrt((joint.Orifice * joint.Orifice) + (4 * joint.Admittance * spare)));
            head = joint.Level + (root * root);
        }
        else
        {
            head = supply / joint.Admittance;
        }

        joint.Cavity = 0;
        if (head < joint.Vapour)
        {
            (joint.Cavity, head) = ((joint.Vapour - head) * joint.Admittance * step, joint.Vapour);
            joint.LargestCavity = Math.Max(joint.LargestCavity, joint.Cavity);
        }

        return head;
    }
}
