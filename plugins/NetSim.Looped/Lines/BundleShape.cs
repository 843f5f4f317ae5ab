using NetSim.Hydraulics;

namespace NetSim.Looped;

/// <summary>
/// The pipes and outlets of a <see cref="Bundle"/>, laid out as <c>LineKernel</c> reads them. The bundle is cut into
/// stretches, within each of which no line changes its pipe or its outlet. Bundles of equal rows share one shape.
/// </summary>
internal sealed unsafe class BundleShape
{
    private static readonly int FieldCount = sizeof(StretchLanes<double>) / sizeof(double);

    /// <summary>The shape of the line in each lane.</summary>
    public readonly LineShape[] LineShapes;

    /// <summary>The number of outlets on the longest line, which is also the position of the tails.</summary>
    public readonly int OutletCount;

    /// <summary>The stretches from the inlet on. The last stretch is the tails.</summary>
    public readonly Stretch[] Stretches;

    /// <summary>A <see cref="StretchLanes{T}"/> for each stretch.</summary>
    public readonly double* Constants;

    private readonly int width;

    /// <summary>The run of like outlets that each lane has in each stretch, at stretch × width + lane.</summary>
    private readonly LineRun?[] runs;

    private BundleShape(LineShape[] lineShapes, int stretchCount, int width, PinnedMemory memory)
    {
        this.width = width;
        LineShapes = lineShapes;
        OutletCount = lineShapes[0].Count;
        Stretches = new Stretch[stretchCount];
        Constants = memory.Take((long)stretchCount * FieldCount * width);
        runs = new LineRun?[stretchCount * width];
    }

    /// <summary>Whether any pipe has a plugin's friction law, which the kernel leaves out.</summary>
    public bool HasCustomFriction { get; private set; }

    /// <param name="lineShapes">The shape of the line in each lane, the longest first.</param>
    /// <param name="width">The number of lanes.</param>
    /// <param name="memory">Where to keep the constants.</param>
    public static BundleShape Build(LineShape[] lineShapes, int width, PinnedMemory memory)
    {
        int[] boundaries = StretchBoundaries(lineShapes);
        int stretchCount = boundaries.Length - 1;
        var shape = new BundleShape(lineShapes, stretchCount, width, memory);
        for (int lane = 0; lane < lineShapes.Length; lane++)
        {
            shape.FindRuns(lane, boundaries);
        }

        for (int stretch = 0; stretch < stretchCount; stretch++)
        {
            shape.FillStretch(stretch, boundaries[stretch], boundaries[stretch + 1]);
        }

        return shape;
    }

    /// <summary>The outlets in one lane of a stretch. Null for padding and for the tails.</summary>
    public LineRun? RunAt(int stretch, int lane) => runs[(stretch * width) + lane];

    /// <summary>
    /// The positions that bound the stretches, in rising order: the inlet, each position at which a run of like outlets
    /// ends in any lane, and the position after the tails.
    /// </summary>
    private static int[] StretchBoundaries(LineShape[] lineShapes)
    {
        List<int> boundaries = [0, lineShapes[0].Count + 1];
        foreach (LineShape shape in lineShapes)
        {
            // A line's runs are in order, so one pass merges their ends into the list.
            int place = 1;
            foreach (LineRun run in shape.Runs)
            {
                while (boundaries[place] < run.End)
                {
                    place++;
                }

                if (boundaries[place] != run.End)
                {
                    boundaries.Insert(place, run.End);
                }
            }
        }

        return boundaries.ToArray();
    }

    private void FindRuns(int lane, int[] boundaries)
    {
        LineShape shape = LineShapes[lane];
        int runIndex = 0;
        for (int stretch = 0; boundaries[stretch] < shape.Count; stretch++)
        {
            if (boundaries[stretch] >= shape.Runs[runIndex].End)
            {
                runIndex++;
            }

            runs[(stretch * width) + lane] = shape.Runs[runIndex];
        }
    }

    private void FillStretch(int stretch, int start, int end)
    {
        int doubles = FieldCount * width;
        double* constants = Constants + ((long)stretch * doubles);

        // Most lanes go on as in the stretch before, so that stretch is copied and only the other lanes are written.
        if (stretch > 0)
        {
            long bytes = doubles * sizeof(double);
            Buffer.MemoryCopy(constants - doubles, constants, bytes, bytes);
        }

        bool isTail = start == OutletCount;
        bool hasDarcy = false;
        bool hasPower = false;
        for (int lane = 0; lane < width; lane++)
        {
            LineShape? shape = lane < LineShapes.Length ? LineShapes[lane] : null;
            LineRun? run = RunAt(stretch, lane);
            Reach? reach = isTail ? shape?.Tail : run?.Reach;
            if (reach is not null)
            {
                ref readonly PipeLaw law = ref reach.Law;
                hasDarcy |= law.DarcyScale != 0;
                hasPower |= law.PowerScale != 0;
                HasCustomFriction |= law.Custom is not null;
            }

            bool continuesRun = stretch > 0 && !isTail && ReferenceEquals(run, RunAt(stretch - 1, lane));
            if (!continuesRun)
            {
                StretchLanes<double> laneConstants = StretchLanes.Of(reach, run, shape);
                LaneLayout.Store((double*)&laneConstants, FieldCount, constants, width, lane);
            }
        }

        Stretches[stretch] = new Stretch(start, end, hasDarcy, hasPower);
    }
}
