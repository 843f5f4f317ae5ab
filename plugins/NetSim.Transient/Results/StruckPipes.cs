namespace NetSim.Transient;

/// <summary>A lumped pipe that a steep wave struck.</summary>
/// <param name="Pipe">The pipe's envelope.</param>
/// <param name="MissedRise">About how much of its peak the rigid column may have missed, m.</param>
internal sealed record StruckPipe(PipeEnvelope Pipe, double MissedRise)
{
    /// <summary>The missed rise as a share of the pipe's peak.</summary>
    public double Share => MissedRise / PeakChange.ScaleOf(Pipe.MaxPressure);
}

/// <summary>
/// Finds the lumped pipes whose own waves matter. A comparison of two steps cannot find them all, since a pipe that is
/// lumped at both steps hides its waves at both.
/// </summary>
internal static class StruckPipes
{
    /// <summary>The lumped pipes that may have missed more than this share of their peaks, the worst first.</summary>
    public static StruckPipe[] In(SurgeOutcome outcome, double leastShare)
    {
        int[] partsAtJoint = CountParts(outcome.Model);
        List<StruckPipe> struck = [];
        foreach (PipeEnvelope envelope in outcome.Pipes)
        {
            if (envelope.Pipe.Column is { } column)
            {
                // A wave rings in a pipe only if both ends reflect it. In a short piece of a uniform main, neither
                // does.
                double echo = Reflection(envelope.Pipe, column.From) * Reflection(envelope.Pipe, column.To);
                struck.Add(new StruckPipe(envelope, column.LargestJump * Math.Min(2 * echo, 1)));
            }
        }

        return struck.Where(pipe => pipe.Share > leastShare).OrderByDescending(pipe => pipe.Share).ToArray();

        // This is the share of a wave that an end sends back. It is taken as 1 unless only pipes of the grid are there.
        double Reflection(LaidPipe pipe, int end)
        {
            Joint joint = outcome.Model.Joints[end];
            if (joint.IsSource || partsAtJoint[end] > 1)
            {
                return 1;
            }

            double own = 1 / pipe.Impedance;
            double others = joint.Admittance - joint.Storage;
            return Math.Abs(own - others) / (own + others);
        }
    }

    private static int[] CountParts(SurgeModel model)
    {
        int[] counts = new int[model.Joints.Length];
        foreach (LumpedPart part in model.Parts.Where(part => part is not CavityPart))
        {
            counts[part.From]++;
            if (part.To != LumpedPart.Outside)
            {
                counts[part.To]++;
            }
        }

        return counts;
    }
}
