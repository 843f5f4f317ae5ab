using System.Runtime.CompilerServices;

namespace NetSim.Transient;

/// <summary>
/// The boundary conditions of the grid. It takes the characteristics that arrive at the joints, finds the heads that
/// balance them, and sends the answering characteristics back along the pipes.
/// </summary>
internal sealed class JointSolver(Joint[] joints, PipeEnd[] pipeEnds, WaveGrid grid, double timeStep)
{
    public Joint[] Joints => joints;

    /// <summary>
    /// Sets every joint's <c>Supply</c> from the waves that arrive there. For a joint that is in no cluster, it also
    /// finds the head and sends the waves back.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void ReceiveWaves(double time)
    {
        double[] characteristics = grid.Characteristics;
        int forwardStart = grid.ForwardStart;
        int backwardStart = grid.BackwardStart;
        foreach (ref Joint joint in joints.AsSpan())
        {
            double supply = (joint.Storage * joint.Head) - joint.Demand;
            foreach (ref readonly PipeEnd end in pipeEnds.AsSpan(joint.FirstPipeEnd, joint.PipeEndCount))
            {
                int arriving = (end.IsFromEnd ? backwardStart : forwardStart) + end.Point;
                supply += end.Admittance * characteristics[arriving];
            }

            joint.Supply = supply;
            if (joint.IsClustered)
            {
                continue;
            }

            // A joint with no admittance has no pipe and no storage, so it keeps its head.
            if (!joint.IsSource && joint.Admittance != 0)
            {
                joint.Head = Balance(ref joint);
            }

            SendWaves(ref joint, time);
        }
    }

    /// <summary>
    /// Sends the waves back along the pipes of a joint whose head has been found, and updates the joint's extremes.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void SendWaves(ref Joint joint, double time)
    {
        double[] characteristics = grid.Characteristics;
        int forwardStart = grid.ForwardStart;
        int backwardStart = grid.BackwardStart;
        foreach (ref readonly PipeEnd end in pipeEnds.AsSpan(joint.FirstPipeEnd, joint.PipeEndCount))
        {
            // This is B·Q, for the flow from the joint into the pipe.
            int arriving = (end.IsFromEnd ? backwardStart : forwardStart) + end.Point;
            double flowAsHead = joint.Head - characteristics[arriving];

            int leaving = (end.IsFromEnd ? forwardStart : backwardStart) + end.Point;
            double loss = flowAsHead * ((end.QuadraticFriction * Math.Abs(flowAsHead)) + end.LinearFriction);
            characteristics[leaving] = joint.Head + flowAsHead - loss;
        }

        joint.NoteExtremes(time);
    }

    /// <summary>Returns the head at which the flows of a joint balance, and updates the joint's cavity.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Balance(ref Joint joint)
    {
        // A cavity must be filled before the head can rise.
        double supply = joint.CavityVolume > 0 ? joint.Supply - (joint.CavityVolume / timeStep) : joint.Supply;
        double inflowAtNoPressure = supply - (joint.Admittance * joint.Elevation);
        double orifice = joint.OrificeCoefficient;
        double head;
        if (orifice > 0 && inflowAtNoPressure > 0)
        {
            // Admittance·p + C·√p = inflow is a quadratic in √p. This form of its root avoids cancellation.
            double discriminant = (orifice * orifice) + (4 * joint.Admittance * inflowAtNoPressure);
            double rootOfPressure = 2 * inflowAtNoPressure / (orifice + Math.Sqrt(discriminant));
            head = joint.Elevation + (rootOfPressure * rootOfPressure);
        }
        else
        {
            head = supply / joint.Admittance;
        }

        joint.CavityVolume = 0;
        if (head < joint.VapourHead)
        {
            joint.CavityVolume = (joint.VapourHead - head) * joint.Admittance * timeStep;
            joint.LargestCavity = Math.Max(joint.LargestCavity, joint.CavityVolume);
            head = joint.VapourHead;
        }

        return head;
    }
}
