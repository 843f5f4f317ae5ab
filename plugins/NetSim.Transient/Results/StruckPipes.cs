namespace NetSim.Transient;

/// <summary>A lumped pipe that a steep wave struck.</summary>
/// <param name="Pipe">The pipe's envelope.</param>
/// <param name="MissedRise">About how much of its peak the rigid column may have missed, m.</param>
internal sealed record StruckPipe(PipeEnvelope Pipe, double MissedRise)
{
    /// <summary>
    /// The missed rise as a share of the pipe's peak, or of its swing if that is less, since the pipe rings
    /// downwards too.
    /// </summary>
    public double Share => MissedRise / PeakChange.ScaleOf(Math.Min(Pipe.MaxPressure, Pipe.Swing));
}

/// <summary>
/// Finds the lumped pipes whose own waves matter. A comparison of two steps cannot find them all, since a pipe that is
/// lumped at both steps hides its waves at both.
/// </summary>
internal static class StruckPipes
{
    /// <summary>
    /// Halving the step halves the jumps that a ramp gives, and leaves those of a sudden change as they were. A jump
    /// that has fallen to less than this share is taken for a ramp's.
    /// </summary>
    private const double RampRatio = 0.65;

    /// <summary>The lumped pipes that may have missed more than this share of their peaks, the worst first.</summary>
    /// <param name="outcome">The run.</param>
    /// <param name="coarser">The same events at about twice the step, or null if there is no such run.</param>
    /// <param name="leastShare">The share of a peak that matters.</param>
    public static StruckPipe[] In(SurgeOutcome outcome, SurgeOutcome? coarser, double leastShare)
    {
        bool hasShocks = HasShocks(outcome);
        int[] partsAtJoint = CountParts(outcome.Model);
        List<StruckPipe> struck = [];
        for (int index = 0; index < outcome.Pipes.Length; index++)
        {
            PipeEnvelope envelope = outcome.Pipes[index];
            if (envelope.Pipe.Column is { } column)
            {
                // A wave rings in a pipe only if both ends reflect it, which they do not in a short piece of a uniform
                // main. The ringing passes the rigid column's rise by about twice the product of the two reflections.
                double echo = Reflection(envelope.Pipe, column.From) * Reflection(envelope.Pipe, column.To);
                double rise = column.LargestJump * Math.Min(2 * echo, 1);
                bool isRamp =
                    !hasShocks && column.LargestJump < RampRatio * coarser?.Pipes[index].Pipe.Column?.LargestJump;
                if (isRamp)
                {
                    // Only the part of a ramp that falls within the pipe's own phase makes the pipe ring.
                    rise *= Math.Min(2 * envelope.Pipe.TravelTime / outcome.Model.TimeStep, 1);
                }

                struck.Add(new StruckPipe(envelope, rise));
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

    /// <summary>
    /// Whether the run has a slam, a collapsing cavity or a stroke of under two steps. Each is sudden, although its
    /// jump may happen to fall with the step.
    /// </summary>
    private static bool HasShocks(SurgeOutcome outcome)
    {
        SurgeModel model = outcome.Model;
        return outcome.LargestCavity > 0
            || model.Parts.Any(part => part is LumpedLink { WorstSlam: not null })
            || model.Scenario.Schedules.Any(schedule => schedule.Duration < 2 * model.TimeStep);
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
