using NetSim.Analysis;
using NetSim.Hydraulics;
using NetSim.Sprinklers;

namespace NetSim.Branched;

/// <summary>
/// Checks each running lateral, and the worst row of each running block, against the limits on variation. It also
/// compares the exact solution of each with the estimates of the hand methods.
/// </summary>
internal static class LateralChecks
{
    /// <summary>A friction factor has no unit, and is shown to four decimals as the textbooks' tables are.</summary>
    private static readonly Measure Factor = new(new DisplayUnit("", "", 1, Decimals: 4));

    public static SolverResult Of(SolveContext context, ExpandedState state)
    {
        LateralRule rule = LateralRule.Of(context.Options);
        List<CheckedLine> lines = RunningLines(state, context.Cancellation);
        List<EstimatedLine> estimates = EstimatesOf(lines, context.Network.Settings.Friction);
        return new SolverResult
        {
            Summary = [LargestVariation(lines)],
            Tables = [ProfilesTable(lines, rule), EstimatesTable(estimates, isDetail: lines.Count > 1)],
            Findings = [.. BreachesOf(lines, rule, context.Units)],
        };
    }

    private static List<CheckedLine> RunningLines(ExpandedState state, CancellationToken cancellation)
    {
        List<CheckedLine> lines = [];
        foreach (IrrigatorAnalysis irrigator in SteadyAnalysis.Of(state, threads: 1, cancellation).Irrigators)
        {
            if (irrigator.Outlets.Count > 0)
            {
                lines.Add(new CheckedLine(irrigator.Id, LateralProfile.Of(state, irrigator.WorstLine)));
            }
        }

        return lines;
    }

    private static List<EstimatedLine> EstimatesOf(List<CheckedLine> lines, FrictionLaw friction)
    {
        List<EstimatedLine> estimates = [];
        foreach ((string id, LateralProfile exact) in lines)
        {
            if (HandLateral.Of(exact.Shape, friction, exact.Inflow) is not { } byHand)
            {
                continue;
            }

            foreach (HandEstimate estimate in byHand.Estimates(exact.MeanPressure, PressureDifference(exact)))
            {
                estimates.Add(new EstimatedLine(id, exact, estimate));
            }
        }

        return estimates;
    }

    /// <summary>
    /// The first outlet's pressure divided by the last outlet's, less 1. The hand formula that uses this assumes q =
    /// k·√p. So the ratio of pressures is taken as the square of the ratio of flows, so that the formula also serves
    /// for outlets with another law.
    /// </summary>
    private static double PressureDifference(LateralProfile exact)
    {
        double firstFlow = exact.FirstOutlet.Flow(exact.FirstPressure, out _);
        double lastFlow = exact.FirstOutlet.Flow(exact.LastPressure, out _);
        return Math.Pow(firstFlow / lastFlow, 2) - 1;
    }

    private static SummaryValue LargestVariation(List<CheckedLine> lines)
    {
        // The value stays NaN, which a result shows as empty, unless some line has a variation.
        double largest = double.NaN;
        foreach (CheckedLine line in lines)
        {
            largest = double.MaxNumber(largest, line.Exact.PressureVariation);
        }

        return new SummaryValue("pressure_variation", Measure.Percent, largest)
        {
            LowerIsBetter = true,
            IsDetail = true,
        };
    }

    private static Table ProfilesTable(List<CheckedLine> lines, LateralRule rule)
    {
        return new Table(
            "profiles",
            lines.Count,
            Column.Text("id", row => lines[row].Id),
            Number("inlet_pressure", Measure.Pressure, line => line.InletPressure).Labelled("inlet p"),
            Number("mean_pressure", Measure.Pressure, line => line.MeanPressure).Labelled("mean p"),
            Number("mean_at", Measure.Length, line => line.DistanceToMean).Labelled("at"),
            Number("min_pressure", Measure.Pressure, line => line.LowestPressure).Labelled("min p"),
            Number("min_at", Measure.Length, line => line.DistanceToLowest).Labelled("at"),
            Number("end_pressure", Measure.Pressure, line => line.LastPressure).Labelled("end p"),
            Number("friction", Measure.Head, line => line.Friction),
            Number("pressure_variation", Measure.Percent, line => line.PressureVariation).Labelled("p var"),
            Number("flow_variation", Measure.Percent, line => line.FlowVariation).Labelled("q var"),
            Column.Text("verdict", row => rule.Allows(lines[row].Exact) ? "passes" : "fails")
        );

        Column Number(string name, Measure measure, Func<LateralProfile, double> cell) =>
            Column.Number(name, measure, row => cell(lines[row].Exact));
    }

    private static Table EstimatesTable(List<EstimatedLine> estimates, bool isDetail)
    {
        Column[] columns =
        [
            Column.Text("id", row => estimates[row].Id),
            Column.Text("method", row => estimates[row].ByHand.Method),
            Number("factor", Factor, line => line.ByHand.Factor),
            Number("average_factor", Factor, line => line.ByHand.AverageFactor).Labelled("average"),
            Number("friction", Measure.Head, line => line.ByHand.Friction),
            Number("friction_error", Measure.Percent, line => line.FrictionError).Labelled("error"),
            Number("inlet_pressure", Measure.Pressure, line => line.ByHand.InletPressure).Labelled("inlet p"),
            Number("inlet_error", Measure.Pressure, line => line.InletError).Labelled("error"),
        ];
        return new Table("estimates", estimates.Count, columns) { IsDetail = isDetail };

        Column Number(string name, Measure measure, Func<EstimatedLine, double> cell) =>
            Column.Number(name, measure, row => cell(estimates[row]));
    }

    private static List<Finding> BreachesOf(List<CheckedLine> lines, LateralRule rule, UnitSystem units)
    {
        List<Finding> findings = [];
        foreach ((string id, LateralProfile exact) in lines)
        {
            // A line without pressure has no variation. The standard findings report it as dry.
            bool breaksRule = !rule.Allows(exact) && !double.IsNaN(exact.PressureVariation);
            if (breaksRule)
            {
                string message =
                    $"Along {id} the pressure varies by {rule.DescribePressureVariation(exact, units)} "
                    + $"and the flow by {rule.DescribeFlowVariation(exact, units)}. "
                    + "Widen or shorten it, or lay it nearer the contour.";
                findings.Add(Finding.Warning("lateral-rule", id, message).WithCause("uneven", exact.PressureVariation));
            }
        }

        return findings;
    }

    /// <summary>
    /// An irrigator's id, with the solved line that is checked for it: the lateral itself, or a block's worst row.
    /// </summary>
    private sealed record CheckedLine(string Id, LateralProfile Exact);

    /// <summary>One hand method's estimate for a line, beside the exact solution.</summary>
    private sealed record EstimatedLine(string Id, LateralProfile Exact, HandEstimate ByHand)
    {
        /// <summary>The estimated friction less the exact friction, as a share of the exact friction.</summary>
        public double FrictionError => (ByHand.Friction / Exact.Friction) - 1;

        /// <summary>The estimated inlet pressure less the exact inlet pressure, m.</summary>
        public double InletError => ByHand.InletPressure - Exact.InletPressure;
    }
}
