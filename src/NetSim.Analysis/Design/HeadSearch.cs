namespace NetSim.Analysis;

/// <summary>
/// Finds the least head at which a margin reaches zero. The margin must grow with the head, as does the pressure that
/// the worst outlet has to spare. The search takes secant steps. Behind a pressure-reducing valve the margin may be
/// flat, and a secant is of no use there. The search then takes ever longer strides until it has bracketed the answer,
/// and bisects the bracket.
/// </summary>
public sealed class HeadSearch
{
    /// <summary>The search gives up this far from its start, m.</summary>
    public const double MostHead = 2000;

    /// <summary>How near to zero a margin must be, or how narrow the bracket, m.</summary>
    private const double Tolerance = 1e-6;

    /// <summary>A margin that grows by less than this for each metre of head counts as flat.</summary>
    private const double LeastSlope = 1e-3;

    /// <summary>The shortest stride, m.</summary>
    private const double LeastStride = 0.01;
    private const int MostSteps = 200;

    /// <summary>
    /// After this many steps, every second step halves the bracket, so that the search is sure to end.
    /// </summary>
    private const int SecantSteps = 12;

    private readonly Func<double, double> marginAt;
    private readonly double start;

    /// <summary>
    /// The lower end of the bracket: the latest head with a negative margin, or null if there was none.
    /// </summary>
    private double? tooLow;

    /// <summary>
    /// The upper end of the bracket: the latest head with a margin of zero or more, or null if there was none.
    /// </summary>
    private double? enough;

    private HeadSearch(Func<double, double> marginAt, double start)
    {
        this.marginAt = marginAt;
        this.start = start;
    }

    /// <summary>
    /// The least head with a margin of zero, or null where no head within <see cref="MostHead"/> will do.
    /// </summary>
    /// <param name="marginAt">
    /// Gives the margin at a head, or NaN to end the search without an answer. The last call is made at the answer, so
    /// a network that this function solves is left solved for that head.
    /// </param>
    /// <param name="start">The first head to try.</param>
    public static double? Least(Func<double, double> marginAt, double start) => new HeadSearch(marginAt, start).Run();

    private double? Run()
    {
        double head = start;

        // There is no slope at the first step, and a NaN fails every comparison below.
        double previousHead = double.NaN;
        double previousMargin = double.NaN;
        for (int step = 0; step < MostSteps && Math.Abs(head - start) <= MostHead; step++)
        {
            double margin = marginAt(head);
            if (double.IsNaN(margin))
            {
                return null;
            }

            if (margin >= -Tolerance)
            {
                enough = head;
            }
            else
            {
                tooLow = head;
            }

            // Where the margin is flat, a lower head may have a margin of zero too. So a head is accepted only if the
            // margin has just risen to zero from below.
            double slope = (margin - previousMargin) / (head - previousHead);
            bool roseToZero = Math.Abs(margin) <= Tolerance && slope > LeastSlope && previousMargin < -Tolerance;

            // A comparison with null is false, so this waits until the bracket has both of its ends.
            bool bracketIsNarrow = enough - tooLow <= Tolerance;
            if (roseToZero || bracketIsNarrow)
            {
                return EndAt(enough!.Value, lastTried: head);
            }

            previousHead = head;
            previousMargin = margin;
            head = NextHead(step, head, margin, slope);
        }

        return null;
    }

    /// <summary>Makes sure that the last call for a margin was at the answer.</summary>
    private double? EndAt(double answer, double lastTried)
    {
        if (lastTried == answer)
        {
            return answer;
        }

        double margin = marginAt(answer);
        return double.IsNaN(margin) ? null : answer;
    }

    private double NextHead(int step, double head, double margin, double slope)
    {
        // A stride of twice the distance from the start makes the strides grow geometrically. They go up until some
        // head is enough, and down after that.
        double stride = Math.Max(2 * Math.Abs(head - start), Math.Max(Math.Abs(margin), LeastStride));
        double afterStride = enough is null ? head + stride : head - stride;
        double next = afterStride;
        if (slope > LeastSlope)
        {
            // If the margin is already zero, the step aims at a slightly negative margin, to prove that a lower head
            // falls short.
            double marginToRemove = Math.Abs(margin) <= Tolerance ? 4 * Tolerance : margin;
            next = head - (marginToRemove / slope);
        }

        bool leavesBracket = next <= tooLow || next >= enough;
        bool isTimeToHalve = step > SecantSteps && step % 2 == 0 && enough > tooLow;
        if (leavesBracket || isTimeToHalve)
        {
            // The middle is null while the bracket still lacks one of its ends.
            double? middle = (tooLow + enough) / 2;
            return middle ?? afterStride;
        }

        return double.IsNaN(next) ? afterStride : next;
    }
}
