using System.Runtime.CompilerServices;
using NetSim.Hydraulics;

namespace NetSim.Looped;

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
internal sealed unsafe class LineKernel<T>(int longest, PinnedMemory memory) : LineSweeper(T.Width, longest, memory)
    where T : unmanaged, ILanes<T>
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void FillLevels(BundleShape shape)
    {
        var ends = (EndLanes<T>*)Ends;
        var constants = (StretchLanes<T>*)shape.Constants;
        T level = ends->Level,
            index = T.Of(0);
        T* nozzle = (T*)Levels;
        foreach (Stretch stretch in shape.Stretches)
        {
            for (int i = stretch.Start; i < stretch.End; i++)
            {
                nozzle[i] =
                    level + (constants->Slope * (constants->Origin + (index * constants->Spacing))) + constants->Riser;
                index += T.Of(1);
            }

            constants++;
        }
    }

    /// <summary>Starts every outlet at its nominal pressure and flow.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void Seed(Bundle bundle)
    {
        var ends = (EndLanes<T>*)Ends;
        Stretch[] stretches = bundle.Shape.Stretches;
        var constants = (StretchLanes<T>*)bundle.Shape.Constants;
        T* heads = (T*)bundle.Heads,
            flows = (T*)bundle.Flows;
        T total = T.Of(0),
            head = T.Of(0);
        for (int s = 0; s < stretches.Length; s++)
        {
            for (int i = stretches[s].Start; i < stretches[s].End; i++)
            {
                heads[i] = head = T.IfLess(T.Of(0), constants[s].Scale, ((T*)Levels)[i] + constants[s].Nominal, head);
                flows[i] = total;
                total += constants[s].NominalFlow;
            }
        }

        T inflow = total - (total * ends->FarShare);
        for (int i = 0; i <= bundle.Shape.Count; i++)
        {
            flows[i] = inflow - flows[i];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void Reaches(Bundle bundle)
    {
        var ends = (EndLanes<T>*)Ends;
        int count = bundle.Shape.Count;
        var constants = (StretchLanes<T>*)bundle.Shape.Constants;
        T* heads = (T*)bundle.Heads,
            flows = (T*)bundle.Flows,
            errors = (T*)E,
            slopes = (T*)R;
        heads[count] = ends->HeadTo;
        T before = ends->HeadFrom;
        foreach (Stretch stretch in bundle.Shape.Stretches)
        {
            for (int i = stretch.Start; i < stretch.End; i++)
            {
                errors[i] =
                    before
                    - heads[i]
                    - PipeLanes.Loss(&constants->Pipe, flows[i], stretch.HasDarcy, stretch.HasPower, out T slope);
                slopes[i] = slope;
                before = heads[i];
            }

            constants++;
        }

        errors[0] -= ends->Plug * flows[0];
        slopes[0] += ends->Plug;
        errors[count] *= ends->IsJoined;
        slopes[count] = T.Max(slopes[count], T.Of(LinkLaw.LeastResistance));
    }

    /// <summary>Tangents for the outlets that are plainly wet or plainly dry. The few others go to the scalar law for a chord.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void Outlets(Bundle bundle)
    {
        Stretch[] stretches = bundle.Shape.Stretches;
        var constants = (StretchLanes<T>*)bundle.Shape.Constants;
        T* heads = (T*)bundle.Heads,
            flows = (T*)bundle.Flows,
            nozzle = (T*)Levels,
            errors = (T*)A,
            slopes = (T*)B,
            shares = HasShares ? (T*)Shares : null;
        for (int s = 0; s < stretches.Length - 1; s++, constants++)
        {
            uint* unsure = (uint*)C;
            uint anyUnsure = 0;
            for (int i = stretches[s].Start, end = stretches[s].End; i < end; i++)
            {
                T pressure = heads[i] - nozzle[i],
                    flow = flows[i] - flows[i + 1],
                    zero = T.Of(0);
                T law = OutletLaw.WetFlow(
                    T.Max(pressure, constants->Wet),
                    constants->Cap,
                    shares is null ? constants->Scale : constants->Scale * shares[i],
                    constants->InverseReference,
                    constants->Exponent,
                    out T slope
                );
                law = T.IfLess(pressure, constants->Wet, zero, law);
                errors[i] = law - flow;
                slopes[i] = T.IfLess(pressure, constants->Wet, zero, slope);

                T leeway = T.MulAdd(
                    T.IfLess(pressure, constants->Cap, constants->Leeway, zero),
                    law,
                    constants->Scale * T.Of(OutletLaw.Rounding)
                );
                anyUnsure |= unsure[i] =
                    T.WhereLess(leeway, T.Abs(law - flow))
                    | (T.WhereLess(constants->Opens, pressure) & T.WhereLess(pressure, constants->Wet));
            }

            if (anyUnsure != 0)
            {
                Chords(bundle, s, unsure);
            }
        }
    }

    /// <summary>From the far end to the inlet.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void Eliminate(int count)
    {
        var ends = (EndLanes<T>*)Ends;
        T* errors = (T*)E,
            slopes = (T*)R,
            sources = (T*)A,
            conductances = (T*)B,
            transfers = (T*)C;
        T transfer = ends->IsJoined / slopes[count],
            source = transfer * errors[count],
            farOutflow = source;
        T shunt = T.Of(0),
            farShunt = T.Of(0),
            headResidual = T.Abs(errors[count]),
            flowResidual = T.Of(0),
            imbalance = T.Of(0);
        sources[count] = source;
        conductances[count] = transfers[count] = transfer;
        for (int i = count - 1; i >= 0; i--)
        {
            headResidual += T.Abs(errors[i]);
            flowResidual += T.Abs(sources[i]);
            imbalance += sources[i];
            shunt += conductances[i];
            T both = shunt + transfer,
                share = T.Of(1) / T.MulAdd(slopes[i], both, T.Of(1));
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
    protected override void Substitute(Bundle bundle)
    {
        var ends = (EndLanes<T>*)Ends;
        T* heads = (T*)bundle.Heads,
            flows = (T*)bundle.Flows,
            errors = (T*)E,
            slopes = (T*)R,
            sources = (T*)A,
            conductances = (T*)B,
            transfers = (T*)C;
        T head = ends->StepFrom,
            far = ends->StepTo,
            share = ends->StepShare;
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
}
