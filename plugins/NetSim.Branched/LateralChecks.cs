using NetSim.Analysis;
using NetSim.Hydraulics;
using NetSim.Sprinklers;

namespace NetSim.Branched;

/// <summary>Each running lateral, and each block's worst row, against the rule and beside the hand estimates.</summary>
internal static class LateralChecks
{
    public static SolverResult Of(SolveContext context, ExpandedState state)
    {
        (LateralRule rule, UnitSystem units) = (LateralRule.Of(context.Options), context.Units);
        (string Id, LateralProfile Exact)[] lines =
        [
            .. SteadyAnalysis
                .Of(state, 1, context.Cancellation)
                .Irrigators.Where(zone => zone.Outlets.Count > 0)
                .Select(zone => (zone.Id, new LateralProfile(state, zone.WorstLine))),
        ];
        (string Id, LateralProfile Exact, HandEstimate Hand)[] estimates =
        [
            .. lines.SelectMany(line =>
                (
                    HandLateral
                        .Of(line.Exact.Shape, context.Network.Settings.Friction, line.Exact.Inflow)
                        ?.Estimates(line.Exact.Mean, PressureDifference(line.Exact))
                    ?? []
                ).Select(hand => (line.Id, line.Exact, hand))
            ),
        ];
        var profiles = new Table(
            "profiles",
            lines.Length,
            Column.Text("id", row => lines[row].Id),
            Column.Number("inlet_pressure", Measure.Pressure, row => lines[row].Exact.InletPressure) with
            {
                Label = "inlet p",
            },
            Column.Number("mean_pressure", Measure.Pressure, row => lines[row].Exact.Mean) with
            {
                Label = "mean p",
            },
            Column.Number("mean_at", Measure.Length, row => lines[row].Exact.MeanAt) with
            {
                Label = "at",
            },
            Column.Number("min_pressure", Measure.Pressure, row => lines[row].Exact.Lowest.Pressure) with
            {
                Label = "min p",
            },
            Column.Number("min_at", Measure.Length, row => lines[row].Exact.Lowest.Distance) with
            {
                Label = "at",
            },
            Column.Number("end_pressure", Measure.Pressure, row => lines[row].Exact.Last) with
            {
                Label = "end p",
            },
            Column.Number("friction", Measure.Head, row => lines[row].Exact.Friction),
            Column.Number("pressure_variation", Measure.Percent, row => lines[row].Exact.PressureVariation) with
            {
                Label = "p var",
            },
            Column.Number("flow_variation", Measure.Percent, row => lines[row].Exact.FlowVariation) with
            {
                Label = "q var",
            },
            Column.Text("verdict", row => rule.Allows(lines[row].Exact) ? "passes" : "fails")
        );
        var factor = new Measure(new("", "", 1, 4));
        var byHand = new Table(
            "estimates",
            estimates.Length,
            Column.Text("id", row => estimates[row].Id),
            Column.Text("method", row => estimates[row].Hand.Method),
            Column.Number("factor", factor, row => estimates[row].Hand.Factor),
            Column.Number("average_factor", factor, row => estimates[row].Hand.AverageFactor) with
            {
                Label = "average",
            },
            Column.Number("friction", Measure.Head, row => estimates[row].Hand.Friction),
            Column.Number("friction_error", Measure.Percent, row =>
                (estimates[row].Hand.Friction / estimates[row].Exact.Friction) - 1
            ) with
            {
                Label = "error",
            },
            Column.Number("inlet_pressure", Measure.Pressure, row => estimates[row].Hand.InletPressure) with
            {
                Label = "inlet p",
            },
            Column.Number("inlet_error", Measure.Pressure, row =>
                estimates[row].Hand.InletPressure - estimates[row].Exact.InletPressure
            ) with
            {
                Label = "error",
            }
        )
        {
            IsDetail = lines.Length > 1,
        };
        return new SolverResult
        {
            Summary =
            [
                new(
                    "pressure_variation",
                    Measure.Percent,
                    lines.Select(line => line.Exact.PressureVariation).DefaultIfEmpty(double.NaN).Max()
                )
                {
                    LowerIsBetter = true,
                    IsDetail = true,
                },
            ],
            Tables = [profiles, byHand],
            Findings =
            [
                .. lines
                    .Where(line => !rule.Allows(line.Exact) && !double.IsNaN(line.Exact.PressureVariation))
                    .Take(1000)
                    .Select(line =>
                        Finding.Warning(
                            "lateral-rule",
                            line.Id,
                            $"Along {line.Id} the pressure varies by {Measure.Percent.Format(line.Exact.PressureVariation, units)} (limit {Measure.Percent.Format(rule.Pressure, units)}) and the flow by {Measure.Percent.Format(line.Exact.FlowVariation, units)} (limit {Measure.Percent.Format(rule.Flow, units)}). Widen or shorten it, or lay it nearer the contour."
                        )
                    ),
            ],
        };
    }

    /// <summary>The formula takes flow as the root of pressure, so other laws enter by the difference that would give their flows.</summary>
    private static double PressureDifference(LateralProfile exact) =>
        Math.Pow(
            exact.Shape.Runs[0].Outlet.Flow(exact.First, out _) / exact.Shape.Runs[0].Outlet.Flow(exact.Last, out _),
            2
        ) - 1;
}
