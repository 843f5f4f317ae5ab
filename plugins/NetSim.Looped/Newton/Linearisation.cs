using NetSim.Hydraulics;

namespace NetSim.Looped;

/// <summary>Reduces each edge and each junction's outlet to a value and a slope at the present iterate.</summary>
internal static class Linearisation
{
    /// <summary>Where the heads allow less than this share of an edge's loss, its flow is far too large.</summary>
    private const double FarTooLarge = 0.25;

    public static void Update(Iterate iterate, PipeBank bank)
    {
        (double[] flows, double[] losses, double[] slopes) = (bank.Flow, bank.Loss, bank.Slope);
        (Reach?[] pipes, PumpOrValve?[] fittings, double[] head) = (
            iterate.Circuit.Pipe,
            iterate.Circuit.PumpOrValve,
            iterate.Head
        );
        for (int edge = 0; edge < pipes.Length; edge++)
        {
            flows[edge] =
                iterate.Flow[edge] != 0 ? iterate.Flow[edge] : (pipes[edge]?.Law.Area ?? 0) * Circuit.TypicalVelocity;
        }

        bank.Evaluate();
        for (int edge = 0; edge < pipes.Length; edge++)
        {
            if (iterate.EdgeIsLive[edge])
            {
                double drop = head[iterate.From[edge]] - head[iterate.To[edge]],
                    slope = slopes[edge];
                iterate.Loss[edge] = pipes[edge] is not null
                    ? OfPipe(iterate.Flow[edge] == 0, flows[edge], losses[edge], drop, ref slope)
                    : OfFitting(
                        fittings[edge]!.Law,
                        iterate.Flow[edge],
                        iterate.Status[edge] == LinkStatus.Open ? drop : double.NaN,
                        out slope
                    );
                iterate.LossSlope[edge] = slope > LinkLaw.LeastResistance ? slope : LinkLaw.LeastResistance;
            }
        }

        Array.Clear(iterate.Discharge);
        Array.Clear(iterate.DischargeSlope);
        foreach (NodeTaps taps in iterate.Taps)
        {
            taps.Linearise(iterate);
        }
    }

    /// <summary>
    /// A still pipe gets the secant to a typical flow, since its tangent may be flat; so the first step shares out the demand with
    /// no made-up circulation. A flow that is far too large gets the chord to the flow that the heads imply, which Newton's tangent
    /// would only halve its way towards.
    /// </summary>
    private static double OfPipe(bool isStill, double flow, double loss, double drop, ref double slope)
    {
        if (isStill)
        {
            slope = loss / flow;
            return 0;
        }

        if (Math.Abs(drop) < FarTooLarge * Math.Abs(loss))
        {
            double share = drop / loss,
                flowShare = Math.CopySign(Math.Pow(Math.Abs(share), loss / (slope * flow)), share);
            slope = loss * (1 - share) / (flow * (1 - flowShare));
        }

        return loss;
    }

    /// <summary>The chord to the flow that the heads imply, which steps over the corners of a curve.</summary>
    private static double OfFitting(LinkLaw law, double flow, double drop, out double slope)
    {
        double loss = law.Loss(flow, out slope);
        if (flow == 0)
        {
            slope = (law.Loss(law.TypicalFlow, out _) - loss) / law.TypicalFlow;
        }
        else if (
            Math.Abs(drop - loss) > 1e-3 * Math.Abs(loss)
            && (drop - loss) / (law.FlowAt(drop) - flow) is > 0 and < double.MaxValue and var chord
        )
        {
            slope = Math.Min(chord, Math.Max(slope, Math.Abs(loss / flow)));
        }

        return loss;
    }
}
