using System.Numerics;
using System.Runtime.CompilerServices;
using NetSim.Hydraulics;

namespace NetSim.Looped;

/// <summary>One thread's means of sweeping bundles.</summary>
internal abstract class LineKernel
{
    /// <summary>Carries each port's step into its line, then condenses the line anew into its port.</summary>
    public abstract void Sweep(Bundle bundle, Line[] lines, LinePort[] ports);
}

/// <summary>
/// Newton's step along lines, in vector lanes.
/// <para>
/// Reach i carries Q[i] to outlet i, at head H[i]. With e = H[i−1] − H[i] − loss(Q[i]), r its slope, m = law(H[i]) − (Q[i] − Q[i+1])
/// and g its slope, the step solves dH[i] = dH[i−1] + e − r·dQ[i] and dQ[i] − dQ[i+1] = m + g·dH[i].
/// </para>
/// <para>
/// Seen from any point, all that lies beyond takes dQ = a + (b + c)·dH − c·dB, where dB is the change at the far end: b is a
/// conductance to the outlets, and c one to the far end, zero for a dead end. An outlet adds m to a and g to b. A reach divides all
/// three by 1 + r·(b + c). Nothing is subtracted and r is never a divisor, so zero, reversed and dry flows need no special case.
/// </para>
/// Each law has a loop of its own: with no chain from one position to the next, the processor overlaps many of them.
/// </summary>
[SkipLocalsInit]
internal sealed unsafe class LineKernel<T> : LineKernel
    where T : unmanaged, ILanes<T>
{
    private readonly int width = T.Width;
    private readonly Ends* ends;

    /// <summary>The level of each nozzle.</summary>
    private readonly T* levels;
    private readonly T* e;
    private readonly T* r;

    /// <summary>m, then a.</summary>
    private readonly T* a;

    /// <summary>g, then b + c.</summary>
    private readonly T* b;
    private readonly T* c;

    public LineKernel(int longest, PinnedMemory memory)
    {
        ends = (Ends*)memory.Take(sizeof(Ends) / sizeof(double));
        long positions = longest + 1;
        levels = (T*)memory.Take(6 * positions * width);
        e = levels + positions;
        r = e + positions;
        a = r + positions;
        b = a + positions;
        c = b + positions;
    }

    public override void Sweep(Bundle bundle, Line[] lines, LinePort[] ports)
    {
        bool hasStep = Gather(bundle, lines, ports);
        FillLevels(bundle.Shape);
        FillUnevenLevels(bundle);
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

    private static ref double Lane(ref T vector, int lane) => ref Unsafe.Add(ref Unsafe.As<T, double>(ref vector), lane);

    private void Condense(Bundle bundle)
    {
        Reaches(bundle);
        Outlets(bundle);
        Eliminate(bundle.Shape.Count);
    }

    private bool Gather(Bundle bundle, Line[] lines, LinePort[] ports)
    {
        *ends = default;
        bool hasStep = false;
        for (int lane = 0; lane < bundle.Lines.Length; lane++)
        {
            ref readonly Line line = ref lines[bundle.Lines[lane]];
            ref readonly LinePort port = ref ports[bundle.Lines[lane]];
            Lane(ref ends->Level, lane) = line.Elevation;
            Lane(ref ends->IsJoined, lane) = line.To >= 0 ? 1 : 0;
            Lane(ref ends->FarShare, lane) = line.FarShare;
            Lane(ref ends->HeadFrom, lane) = port.HeadFrom;
            Lane(ref ends->HeadTo, lane) = port.HeadTo;
            Lane(ref ends->StepFrom, lane) = port.StepFrom;
            Lane(ref ends->StepTo, lane) = port.StepTo;
            Lane(ref ends->StepShare, lane) = port.StepShare;
            hasStep |= port.StepShare != 0;
        }

        return hasStep;
    }

    private void Scatter(Bundle bundle, LinePort[] ports)
    {
        for (int lane = 0; lane < bundle.Lines.Length; lane++)
        {
            double inflow = bundle.Flows[lane], outflow = bundle.Flows[((long)bundle.Shape.Count * width) + lane];
            ports[bundle.Lines[lane]] = new LinePort
            {
                HeadFrom = Lane(ref ends->HeadFrom, lane),
                HeadTo = Lane(ref ends->HeadTo, lane),
                Inflow = inflow + Lane(ref a[0], lane),
                Outflow = outflow + Lane(ref ends->FarOutflow, lane),
                Transfer = Lane(ref c[0], lane),
                ShuntFrom = Lane(ref ends->ShuntFrom, lane),
                ShuntTo = Lane(ref ends->ShuntTo, lane),
                PresentInflow = inflow,
                PresentOutflow = outflow,
                Discharge = inflow - outflow + Lane(ref ends->Imbalance, lane),
                HeadResidual = Lane(ref ends->HeadResidual, lane),
                FlowResidual = Lane(ref ends->FlowResidual, lane),
            };
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FillLevels(BundleShape shape)
    {
        var constants = (StretchLanes<T>*)shape.Constants;
        T level = ends->Level, index = T.Of(0);
        T* nozzle = levels;
        foreach (Stretch stretch in shape.Stretches)
        {
            for (int i = stretch.Start; i < stretch.End; i++)
            {
                nozzle[i] = level + (constants->Slope * (constants->Origin + (index * constants->Spacing))) + constants->Riser;
                index += T.Of(1);
            }

            constants++;
        }
    }

    private void FillUnevenLevels(Bundle bundle)
    {
        for (int lane = 0; lane < bundle.Lines.Length; lane++)
        {
            LineShape shape = bundle.Shape.Shapes[lane];
            if (shape.Rises is not { } rises)
            {
                continue;
            }

            double* nozzle = (double*)levels + lane;
            double level = Lane(ref ends->Level, lane);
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

    /// <summary>Starts every outlet at its nominal pressure and flow.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Seed(Bundle bundle)
    {
        Stretch[] stretches = bundle.Shape.Stretches;
        var constants = (StretchLanes<T>*)bundle.Shape.Constants;
        T* heads = (T*)bundle.Heads, flows = (T*)bundle.Flows;
        T total = T.Of(0), head = T.Of(0);
        for (int s = 0; s < stretches.Length; s++)
        {
            for (int i = stretches[s].Start; i < stretches[s].End; i++)
            {
                heads[i] = head = T.IfLess(T.Of(0), constants[s].Scale, levels[i] + constants[s].Nominal, head);
                flows[i] = total;
                total += constants[s].Scale;
            }
        }

        T inflow = total - (total * ends->FarShare);
        for (int i = 0; i <= bundle.Shape.Count; i++)
        {
            flows[i] = inflow - flows[i];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Reaches(Bundle bundle)
    {
        int count = bundle.Shape.Count;
        var constants = (StretchLanes<T>*)bundle.Shape.Constants;
        T* heads = (T*)bundle.Heads, flows = (T*)bundle.Flows, errors = e, slopes = r;
        heads[count] = ends->HeadTo;
        T before = ends->HeadFrom;
        foreach (Stretch stretch in bundle.Shape.Stretches)
        {
            for (int i = stretch.Start; i < stretch.End; i++)
            {
                T size = T.Abs(flows[i]), resistance = constants->Quadratic * size, slope = resistance + resistance;
                if (stretch.HasDarcy)
                {
                    T factor = Friction.DarcyTimesReynolds(constants->ReynoldsPerFlow * size, constants->Roughness, constants->TransitionSquare, constants->TransitionCube, out T factorSlope);
                    resistance = T.MulAdd(constants->DarcyScale, factor, resistance);
                    slope = T.MulAdd(constants->DarcyScale, factorSlope, slope);
                }

                if (stretch.HasPower)
                {
                    T power = constants->PowerScale * Friction.Power(size, constants->PowerExponent);
                    resistance += power;
                    slope = T.MulAdd(constants->PowerExponent, power, slope);
                }

                errors[i] = before - heads[i] - (resistance * flows[i]);
                slopes[i] = slope;
                before = heads[i];
            }

            constants++;
        }

        errors[count] *= ends->IsJoined;
        slopes[count] = T.Max(slopes[count], T.Of(LinkLaw.LeastResistance));
    }

    /// <summary>Tangents for the outlets that are plainly wet or plainly dry. The few others go to the scalar law for a chord.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Outlets(Bundle bundle)
    {
        Stretch[] stretches = bundle.Shape.Stretches;
        var constants = (StretchLanes<T>*)bundle.Shape.Constants;
        T* heads = (T*)bundle.Heads, flows = (T*)bundle.Flows, nozzle = levels, errors = a, slopes = b;
        for (int s = 0; s < stretches.Length - 1; s++, constants++)
        {
            uint* unsure = (uint*)c;
            uint anyUnsure = 0;
            for (int i = stretches[s].Start, end = stretches[s].End; i < end; i++)
            {
                T pressure = heads[i] - nozzle[i], flow = flows[i] - flows[i + 1], zero = T.Of(0);
                T law = OutletLaw.WetFlow(T.Max(pressure, constants->Wet), constants->Cap, constants->Scale, constants->InverseReference, constants->Exponent, out T slope);
                law = T.IfLess(pressure, constants->Wet, zero, law);
                errors[i] = law - flow;
                slopes[i] = T.IfLess(pressure, constants->Wet, zero, slope);

                T leeway = T.MulAdd(T.IfLess(pressure, constants->Cap, constants->Leeway, zero), law, constants->Scale * T.Of(OutletLaw.Rounding));
                anyUnsure |= unsure[i] = T.WhereLess(leeway, T.Abs(law - flow)) | (T.WhereLess(constants->Opens, pressure) & T.WhereLess(pressure, constants->Wet));
            }

            if (anyUnsure != 0)
            {
                Chords(bundle, s, unsure);
            }
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Chords(Bundle bundle, int stretch, uint* unsure)
    {
        double* heads = bundle.Heads, flows = bundle.Flows;
        for (int i = bundle.Shape.Stretches[stretch].Start; i < bundle.Shape.Stretches[stretch].End; i++)
        {
            for (uint lanes = unsure[i]; lanes != 0; lanes &= lanes - 1)
            {
                int lane = BitOperations.TrailingZeroCount(lanes);
                if (bundle.Shape.Runs[(stretch * width) + lane] is { } run)
                {
                    long at = ((long)i * width) + lane;
                    double flow = flows[at] - flows[at + width];
                    ((double*)a)[at] = run.Outlet.Linearise(heads[at] - ((double*)levels)[at], flow, out ((double*)b)[at]) - flow;
                }
            }
        }
    }

    /// <summary>From the far end to the inlet.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Eliminate(int count)
    {
        T* errors = e, slopes = r, sources = a, conductances = b, transfers = c;
        T transfer = ends->IsJoined / slopes[count], source = transfer * errors[count], farOutflow = source;
        T shunt = T.Of(0), farShunt = T.Of(0), headResidual = T.Abs(errors[count]), flowResidual = T.Of(0), imbalance = T.Of(0);
        sources[count] = source;
        conductances[count] = transfers[count] = transfer;
        for (int i = count - 1; i >= 0; i--)
        {
            headResidual += T.Abs(errors[i]);
            flowResidual += T.Abs(sources[i]);
            imbalance += sources[i];
            shunt += conductances[i];
            T both = shunt + transfer, share = T.Of(1) / T.MulAdd(slopes[i], both, T.Of(1));
            source = T.MulAdd(both, errors[i], source + sources[i]) * share;
            farOutflow = T.MulAdd(transfer, errors[i] - (slopes[i] * source), farOutflow);
            shunt *= share;
            farShunt = T.MulAdd(slopes[i] * shunt, transfer, farShunt);
            transfer *= share;
            sources[i] = source;
            conductances[i] = shunt + transfer;
            transfers[i] = transfer;
        }

        ends->FarOutflow = farOutflow;
        ends->ShuntFrom = shunt;
        ends->ShuntTo = farShunt;
        ends->HeadResidual = headResidual;
        ends->FlowResidual = flowResidual;
        ends->Imbalance = imbalance;
    }

    /// <summary>From the inlet to the far end, now that the graph has given the changes at both.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Substitute(Bundle bundle)
    {
        T* heads = (T*)bundle.Heads, flows = (T*)bundle.Flows, errors = e, slopes = r, sources = a, conductances = b, transfers = c;
        T head = ends->StepFrom, far = ends->StepTo, share = ends->StepShare;
        for (int i = 0, count = bundle.Shape.Count; i <= count; i++)
        {
            T flow = T.MulAdd(conductances[i], head, sources[i] - (transfers[i] * far));
            head = head + errors[i] - (slopes[i] * flow);
            flows[i] = T.MulAdd(share, flow, flows[i]);
            heads[i] = T.MulAdd(share, head, heads[i]);
        }

        ends->HeadFrom += share * ends->StepFrom;
        ends->HeadTo += share * far;
    }

    /// <summary>The ports of one bundle, in lanes.</summary>
    private struct Ends
    {
        public T Level, IsJoined, FarShare, HeadFrom, HeadTo, StepFrom, StepTo, StepShare;
        public T FarOutflow, ShuntFrom, ShuntTo, Imbalance, HeadResidual, FlowResidual;
    }
}
