namespace NetSim.Sizing;

/// <summary>With at least this head at a node, m, everything beyond the node can be had for this cost.</summary>
internal readonly record struct FrontPoint(double Head, double Cost);

/// <summary>
/// The arithmetic of cost fronts. A node's front is the least cost of everything beyond the node, for each head that
/// the node may have. It is a staircase, held as points in order of rising head and falling cost. An empty front means
/// that no head is enough. The search spends much of its time here, so fronts are plain arrays.
/// </summary>
internal static class CostFront
{
    /// <summary>The least cost with this head, which is infinite where the head is below every point.</summary>
    public static double CostAt(FrontPoint[] front, double head)
    {
        int lastWithin = -1;
        int firstAbove = front.Length;
        while (firstAbove - lastWithin > 1)
        {
            int middle = (lastWithin + firstAbove) / 2;
            if (front[middle].Head <= head)
            {
                lastWithin = middle;
            }
            else
            {
                firstAbove = middle;
            }
        }

        return lastWithin < 0 ? double.PositiveInfinity : front[lastWithin].Cost;
    }

    /// <summary>The front of two branches that leave one node: at each head, the sum of their costs.</summary>
    public static FrontPoint[] Sum(FrontPoint[] first, FrontPoint[] second)
    {
        if (first.Length == 0 || second.Length == 0)
        {
            return [];
        }

        // A node's front starts as a single point of zero cost, at the head that the node itself needs. Adding that
        // point changes nothing if the other front starts at that head or above.
        bool firstAddsNothing = first.Length == 1 && first[0].Cost == 0 && first[0].Head <= second[0].Head;
        if (firstAddsNothing)
        {
            return second;
        }

        var sum = new List<FrontPoint>(first.Length + second.Length);
        int inFirst = 0;
        int inSecond = 0;
        double head = Math.Max(first[0].Head, second[0].Head);

        // NextHead gives double.MaxValue after a front's last point, so the loop ends once both fronts have run out.
        while (head < double.MaxValue)
        {
            while (NextHead(first, inFirst) <= head)
            {
                inFirst++;
            }

            while (NextHead(second, inSecond) <= head)
            {
                inSecond++;
            }

            sum.Add(new FrontPoint(head, first[inFirst].Cost + second[inSecond].Cost));
            head = Math.Min(NextHead(first, inFirst), NextHead(second, inSecond));
        }

        return [.. sum];
    }

    /// <summary>
    /// A far node's front as seen from the near end of its branch. Every option is combined with every point, and to
    /// keep the front short, only the cheapest result in each bin of head is kept.
    /// </summary>
    /// <param name="front">The front of the far node.</param>
    /// <param name="options">
    /// The possible choices for the branch, such as pipe sizes, each with its loss and its cost.
    /// </param>
    /// <param name="floor">
    /// The head that the near node needs anyway, m. All lower heads share a bin.
    /// </param>
    /// <param name="ceiling">The most head that the near node can have, m.</param>
    /// <param name="binWidth">In metres of head.</param>
    /// <param name="scratch">Room for the bins. Heads beyond its last bin fall into that bin.</param>
    public static FrontPoint[] Through(
        FrontPoint[] front,
        BranchOption[] options,
        double floor,
        double ceiling,
        double binWidth,
        FrontPoint[] scratch
    )
    {
        bool hasRoom = ceiling >= floor;
        if (!hasRoom)
        {
            return [];
        }

        // The two extra bins are for the heads up to the floor, and for the top of the range.
        int binCount = (int)Math.Min(((ceiling - floor) / binWidth) + 2, scratch.Length);
        Span<FrontPoint> bins = scratch.AsSpan(0, binCount);

        // An empty bin costs double.MaxValue, so any point replaces it and FallingPoints leaves it out.
        bins.Fill(new FrontPoint(0, double.MaxValue));
        double binsInMetre = 1 / binWidth;
        foreach (BranchOption option in options)
        {
            foreach (FrontPoint point in front)
            {
                double head = point.Head + option.Loss;
                if (head > ceiling)
                {
                    break;
                }

                double cost = point.Cost + option.Cost;
                int bin = head <= floor ? 0 : Math.Min(1 + (int)((head - floor) * binsInMetre), bins.Length - 1);
                if (cost < bins[bin].Cost)
                {
                    bins[bin] = new FrontPoint(head < floor ? floor : head, cost);
                }
            }
        }

        return FallingPoints(bins);
    }

    /// <summary>The head of the point after this one, or <c>double.MaxValue</c> after the last point.</summary>
    private static double NextHead(FrontPoint[] front, int index) =>
        index + 1 < front.Length ? front[index + 1].Head : double.MaxValue;

    /// <summary>
    /// The points that are cheaper than all before them. To save a list, they are first moved to the front of
    /// <c>bins</c>, which is overwritten.
    /// </summary>
    private static FrontPoint[] FallingPoints(Span<FrontPoint> bins)
    {
        int count = 0;
        double cheapest = double.MaxValue;
        foreach (FrontPoint point in bins)
        {
            if (point.Cost < cheapest)
            {
                cheapest = point.Cost;
                bins[count] = point;
                count++;
            }
        }

        return bins[..count].ToArray();
    }
}
