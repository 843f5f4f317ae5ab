namespace NetSim.Looped;

/// <summary>Notices when Newton's method has stopped making progress, so that its steps can be shortened.</summary>
internal sealed class StallDetector
{
    /// <summary>A solve has stalled once it has gone more than this many iterations without progress.</summary>
    public const int Patience = 8;

    /// <summary>An error counts as progress only where it is below this share of the best error so far.</summary>
    private const double ProgressRatio = 0.9;

    private double bestError = double.MaxValue;
    private int bestIteration;

    public bool IsStalled { get; private set; }

    public void Record(int iteration, double error)
    {
        if (error < ProgressRatio * bestError)
        {
            bestError = error;
            bestIteration = iteration;
        }

        IsStalled = iteration - bestIteration > Patience;
    }
}
