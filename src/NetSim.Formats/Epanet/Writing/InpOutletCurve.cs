using NetSim.Hydraulics;

namespace NetSim.Formats;

/// <summary>
/// Turns an outlet's law into the loss curve of the valve that stands for the outlet in an EPANET file.
/// </summary>
internal static class InpOutletCurve
{
    /// <summary>The lowest head that is sampled, above the outlet's opening pressure, m.</summary>
    private const double LowestHead = 0.01;

    /// <summary>The highest pressure that is sampled, m.</summary>
    private const double HighestPressure = 1000;

    /// <summary>
    /// A flat stretch of a loss curve makes EPANET's matrix singular, so the least slope of the curve is this loss (m)
    /// divided by the outlet's typical flow.
    /// </summary>
    private const double LeastLoss = 0.01;

    /// <summary>
    /// A flow may dip to this share of the flow at a lower pressure. Such a slight dip is passed over.
    /// </summary>
    private const double DeepestDip = 0.997;

    /// <summary>A flow that has risen by less than this share has not risen beyond rounding.</summary>
    private const double LeastRise = 1e-9;

    /// <summary>The greatest flow of an outlet whose flow has a limit, m³/s.</summary>
    public static double FlowLimit(OutletLaw outlet) =>
        outlet.Flow(Math.Max(outlet.FullFlowPressure, outlet.RampTop), out _);

    /// <summary>
    /// The loss (m) against the flow (m³/s). The loss is the head above its opening pressure that the outlet needs for
    /// the flow, less the part of that head which a pressure-driven demand after the valve takes.
    /// </summary>
    /// <exception cref="InputException">The outlet's flow falls as its pressure rises.</exception>
    public static List<CurvePoint> Sample(OutletLaw outlet, InpOutletOptions options)
    {
        List<CurvePoint> points = [new CurvePoint(0, 0)];
        foreach (double head in HeadsToSample(outlet))
        {
            (double previousFlow, double previousLoss) = points[^1];
            double flow = outlet.Flow(outlet.OpeningPressure + head, out _);
            if (flow < DeepestDip * previousFlow)
            {
                throw InpRefusal.For(
                    $"outlet_types.{outlet.Type.Id}",
                    "its flow falls as the pressure rises, which no curve of EPANET's can do. "
                        + "Give it a built-in law for this file."
                );
            }

            if (flow > previousFlow * (1 + LeastRise))
            {
                double loss = head - HeadTakenByDemand(outlet, flow, options);
                double leastLoss = previousLoss + (LeastLoss * (flow - previousFlow) / outlet.TypicalFlow);
                points.Add(new CurvePoint(flow, Math.Max(leastLoss, loss)));
            }
        }

        return points;
    }

    /// <summary>Heads above the outlet's opening pressure, up to that at which its flow stops rising, m.</summary>
    private static List<double> HeadsToSample(OutletLaw outlet)
    {
        double highestHead = Math.Min(outlet.FullFlowPressure, HighestPressure) - outlet.OpeningPressure;
        List<double> heads =
        [
            .. InpCurveWriter.SampleValues(LowestHead, highestHead).Where(head => head < highestHead),
        ];

        // An outlet with a constant flow reaches that flow as soon as it opens, but still needs a head above zero.
        heads.Add(Math.Max(highestHead, OutletLaw.RampWidth));
        return heads;
    }

    /// <summary>The demand after the valve has an exponent of 1, so its head grows in proportion to its flow.</summary>
    private static double HeadTakenByDemand(OutletLaw outlet, double flow, InpOutletOptions options)
    {
        if (!InpOutletOptions.HasFlowLimit(outlet))
        {
            return 0;
        }

        return options.DemandLaw!.Required * flow / FlowLimit(outlet);
    }
}
