using System.Runtime.CompilerServices;
using NetSim.Hydraulics;

namespace NetSim.Looped;

/// <summary>
/// Newton's step along lines, with a line in each lane of the vector <typeparamref name="T"/>.
/// <para>
/// Reach i carries Q[i] to outlet i, at head H[i]. The errors of the reach and of the outlet are
/// <code>
/// e = H[i−1] − H[i] − loss(Q[i])       with r the slope of the loss
/// m = law(H[i]) − (Q[i] − Q[i+1])      with g the slope of the law
/// </code>
/// and the step solves
/// <code>
/// dH[i] = dH[i−1] + e − r·dQ[i]
/// dQ[i] − dQ[i+1] = m + g·dH[i]
/// </code>
/// </para>
/// <para>
/// Seen from any point, all that lies beyond takes dQ = a + (b + c)·dH − c·dB, where dB is the change of head at the
/// far end. Here a is the change of flow if no head moves, b is a conductance to the outlets, and c is a conductance to
/// the far end, which is zero for a dead end. An outlet adds m to a and g to b. A reach adds (b + c)·e to a, and
/// divides all three by 1 + r·(b + c). Nothing is subtracted and r is never a divisor, so zero, reversed and dry flows
/// need no special case.
/// </para>
/// <para>
/// Each law has a loop of its own: no position then depends on the one before, so the processor works on many positions
/// at once. Every method is optimised at its first call, because in unoptimised code each vector operation is a method
/// call. Arrays are pointers in locals, so that they have no bounds checks and are not read again from a field after
/// each store.
/// </para>
/// </summary>
[SkipLocalsInit] // Each vector local is written before it is read, so clearing the stack for it would be wasted.
internal sealed unsafe class LineKernel<T>(SweepScratch scratch) : LineSweeper(T.Width, scratch)
    where T : unmanaged, ILanes<T>
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void FillSlopingLevels(BundleShape shape)
    {
        var ends = (EndLanes<T>*)Scratch.Ends;
        var constants = (StretchLanes<T>*)shape.Constants;
        T elevation = ends->Elevation;

        // The position is counted in a vector too, which saves converting it at each outlet.
        T position = T.Of(0);
        T* nozzleLevels = (T*)NozzleLevels;
        foreach (Stretch stretch in shape.Stretches)
        {
            for (int i = stretch.Start; i < stretch.End; i++)
            {
                T distance = constants->Origin + (position * constants->Spacing);
                nozzleLevels[i] = elevation + (constants->GroundSlope * distance) + constants->Riser;
                position += T.Of(1);
            }

            constants++;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void Seed(Bundle bundle)
    {
        var ends = (EndLanes<T>*)Scratch.Ends;
        var constants = (StretchLanes<T>*)bundle.Shape.Constants;
        T* heads = (T*)bundle.Heads;
        T* flows = (T*)bundle.Flows;
        T* nozzleLevels = (T*)NozzleLevels;
        T drawn = T.Of(0);
        T head = T.Of(0);
        foreach (Stretch stretch in bundle.Shape.Stretches)
        {
            for (int i = stretch.Start; i < stretch.End; i++)
            {
                // Padding has no design flow, and repeats the head before it.
                head = T.IfLess(T.Of(0), constants->DesignFlow, nozzleLevels[i] + constants->TypicalPressure, head);
                heads[i] = head;

                // For now, flows[i] holds what the outlets before reach i draw. The loop below subtracts that from the
                // inflow.
                flows[i] = drawn;
                drawn += constants->TypicalFlow;
            }

            constants++;
        }

        T inflow = drawn - (drawn * ends->FarShare);
        int tail = bundle.Shape.OutletCount;
        for (int i = 0; i <= tail; i++)
        {
            flows[i] = inflow - flows[i];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void LineariseReaches(Bundle bundle)
    {
        var ends = (EndLanes<T>*)Scratch.Ends;
        int tail = bundle.Shape.OutletCount;
        var constants = (StretchLanes<T>*)bundle.Shape.Constants;
        T* heads = (T*)bundle.Heads;
        T* flows = (T*)bundle.Flows;
        T* reachErrors = (T*)Scratch.ReachErrors;
        T* reachSlopes = (T*)Scratch.ReachSlopes;

        // With the far end's head in the last position, the tail is a reach like any other.
        heads[tail] = ends->HeadTo;
        T upstreamHead = ends->HeadFrom;
        foreach (Stretch stretch in bundle.Shape.Stretches)
        {
            for (int i = stretch.Start; i < stretch.End; i++)
            {
                T headDrop = upstreamHead - heads[i];
                T loss = PipeLanes.Loss(&constants->Pipe, flows[i], stretch.HasDarcy, stretch.HasPower, out T slope);
                reachErrors[i] = headDrop - loss;
                reachSlopes[i] = slope;
                upstreamHead = heads[i];
            }

            constants++;
        }

        reachErrors[0] -= ends->PlugResistance * flows[0];
        reachSlopes[0] += ends->PlugResistance;

        // A dead end has no tail, so its error there is set to zero. Eliminate divides by the tail's r, and by no
        // other, so that r must not be zero.
        reachErrors[tail] *= ends->IsJoined;
        reachSlopes[tail] = T.Max(reachSlopes[tail], T.Of(LinkLaw.LeastResistance));
    }

    /// <summary>
    /// Finds m and g for every outlet. The vector loop takes g as the tangent of the law. That will not do for an
    /// outlet whose flow is far from its law, or which is on the ramp (the narrow range of pressure in which it opens:
    /// see <see cref="OutletLaw"/>). These few outlets get a chord from <c>OutletLaw.Linearise</c>, one by one. That is
    /// done after each stretch, because a call inside the vector loop would push the vectors out of their registers.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void LineariseOutlets(Bundle bundle)
    {
        Stretch[] stretches = bundle.Shape.Stretches;
        var constants = (StretchLanes<T>*)bundle.Shape.Constants;
        T* heads = (T*)bundle.Heads;
        T* flows = (T*)bundle.Flows;
        T* nozzleLevels = (T*)NozzleLevels;
        T* outletErrors = (T*)Scratch.OutletErrors;
        T* outletSlopes = (T*)Scratch.OutletSlopes;
        T* factors = HasOutletFactors ? (T*)Scratch.OutletFactors : null;

        // The last stretch is the tails, which have no outlets.
        for (int stretch = 0; stretch < stretches.Length - 1; stretch++)
        {
            uint* chordMasks = Scratch.ChordMasks;
            uint anyChords = 0;
            int end = stretches[stretch].End;
            for (int i = stretches[stretch].Start; i < end; i++)
            {
                T pressure = heads[i] - nozzleLevels[i];
                T flow = flows[i] - flows[i + 1];
                T zero = T.Of(0);

                // Lanes cannot branch. Each is evaluated as if it were wet, and those that are not are then set to
                // zero.
                T flowByLaw = OutletLaw.WetFlow(
                    T.Max(pressure, constants->WetPressure),
                    constants->FullFlowPressure,
                    factors is null ? constants->DesignFlow : constants->DesignFlow * factors[i],
                    constants->InverseDesignPressure,
                    constants->Exponent,
                    out T slope
                );
                flowByLaw = T.IfLess(pressure, constants->WetPressure, zero, flowByLaw);
                outletErrors[i] = flowByLaw - flow;
                outletSlopes[i] = T.IfLess(pressure, constants->WetPressure, zero, slope);

                // The leeway is how far the flow may differ from the law while a tangent will still do. Where the law
                // is flat, at full flow or dry, the leeway allows only for rounding.
                T leewayShare = T.IfLess(pressure, constants->FullFlowPressure, constants->TangentLeeway, zero);
                T leeway = T.MulAdd(leewayShare, flowByLaw, constants->DesignFlow * T.Of(OutletLaw.Rounding));
                uint farFromLaw = T.WhereLess(leeway, T.Abs(flowByLaw - flow));
                uint notDry = T.WhereLess(constants->DryPressure, pressure);
                uint notWet = T.WhereLess(pressure, constants->WetPressure);
                uint needsChord = farFromLaw | (notDry & notWet);
                chordMasks[i] = needsChord;
                anyChords |= needsChord;
            }

            if (anyChords != 0)
            {
                LineariseByChords(bundle, stretch, chordMasks);
            }

            constants++;
        }
    }

    /// <summary>
    /// Finds a, b and c from the far end to the inlet. In the code they are named flowStep, shunt and transfer. Each
    /// position has to wait for the division of the one before it, so the sums that the <c>LinePort</c> needs are taken
    /// in the same loop, during that wait.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void Eliminate(int outletCount)
    {
        var ends = (EndLanes<T>*)Scratch.Ends;
        T* reachErrors = (T*)Scratch.ReachErrors;
        T* reachSlopes = (T*)Scratch.ReachSlopes;

        // On entry these two arrays hold m and g, which the loop overwrites with a and b + c. Using one pointer for
        // both contents of each array saves two registers.
        T* flowSteps = (T*)Scratch.FlowSteps;
        T* conductances = (T*)Scratch.Conductances;
        T* transfers = (T*)Scratch.Transfers;

        // Beyond the last outlet there is only the tail.
        int tail = outletCount;
        T transfer = ends->IsJoined / reachSlopes[tail];
        T flowStep = transfer * reachErrors[tail];
        T outflowStep = flowStep;
        T shunt = T.Of(0);
        T farShunt = T.Of(0);
        T headResidual = T.Abs(reachErrors[tail]);
        T flowResidual = T.Of(0);
        T imbalance = T.Of(0);
        flowSteps[tail] = flowStep;
        transfers[tail] = transfer;
        conductances[tail] = transfer;
        for (int i = tail - 1; i >= 0; i--)
        {
            T outletError = flowSteps[i];
            T outletSlope = conductances[i];
            headResidual += T.Abs(reachErrors[i]);
            flowResidual += T.Abs(outletError);
            imbalance += outletError;

            // Pass outlet i, and then reach i. One division serves for a, b and c.
            shunt += outletSlope;
            T conductance = shunt + transfer;
            T reduction = T.Of(1) / T.MulAdd(reachSlopes[i], conductance, T.Of(1));
            flowStep = T.MulAdd(conductance, reachErrors[i], flowStep + outletError) * reduction;
            shunt *= reduction;

            // The far end's own terms need c as it was at the outlet. The head there moves by e − r·a, which sends c
            // times as much on to the far end; and the reach adds r·b·c to the far end's conductance to the outlets.
            outflowStep = T.MulAdd(transfer, reachErrors[i] - (reachSlopes[i] * flowStep), outflowStep);
            farShunt = T.MulAdd(reachSlopes[i] * shunt, transfer, farShunt);
            transfer *= reduction;

            flowSteps[i] = flowStep;
            conductances[i] = shunt + transfer;
            transfers[i] = transfer;
        }

        ends->OutflowStep = outflowStep;
        ends->ShuntFrom = shunt;
        ends->ShuntTo = farShunt;
        ends->HeadResidual = headResidual;
        ends->FlowResidual = flowResidual;
        ends->Imbalance = imbalance;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void Substitute(Bundle bundle)
    {
        var ends = (EndLanes<T>*)Scratch.Ends;
        T* heads = (T*)bundle.Heads;
        T* flows = (T*)bundle.Flows;
        T* reachErrors = (T*)Scratch.ReachErrors;
        T* reachSlopes = (T*)Scratch.ReachSlopes;
        T* flowSteps = (T*)Scratch.FlowSteps;
        T* conductances = (T*)Scratch.Conductances;
        T* transfers = (T*)Scratch.Transfers;
        T headStep = ends->StepFrom;
        T farHeadStep = ends->StepTo;
        T fraction = ends->StepFraction;
        int tail = bundle.Shape.OutletCount;
        for (int i = 0; i <= tail; i++)
        {
            // dQ[i] = a + (b + c)·dH[i−1] − c·dB, and then dH[i] = dH[i−1] + e − r·dQ[i].
            T flowStep = T.MulAdd(conductances[i], headStep, flowSteps[i] - (transfers[i] * farHeadStep));
            headStep = headStep + reachErrors[i] - (reachSlopes[i] * flowStep);
            flows[i] = T.MulAdd(fraction, flowStep, flows[i]);
            heads[i] = T.MulAdd(fraction, headStep, heads[i]);
        }

        ends->HeadFrom += fraction * ends->StepFrom;
        ends->HeadTo += fraction * farHeadStep;
    }
}
