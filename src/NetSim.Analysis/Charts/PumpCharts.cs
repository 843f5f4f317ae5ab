using NetSim.Hydraulics;

namespace NetSim.Analysis;

/// <summary>
/// The duty of every pump in one solution. The name labels that solution's points on a chart, and is for example the id
/// of a shift.
/// </summary>
internal sealed record NamedDuties(string Name, IReadOnlyList<PumpDuty> Duties);

/// <summary>
/// Draws a chart for each pump, with its curve and its duty point in each solution. A pump that runs at several
/// speeds has a curve for each.
/// </summary>
internal static class PumpCharts
{
    public const string Group = "Pumps";

    private const int MostPumps = 24;

    /// <summary>A pump's curve is drawn as this many straight pieces.</summary>
    private const int Segments = 80;

    public static List<Chart> Of(Physics physics, IReadOnlyList<NamedDuties> solutions)
    {
        var charts = new List<Chart>();
        int count = Math.Min(solutions[0].Duties.Count, MostPumps);
        for (int pump = 0; pump < count; pump++)
        {
            charts.Add(ChartOf(pump, physics, solutions));
        }

        return charts;
    }

    private static LineChart ChartOf(int index, Physics physics, IReadOnlyList<NamedDuties> solutions)
    {
        var dutyPoints = new List<ChartSeries>();
        var running = new List<PumpDuty>();
        foreach (NamedDuties solution in solutions)
        {
            PumpDuty duty = solution.Duties[index];
            if (duty.IsRunning)
            {
                dutyPoints.Add(
                    new ChartSeries(solution.Name, [new(duty.Flow, duty.Head)]) { Style = SeriesStyle.Points }
                );
                running.Add(duty);
            }
        }

        Pump pump = solutions[0].Duties[index].Pump;
        return new LineChart
        {
            Title = $"Pump {pump.Id}",
            Group = Group,
            Element = pump.Id,
            X = new ChartAxis("flow", Measure.Flow),
            Y = new ChartAxis("head", Measure.Head),
            Series = [.. CurvesOf(pump, running, physics), .. dutyPoints],
        };
    }

    /// <summary>A curve for each speed at which a pump runs. A pump that never runs is drawn as it is set.</summary>
    private static List<ChartSeries> CurvesOf(Pump pump, List<PumpDuty> running, Physics physics)
    {
        if (running.Count == 0)
        {
            return [CurveOf(pump, physics, largestDuty: 0)];
        }

        List<PumpDuty> largestAtEachSpeed =
        [
            .. running.OrderByDescending(duty => duty.Flow).DistinctBy(duty => duty.Pump.Speed),
        ];
        var curves = new List<ChartSeries>();
        foreach (PumpDuty duty in largestAtEachSpeed)
        {
            ChartSeries curve = CurveOf(duty.Pump, physics, duty.Flow);
            string speed = Measure.Percent.Format(duty.Pump.Speed, UnitSystem.Metric);
            curves.Add(largestAtEachSpeed.Count == 1 ? curve : curve with { Name = $"curve at {speed}" });
        }

        return curves;
    }

    private static ChartSeries CurveOf(Pump pump, Physics physics, double largestDuty)
    {
        LinkLaw law = PumpLaws.Of(pump, physics);
        double dutyFlow = largestDuty > LineMeasures.LeastPassingFlow ? largestDuty : law.TypicalFlow;

        // A pump of constant power has no ends to its curve, so the part around its duty is drawn.
        double leastFlow = dutyFlow / 3;
        double mostFlow = 2 * dutyFlow;
        if (!pump.Curve.IsEmpty)
        {
            // A curve of one point is taken to reach zero head at twice that point's flow.
            double runoutFlow = pump.Curve.Length == 1 ? 2 * pump.Curve[0].X : pump.Curve[^1].X;

            // A pump with a speed of zero is drawn at full speed, which is the speed that its law uses too.
            double speed = pump.Speed > 0 ? pump.Speed : 1;
            leastFlow = 0;
            mostFlow = Math.Max(largestDuty, runoutFlow * speed);
        }

        var points = new CurvePoint[Segments + 1];
        for (int step = 0; step <= Segments; step++)
        {
            double flow = double.Lerp(leastFlow, mostFlow, (double)step / Segments);
            points[step] = new CurvePoint(flow, -law.Loss(flow, out _));
        }

        return new ChartSeries("curve", [.. points]);
    }
}
