using System.Numerics;
using NetSim.Hydraulics;

namespace NetSim.Looped;

/// <summary>The ports of one bundle, in lanes. <typeparamref name="T"/> is a vector.</summary>
internal struct EndLanes<T>
    where T : unmanaged
{
    public T Level,
        IsJoined,
        FarShare,
        Plug,
        HeadFrom,
        HeadTo,
        StepFrom,
        StepTo,
        StepShare;
    public T FarOutflow,
        ShuntFrom,
        ShuntTo,
        Imbalance,
        HeadResidual,
        FlowResidual;
}

/// <summary>
/// One thread's scratch for sweeping bundles, and the parts of a sweep that go lane by lane. These are compiled ahead of time;
/// only the vector loops of <see cref="LineKernel{T}"/> have to be compiled for the processor at hand.
/// </summary>
internal abstract unsafe class LineSweeper
{
    /// <summary>A plug lets through a millionth of a dripper's flow for each ten metres of head, s/m².</summary>
    private const double PlugResistance = 2e13;

    private static readonly int EndFields = sizeof(EndLanes<double>) / sizeof(double);

    private readonly int width;
    private readonly double* ownLevels;

    protected LineSweeper(int width, int longest, PinnedMemory memory)
    {
        this.width = width;
        long size = (longest + 1L) * width;
        Ends = memory.Take(EndFields * width);
        ownLevels = memory.Take(7 * size);
        E = ownLevels + size;
        R = E + size;
        A = R + size;
        B = A + size;
        C = B + size;
        Shares = C + size;
    }

    protected double* Ends { get; }

    /// <summary>The level of each nozzle.</summary>
    protected double* Levels { get; private set; }

    protected double* E { get; }

    protected double* R { get; }

    /// <summary>m, then a.</summary>
    protected double* A { get; }

    /// <summary>g, then b + c.</summary>
    protected double* B { get; }

    protected double* C { get; }

    /// <summary>Each outlet's flow as a share of its law's. Filled only where <see cref="HasShares"/>.</summary>
    protected double* Shares { get; }

    protected bool HasShares { get; private set; }

    /// <summary>Carries each port's step into its line, then condenses the line anew into its port.</summary>
    public void Sweep(Bundle bundle, Circuit circuit, LinePort[] ports)
    {
        Line[] lines = circuit.Lines;
        bool hasStep = Gather(bundle, lines, circuit.LineIsPlugged, ports);
        FillShares(bundle, circuit.OutletFactors);
        Levels = bundle.Levels is null ? ownLevels : bundle.Levels;
        if (bundle.Levels is null || !bundle.IsSeeded)
        {
            FillLevels(bundle.Shape);
            FillUnevenLevels(bundle, lines);
        }

        if (!bundle.IsSeeded)
        {
            Seed(bundle);
            bundle.IsSeeded = true;
        }

        if (hasStep)
        {
            Condense(bundle);
            Substitute(bundle);
        }

        Condense(bundle);
        Scatter(bundle, ports);
    }

    protected abstract void FillLevels(BundleShape shape);

    protected abstract void Seed(Bundle bundle);

    protected abstract void Reaches(Bundle bundle);

    protected abstract void Outlets(Bundle bundle);

    protected abstract void Eliminate(int count);

    protected abstract void Substitute(Bundle bundle);

    /// <summary>Linearises with the scalar law the outlets of a stretch whose bits are set.</summary>
    protected void Chords(Bundle bundle, int stretch, uint* unsure)
    {
        for (int i = bundle.Shape.Stretches[stretch].Start; i < bundle.Shape.Stretches[stretch].End; i++)
        {
            for (uint lanes = unsure[i]; lanes != 0; lanes &= lanes - 1)
            {
                int lane = BitOperations.TrailingZeroCount(lanes);
                if (bundle.Shape.Runs[(stretch * width) + lane] is { } run)
                {
                    long at = ((long)i * width) + lane;
                    double flow = bundle.Flows[at] - bundle.Flows[at + width];
                    double share = HasShares ? Shares[at] : 1;
                    A[at] =
                        (
                            share
                            * run.Outlet.Linearise(
                                bundle.Heads[at] - Levels[at],
                                share > 0 ? flow / share : 0,
                                out double slope
                            )
                        ) - flow;
                    B[at] = share * slope;
                }
            }
        }
    }

    private void Condense(Bundle bundle)
    {
        Reaches(bundle);
        for (int lane = 0; lane < bundle.Lines.Length && bundle.Shape.HasCustomFriction; lane++)
        {
            LineShape shape = bundle.Shape.Shapes[lane];
            foreach (LineRun run in shape.Runs)
            {
                AddCustomFriction(bundle, lane, run.Reach, run.Start, run.End);
            }

            AddCustomFriction(bundle, lane, shape.Tail, bundle.Shape.Count, bundle.Shape.Count + 1);
        }

        Outlets(bundle);
        Eliminate(bundle.Shape.Count);
    }

    private void AddCustomFriction(Bundle bundle, int lane, Reach? reach, int start, int end)
    {
        for (
            long at = ((long)start * width) + lane;
            at < (long)end * width && reach?.Law.Custom is not null;
            at += width
        )
        {
            E[at] -= reach.Law.CustomLoss(bundle.Flows[at], out double slope);
            R[at] += slope;
        }
    }

    private bool Gather(Bundle bundle, Line[] lines, bool[] plugged, LinePort[] ports)
    {
        bool hasStep = false;
        for (int lane = 0; lane < width; lane++)
        {
            EndLanes<double> ends = default;
            if (lane < bundle.Lines.Length)
            {
                ref readonly Line line = ref lines[bundle.Lines[lane]];
                ref readonly LinePort port = ref ports[bundle.Lines[lane]];
                (ends.Level, ends.IsJoined, ends.FarShare) = (line.Elevation, line.To >= 0 ? 1 : 0, line.FarShare);
                (ends.HeadFrom, ends.HeadTo, ends.StepFrom, ends.StepTo, ends.StepShare) = (
                    port.HeadFrom,
                    port.HeadTo,
                    port.StepFrom,
                    port.StepTo,
                    port.StepShare
                );
                ends.Plug = plugged[bundle.Lines[lane]] ? PlugResistance : 0;
                hasStep |= port.StepShare != 0;
            }

            PipeLanes.Store((double*)&ends, EndFields, Ends, width, lane);
        }

        return hasStep;
    }

    private void Scatter(Bundle bundle, LinePort[] ports)
    {
        for (int lane = 0; lane < bundle.Lines.Length; lane++)
        {
            EndLanes<double> ends = default;
            for (int field = 0; field < EndFields; field++)
            {
                ((double*)&ends)[field] = Ends[(field * width) + lane];
            }

            double inflow = bundle.Flows[lane],
                outflow = bundle.Flows[((long)bundle.Shape.Count * width) + lane];
            ports[bundle.Lines[lane]] = new LinePort
            {
                HeadFrom = ends.HeadFrom,
                HeadTo = ends.HeadTo,
                Inflow = inflow + A[lane],
                Outflow = outflow + ends.FarOutflow,
                Transfer = C[lane],
                ShuntFrom = ends.ShuntFrom,
                ShuntTo = ends.ShuntTo,
                PresentInflow = inflow,
                PresentOutflow = outflow,
                Discharge = inflow - outflow + ends.Imbalance,
                HeadResidual = ends.HeadResidual,
                FlowResidual = ends.FlowResidual,
            };
        }
    }

    private void FillShares(Bundle bundle, double[]?[] shares)
    {
        HasShares = false;
        foreach (int line in bundle.Lines)
        {
            HasShares |= shares[line] is not null;
        }

        for (int lane = 0; lane < width && HasShares; lane++)
        {
            double[] own = (lane < bundle.Lines.Length ? shares[bundle.Lines[lane]] : null) ?? [];
            double* share = Shares + lane;
            for (int i = 0, count = bundle.Shape.Count; i < count; i++, share += width)
            {
                *share = i < own.Length ? own[i] : 1;
            }
        }
    }

    private void FillUnevenLevels(Bundle bundle, Line[] lines)
    {
        for (int lane = 0; lane < bundle.Lines.Length; lane++)
        {
            LineShape shape = bundle.Shape.Shapes[lane];
            if (shape.Rises is not { Span: var rises })
            {
                continue;
            }

            double* nozzle = Levels + lane;
            double level = lines[bundle.Lines[lane]].Elevation;
            foreach (LineRun run in shape.Runs)
            {
                double riser = run.Outlet.Type.Riser;
                for (int i = run.Start, end = run.End; i < end; i++)
                {
                    nozzle[(long)i * width] = level + rises[i] + riser;
                }
            }
        }
    }
}
