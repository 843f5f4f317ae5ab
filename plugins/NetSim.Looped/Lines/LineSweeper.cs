using System.Numerics;
using NetSim.Hydraulics;

namespace NetSim.Looped;

/// <summary>
/// Sweeps bundles of lines, on one thread. A sweep takes one Newton step along each line of a bundle, and then reduces
/// the line to its <c>LinePort</c>. The letters e, r, m, g, a, b and c are defined in <c>LineKernel</c>. This class has
/// the order of a sweep's steps and the parts that go lane by lane, which are compiled ahead of time. Only the vector
/// loops of <see cref="LineKernel{T}"/> have to be compiled for the processor at hand.
/// </summary>
internal abstract unsafe class LineSweeper(int width, SweepScratch scratch)
{
    /// <summary>
    /// The resistance of a blockage before a line's first outlet, s/m². It lets through a millionth of a dripper's flow
    /// for each ten metres of head.
    /// </summary>
    private const double PlugResistance = 2e13;

    protected SweepScratch Scratch { get; } = scratch;

    /// <summary>The nozzle levels of the bundle that is being swept: its own, or those in the scratch.</summary>
    protected double* NozzleLevels { get; private set; }

    /// <summary>Whether the scratch holds outlet factors for the bundle that is being swept.</summary>
    protected bool HasOutletFactors { get; private set; }

    /// <param name="width">The number of lanes.</param>
    /// <param name="mostOutlets">The number of outlets on the longest line that will be swept.</param>
    /// <param name="memory">Where to keep the scratch.</param>
    public static LineSweeper Create(int width, int mostOutlets, PinnedMemory memory)
    {
        var scratch = new SweepScratch(width, mostOutlets, memory);
        return width switch
        {
            8 => new LineKernel<Lanes8>(scratch),
            4 => new LineKernel<Lanes4>(scratch),
            _ => new LineKernel<Lanes2>(scratch),
        };
    }

    /// <summary>
    /// Corrects the heads and flows along each line for the changes of head that its port gives for the two ends. Then
    /// linearises the line again, and writes its new port.
    /// </summary>
    public void Sweep(Bundle bundle, Circuit circuit, LinePort[] ports)
    {
        bool hasStep = ReadPorts(bundle, circuit, ports);
        FillOutletFactors(bundle, circuit.OutletFactors);
        FillNozzleLevels(bundle, circuit.Lines);
        if (!bundle.IsSeeded)
        {
            Seed(bundle);
            bundle.IsSeeded = true;
        }

        if (hasStep)
        {
            // Substitute needs the a, b and c of the last sweep. They were not kept, because working them out again is
            // faster than fetching them from memory.
            Reduce(bundle);
            Substitute(bundle);
        }

        Reduce(bundle);
        WritePorts(bundle, ports);
    }

    /// <summary>Fills the nozzle levels as if each line lay on one slope.</summary>
    protected abstract void FillSlopingLevels(BundleShape shape);

    /// <summary>Starts every outlet at its typical pressure and flow.</summary>
    protected abstract void Seed(Bundle bundle);

    /// <summary>Finds e and r for every reach, without any plugin's friction.</summary>
    protected abstract void LineariseReaches(Bundle bundle);

    /// <summary>Finds m and g for every outlet.</summary>
    protected abstract void LineariseOutlets(Bundle bundle);

    /// <summary>Finds a, b and c for every reach, from the far end to the inlet.</summary>
    protected abstract void Eliminate(int outletCount);

    /// <summary>
    /// Moves the heads and flows, from the inlet to the far end, by the steps that the graph gave both ends.
    /// </summary>
    protected abstract void Substitute(Bundle bundle);

    /// <summary>
    /// Replaces m and g with the values from <c>OutletLaw.Linearise</c>, for each outlet of a stretch that needs a
    /// chord in place of a tangent. Each position has a mask, with a bit set for each lane that needs one.
    /// </summary>
    protected void LineariseByChords(Bundle bundle, int stretchIndex, uint* chordMasks)
    {
        Stretch stretch = bundle.Shape.Stretches[stretchIndex];
        double* outletErrors = Scratch.OutletErrors;
        double* outletSlopes = Scratch.OutletSlopes;
        for (int position = stretch.Start; position < stretch.End; position++)
        {
            // Each turn takes the lowest bit that is set, and then clears it.
            for (uint mask = chordMasks[position]; mask != 0; mask &= mask - 1)
            {
                int lane = BitOperations.TrailingZeroCount(mask);
                if (bundle.Shape.RunAt(stretchIndex, lane) is not { } run)
                {
                    continue;
                }

                long index = ((long)position * width) + lane;
                double pressure = bundle.Heads[index] - NozzleLevels[index];
                double flow = bundle.Flows[index] - bundle.Flows[index + width];
                double factor = HasOutletFactors ? Scratch.OutletFactors[index] : 1;

                // The law is that of an outlet without faults, so the factor for clogging and variation is divided out
                // of the flow first. A fully clogged outlet has a factor of 0.
                double flowWithoutFactor = factor > 0 ? flow / factor : 0;
                double flowByLaw = run.Outlet.Linearise(pressure, flowWithoutFactor, out double slope);
                outletErrors[index] = (factor * flowByLaw) - flow;
                outletSlopes[index] = factor * slope;
            }
        }
    }

    /// <summary>Reduces each line, at its present heads and flows, to a linear relation between its two ends.</summary>
    private void Reduce(Bundle bundle)
    {
        LineariseReaches(bundle);
        if (bundle.Shape.HasCustomFriction)
        {
            AddCustomFriction(bundle);
        }

        LineariseOutlets(bundle);
        Eliminate(bundle.Shape.OutletCount);
    }

    /// <summary>A plugin's friction law has no vector form, so it is added reach by reach.</summary>
    private void AddCustomFriction(Bundle bundle)
    {
        int tailPosition = bundle.Shape.OutletCount;
        for (int lane = 0; lane < bundle.Lines.Length; lane++)
        {
            LineShape shape = bundle.Shape.LineShapes[lane];
            foreach (LineRun run in shape.Runs)
            {
                AddCustomFriction(bundle, lane, run.Reach, run.Start, run.End);
            }

            AddCustomFriction(bundle, lane, shape.Tail, tailPosition, tailPosition + 1);
        }
    }

    private void AddCustomFriction(Bundle bundle, int lane, Reach? reach, int start, int end)
    {
        if (reach?.Law.Custom is null)
        {
            return;
        }

        for (int position = start; position < end; position++)
        {
            long index = ((long)position * width) + lane;
            Scratch.ReachErrors[index] -= reach.Law.CustomLoss(bundle.Flows[index], out double slope);
            Scratch.ReachSlopes[index] += slope;
        }
    }

    /// <summary>Gathers the ports into lanes. Returns true if any line has a step to take.</summary>
    private bool ReadPorts(Bundle bundle, Circuit circuit, LinePort[] ports)
    {
        Line[] lines = circuit.Lines;
        bool[] isPlugged = circuit.LineIsPlugged;
        bool hasStep = false;
        for (int lane = 0; lane < width; lane++)
        {
            // A lane without a line is all zeros.
            EndLanes<double> ends = default;
            if (lane < bundle.Lines.Length)
            {
                int lineIndex = bundle.Lines[lane];
                ref readonly Line line = ref lines[lineIndex];
                ref readonly LinePort port = ref ports[lineIndex];
                ends.Elevation = line.Elevation;
                ends.IsJoined = line.To != Line.DeadEnd ? 1 : 0;
                ends.FarShare = line.FarShare;
                ends.PlugResistance = isPlugged[lineIndex] ? PlugResistance : 0;
                ends.HeadFrom = port.HeadFrom;
                ends.HeadTo = port.HeadTo;
                ends.StepFrom = port.StepFrom;
                ends.StepTo = port.StepTo;
                ends.StepFraction = port.StepFraction;
                hasStep |= port.StepFraction != 0;
            }

            LaneLayout.Store((double*)&ends, SweepScratch.EndFieldCount, Scratch.Ends, width, lane);
        }

        return hasStep;
    }

    /// <summary>Gives each line a new port, which has no step until the graph gives it one.</summary>
    private void WritePorts(Bundle bundle, LinePort[] ports)
    {
        double* tailFlows = bundle.Flows + ((long)bundle.Shape.OutletCount * width);
        for (int lane = 0; lane < bundle.Lines.Length; lane++)
        {
            EndLanes<double> ends = default;
            LaneLayout.Load((double*)&ends, SweepScratch.EndFieldCount, Scratch.Ends, width, lane);
            double inflow = bundle.Flows[lane];
            double outflow = tailFlows[lane];
            ports[bundle.Lines[lane]] = new LinePort
            {
                HeadFrom = ends.HeadFrom,
                HeadTo = ends.HeadTo,
                Inflow = inflow + Scratch.FlowSteps[lane],
                Outflow = outflow + ends.OutflowStep,
                Transfer = Scratch.Transfers[lane],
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

    private void FillOutletFactors(Bundle bundle, double[]?[] factorsByLine)
    {
        HasOutletFactors = false;
        foreach (int line in bundle.Lines)
        {
            HasOutletFactors |= factorsByLine[line] is not null;
        }

        if (!HasOutletFactors)
        {
            return;
        }

        int outletCount = bundle.Shape.OutletCount;
        for (int lane = 0; lane < width; lane++)
        {
            double[] factors = [];
            if (lane < bundle.Lines.Length)
            {
                factors = factorsByLine[bundle.Lines[lane]] ?? [];
            }

            double* target = Scratch.OutletFactors + lane;
            for (int position = 0; position < outletCount; position++)
            {
                *target = position < factors.Length ? factors[position] : 1;
                target += width;
            }
        }
    }

    /// <summary>
    /// Makes the nozzle levels ready for a sweep. A bundle on uneven ground keeps its own levels, which are filled only
    /// at its first sweep after a cold start. For any other bundle they are filled in the scratch each time.
    /// </summary>
    private void FillNozzleLevels(Bundle bundle, Line[] lines)
    {
        bool keepsLevels = bundle.NozzleLevels is not null;
        NozzleLevels = keepsLevels ? bundle.NozzleLevels : Scratch.NozzleLevels;
        if (keepsLevels && bundle.IsSeeded)
        {
            return;
        }

        FillSlopingLevels(bundle.Shape);
        for (int lane = 0; lane < bundle.Lines.Length; lane++)
        {
            LineShape shape = bundle.Shape.LineShapes[lane];
            if (shape.Rises is { } rises)
            {
                FillUnevenLevels(lane, shape, lines[bundle.Lines[lane]].Elevation, rises.Span);
            }
        }
    }

    private void FillUnevenLevels(int lane, LineShape shape, double elevation, Span<double> rises)
    {
        double* levels = NozzleLevels + lane;
        foreach (LineRun run in shape.Runs)
        {
            double riser = run.Outlet.Type.Riser;
            int end = run.End;
            for (int position = run.Start; position < end; position++)
            {
                levels[(long)position * width] = elevation + rises[position] + riser;
            }
        }
    }
}
