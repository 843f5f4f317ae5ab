using NetSim.Hydraulics;

namespace NetSim.Looped;

/// <summary>Notices when Newton's method has stopped making progress, so that its steps can be shortened.</summary>
internal sealed class StallDetector
{
    /// <summary>A solve has stalled once it has gone more than this many iterations without progress.</summary>
    public const int Patience = 8;

    /// <summary>An error counts as progress only where it is below this share of the best error so far.</summary>
    private const double ProgressRatio = 0.9;

    /// <summary>Shortened steps that have brought no progress in this many iterations are still too long.</summary>
    private const int LongStall = 30;

    /// <summary>The share of a shortened step that is left in a long stall.</summary>
    private const double LongStallShare = 0.2;

    private double bestError = double.MaxValue;
    private int bestIteration;

    private int iteration;

    public bool IsStalled => iteration - bestIteration > Patience;

    /// <summary>
    /// The fraction of its Newton step that the present iteration should take. Spells of short steps and of very short
    /// steps take turns, since either can be what gets the solve past a corner in a law.
    /// </summary>
    public double StepFraction
    {
        get
        {
            if (!IsStalled)
            {
                return 1;
            }

            int spell = (iteration - bestIteration) / LongStall;
            double share = spell % 2 == 0 ? 1 : LongStallShare;
            return share * Damping.Fraction(iteration);
        }
    }

    public void Record(int iteration, double error)
    {
        this.iteration = iteration;
        if (error < ProgressRatio * bestError)
        {
            bestError = error;
            bestIteration = iteration;
        }
    }
}
