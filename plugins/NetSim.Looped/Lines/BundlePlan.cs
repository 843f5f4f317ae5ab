using NetSim.Hydraulics;

namespace NetSim.Looped;

/// <summary>
/// Decides which lines go into each <see cref="Bundle"/>, a group of lines that are solved side by side in the lanes of
/// a vector. Lines of like length go together, so that little of a bundle is padding. Lines of one length keep their
/// order, so that a block's rows stay together and share their constants.
/// </summary>
internal sealed class BundlePlan
{
    private const int KindCount = 3;

    private readonly int width;

    /// <summary>The index of the line in each lane of each bundle, and the shape of that line.</summary>
    private readonly int[][] linesByBundle;
    private readonly LineShape[][] shapesByBundle;

    private BundlePlan(int lineCount, int width, int mostOutlets)
    {
        this.width = width;
        int bundleCount = LaneLayout.VectorsFor(lineCount, width);
        linesByBundle = new int[bundleCount][];
        shapesByBundle = new LineShape[bundleCount][];
        Places = new int[lineCount];
        MostOutlets = mostOutlets;
    }

    /// <summary>
    /// Lines of these kinds converge after different numbers of Newton steps, so each kind is bundled apart from the
    /// others.
    /// </summary>
    private enum LineKind
    {
        DeadEnd,

        /// <summary>A row of the layout C1D, whose far manifold has no feeder.</summary>
        JoinedAtFarEnd,

        /// <summary>A row of C2PD or C2OD, or a lateral between two nodes.</summary>
        FedAtFarEnd,
    }

    /// <summary>Where each line lies, as bundle × width + lane.</summary>
    public int[] Places { get; }

    /// <summary>The number of outlets on the longest line.</summary>
    public int MostOutlets { get; }

    /// <summary>The work in a sweep of every bundle, counted in outlets, with the padding and the tails.</summary>
    public long PaddedOutletCount { get; private set; }

    /// <summary>The number of doubles that the heads and flows of all the bundles take.</summary>
    public long StateDoubles { get; private set; }

    public static BundlePlan For(Line[] lines, int width)
    {
        int mostOutlets = 0;
        foreach (Line line in lines)
        {
            mostOutlets = Math.Max(mostOutlets, line.Shape.Count);
        }

        int[] order = SortByKindAndLength(lines, mostOutlets);
        PutLongestFirstInEachBundle(order, lines, width);
        var plan = new BundlePlan(lines.Length, width, mostOutlets);
        for (int bundle = 0; bundle < plan.linesByBundle.Length; bundle++)
        {
            plan.FillLanes(bundle, order, lines);
        }

        return plan;
    }

    /// <param name="stateMemory">Where to keep the heads and flows.</param>
    /// <param name="constantMemory">Where to keep the constants of the shapes.</param>
    public Bundle[] BuildBundles(PinnedMemory stateMemory, PinnedMemory constantMemory)
    {
        var bundles = new Bundle[linesByBundle.Length];
        for (int index = 0; index < bundles.Length; index++)
        {
            LineShape[] lineShapes = shapesByBundle[index];
            bool isLikeLast = index > 0 && lineShapes.SequenceEqual(shapesByBundle[index - 1]);
            BundleShape shape = isLikeLast
                ? bundles[index - 1].Shape
                : BundleShape.Build(lineShapes, width, constantMemory);
            bundles[index] = new Bundle(linesByBundle[index], shape, width, stateMemory);
        }

        return bundles;
    }

    /// <summary>
    /// The indexes of the lines in the order of <c>Rank</c>. A counting sort is used, because it keeps the order of
    /// equal lines and needs no code compiled at start-up.
    /// </summary>
    private static int[] SortByKindAndLength(Line[] lines, int mostOutlets)
    {
        int[] nextPlaceByRank = new int[(KindCount * mostOutlets) + 1];
        foreach (Line line in lines)
        {
            nextPlaceByRank[Rank(line, mostOutlets) + 1]++;
        }

        for (int rank = 1; rank < nextPlaceByRank.Length; rank++)
        {
            nextPlaceByRank[rank] += nextPlaceByRank[rank - 1];
        }

        int[] order = new int[lines.Length];
        for (int line = 0; line < lines.Length; line++)
        {
            int rank = Rank(lines[line], mostOutlets);
            order[nextPlaceByRank[rank]] = line;
            nextPlaceByRank[rank]++;
        }

        return order;
    }

    /// <summary>Ranks lines by kind, and within a kind from the longest to the shortest.</summary>
    private static int Rank(in Line line, int mostOutlets)
    {
        int firstRankOfKind = (int)KindOf(line) * mostOutlets;
        return firstRankOfKind + (mostOutlets - line.Shape.Count);
    }

    private static LineKind KindOf(in Line line)
    {
        if (line.To == Line.DeadEnd)
        {
            return LineKind.DeadEnd;
        }

        return line.FarShare == 0 ? LineKind.JoinedAtFarEnd : LineKind.FedAtFarEnd;
    }

    /// <summary>
    /// A bundle takes its length from its first lane. The sort has put the longest line there, except in the bundles
    /// where two kinds meet.
    /// </summary>
    private static void PutLongestFirstInEachBundle(int[] order, Line[] lines, int width)
    {
        for (int place = 0; place < order.Length; place++)
        {
            int first = place - (place % width);
            if (lines[order[place]].Shape.Count > lines[order[first]].Shape.Count)
            {
                (order[first], order[place]) = (order[place], order[first]);
            }
        }
    }

    private void FillLanes(int bundle, int[] order, Line[] lines)
    {
        int firstPlace = bundle * width;
        int endPlace = Math.Min(firstPlace + width, order.Length);
        int[] members = order[firstPlace..endPlace];
        var shapes = new LineShape[members.Length];
        for (int lane = 0; lane < members.Length; lane++)
        {
            Places[members[lane]] = firstPlace + lane;
            shapes[lane] = lines[members[lane]].Shape;
        }

        linesByBundle[bundle] = members;
        shapesByBundle[bundle] = shapes;
        StateDoubles += PinnedMemory.PaddedSize(Bundle.DoublesNeeded(shapes, width));
        PaddedOutletCount += Bundle.ArrayLength(shapes, width);
    }
}
