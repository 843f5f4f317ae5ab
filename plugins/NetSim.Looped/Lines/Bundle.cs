using NetSim.Hydraulics;

namespace NetSim.Looped;

/// <summary>
/// Lines side by side in vector lanes, the longest first. Position i holds outlet i of each and the reach before it; the last position
/// holds the tails. A shorter line is padded with reaches of no length and no outlet, which pass values on unchanged to the bit.
/// </summary>
internal sealed unsafe class Bundle(int[] lines, BundleShape shape, double* state, int width)
{
    /// <summary>The index of the line in each lane. The last bundle may have fewer than there are lanes.</summary>
    public readonly int[] Lines = lines;

    public readonly BundleShape Shape = shape;

    /// <summary>The whole state: 16 bytes an outlet. Everything else is worked out again in cache, which is faster than fetching it.</summary>
    public readonly double* Heads = state;
    public readonly double* Flows = state + ((long)(shape.Count + 1) * width);

    /// <summary>Only on uneven ground, where gathering each nozzle's level into its lane again would take a quarter of a sweep.</summary>
    public readonly double* Levels = IsUneven(shape.Shapes) ? state + (2L * (shape.Count + 1) * width) : null;

    public bool IsSeeded;

    public static long Doubles(LineShape[] shapes, int width) =>
        (IsUneven(shapes) ? 3L : 2L) * (shapes[0].Count + 1) * width;

    private static bool IsUneven(LineShape[] shapes) => Array.Exists(shapes, shape => shape.Rises is not null);
}

/// <summary>The constants of a stretch in each lane. <typeparamref name="T"/> is a vector.</summary>
internal struct StretchLanes<T>
    where T : unmanaged
{
    public PipeLanes<T> Pipe;
    public T Opens,
        Wet,
        Cap,
        Scale,
        InverseReference,
        Exponent,
        Leeway,
        Nominal,
        NominalFlow;
    public T Origin,
        Spacing,
        Slope,
        Riser;
}

/// <summary>Positions over which no lane changes its pipe or its outlet.</summary>
internal readonly struct Stretch(int start, int end, bool hasDarcy, bool hasPower)
{
    public readonly int Start = start;
    public readonly int End = end;
    public readonly bool HasDarcy = hasDarcy;
    public readonly bool HasPower = hasPower;
}

/// <summary>The constants of a bundle, which bundles of equal rows share. The last stretch is the tails.</summary>
internal sealed unsafe class BundleShape
{
    private static readonly int Fields = sizeof(StretchLanes<double>) / sizeof(double);

    public readonly LineShape[] Shapes;
    public readonly int Count;
    public readonly Stretch[] Stretches;

    /// <summary>A <see cref="StretchLanes{T}"/> for each stretch.</summary>
    public readonly double* Constants;

    /// <summary>The run of each stretch and lane, or null for padding.</summary>
    public readonly LineRun?[] Runs;

    public readonly bool HasCustomFriction;

    public BundleShape(LineShape[] shapes, int width, PinnedMemory memory)
    {
        (Shapes, Count) = (shapes, shapes[0].Count);
        int[] ends = StretchEnds(shapes);
        (Stretches, Runs) = (new Stretch[ends.Length], new LineRun?[ends.Length * width]);
        Constants = memory.Take((long)ends.Length * Fields * width);
        int* cursors = stackalloc int[width];
        for (int stretch = 0, size = Fields * width; stretch < ends.Length; stretch++)
        {
            (int start, bool hasDarcy, bool hasPower) = (stretch == 0 ? 0 : ends[stretch - 1], false, false);
            double* own = Constants + ((long)stretch * size);
            Buffer.MemoryCopy(own - size, own, size * sizeof(double), stretch == 0 ? 0 : size * sizeof(double));
            for (int lane = 0; lane < width; lane++)
            {
                LineShape? shape = lane < shapes.Length ? shapes[lane] : null;
                cursors[lane] += start < shape?.Count && start >= shape.Runs[cursors[lane]].End ? 1 : 0;
                LineRun? run = Runs[(stretch * width) + lane] = start < shape?.Count ? shape.Runs[cursors[lane]] : null;
                Reach? reach = start == Count ? shape?.Tail : run?.Reach;
                (hasDarcy, hasPower) = (
                    hasDarcy || reach is { Law.DarcyScale: not 0 },
                    hasPower || reach is { Law.PowerScale: not 0 }
                );
                HasCustomFriction |= reach?.Law.Custom is not null;
                if (stretch == 0 || start == Count || !ReferenceEquals(run, Runs[((stretch - 1) * width) + lane]))
                {
                    StretchLanes<double> constants = Of(reach, run, shape);
                    PipeLanes.Store((double*)&constants, Fields, own, width, lane);
                }
            }

            Stretches[stretch] = new Stretch(start, ends[stretch], hasDarcy, hasPower);
        }
    }

    private static int[] StretchEnds(LineShape[] shapes)
    {
        var ends = new List<int> { shapes[0].Count + 1 };
        foreach (LineShape shape in shapes)
        {
            int place = 0;
            foreach (LineRun run in shape.Runs)
            {
                while (ends[place] < run.End)
                {
                    place++;
                }

                if (ends[place] != run.End)
                {
                    ends.Insert(place, run.End);
                }
            }
        }

        return ends.ToArray();
    }

    private static StretchLanes<double> Of(Reach? reach, LineRun? run, LineShape? shape)
    {
        OutletLaw? outlet = run?.Outlet,
            builtIn = outlet is { IsCustom: true } ? null : outlet;
        return new StretchLanes<double>
        {
            Pipe = PipeLanes.Of(reach?.Law ?? default),

            // An outlet that can take water in is never plainly dry, and one with a plugin's law is not plainly wet either.
            Opens =
                outlet is null ? 1e300
                : outlet.Type.Backflow || outlet.IsCustom ? -1e300
                : outlet.OpeningPressure,
            Wet = builtIn?.RampTop ?? 1e300,
            Cap = builtIn?.FullFlowPressure ?? 1,
            Scale = outlet?.DesignFlow ?? 0,
            InverseReference = 1 / (outlet?.DesignPressure ?? 1),
            Exponent = builtIn?.Exponent ?? 0,

            // A tangent will do while the flow implies a pressure within about a quarter of the one it has.
            Leeway = 0.25 * Math.Min(builtIn?.Exponent ?? 0, 1),
            Nominal = outlet?.TypicalPressure ?? 0,
            NominalFlow = outlet?.TypicalFlow ?? 0,
            Origin = run?.Origin ?? 0,
            Spacing = run?.Reach.Length ?? 0,
            Slope = shape?.Slope ?? 0,
            Riser = outlet?.Type.Riser ?? 0,
        };
    }
}
