using static System.FormattableString;

namespace NetSim.Hydraulics;

/// <summary>The summary of a steady solution.</summary>
internal static class SteadyTotals
{
    public static SummaryValue[] Of(SteadySurvey survey, PumpDuty[] pumps, PipeBill bill)
    {
        (OutletTally farm, ExpandedNetwork compiled) = (survey.Farm, survey.State.Compiled);
        (double least, double most, double power, double loss) = (
            farm.MinPressure,
            farm.MaxPressure,
            pumps.Length == 0 ? double.NaN : 0,
            double.NaN
        );
        for (int node = 0; node < survey.Outflow.Length && farm.Count == 0; node++)
        {
            if (compiled.Nodes[node] is Junction)
            {
                (least, most) = (
                    double.MinNumber(least, survey.State.Pressure(node)),
                    double.MaxNumber(most, survey.State.Pressure(node))
                );
            }
        }

        Array.ForEach(pumps, pump => power += pump.ShaftPower);
        Array.ForEach(survey.Zones, zone => loss = double.MaxNumber(loss, zone.FrictionLoss));
        double flow = farm.Flow + survey.Demand,
            duration = compiled.Shift?.Duration ?? double.NaN;
        return
        [
            new("flow", Measure.Flow, flow),
            new("outlets", Measure.Count, farm.Count) { Label = "outlets running" },
            new("min_pressure", Measure.Pressure, least),
            new("max_pressure", Measure.Pressure, most),
            new("eu", Measure.Percent, farm.EmissionUniformity) { Label = "EU" },
            new("flow_variation", Measure.Percent, farm.FlowVariation) { IsDetail = true, LowerIsBetter = true },
            new("low_quarter", Measure.Percent, survey.Spread.Farm.LowQuarter) { IsDetail = true },
            new("christiansen", Measure.Percent, survey.Spread.Farm.Christiansen) { IsDetail = true },
            new("statistical_uniformity", Measure.Percent, farm.StatisticalUniformity) { IsDetail = true },
            new("min_outlet", Measure.OutletFlow, farm.MinFlow) { IsDetail = true },
            new("max_outlet", Measure.OutletFlow, farm.MaxFlow) { IsDetail = true },
            new("dry_outlets", Measure.Count, farm.Dry) { IsDetail = true, LowerIsBetter = true },
            new("worst_outlet", WorstOutlet(survey)) { IsDetail = true },
            new("friction_loss", Measure.Head, loss) { IsDetail = true, LowerIsBetter = true },
            new("pipe_cost", Measure.Cost, bill.Cost) { IsDetail = true, LowerIsBetter = true },
            new("shaft_power", Measure.Power, power) { IsDetail = pumps.Length < 2, LowerIsBetter = true },
            new("water", Measure.Volume, flow * duration) { LowerIsBetter = true },
            new("energy", Measure.Energy, power * duration) { LowerIsBetter = true },
        ];
    }

    /// <summary>The outlet with the lowest pressure in a zone's worst line.</summary>
    public static (int Index, OutletState Outlet) Lowest(ExpandedState state, ZoneSurvey zone)
    {
        OutletState[] outlets = state.Outlets(zone.WorstLine);
        int lowest = 0;
        for (int index = 1; index < outlets.Length; index++)
        {
            lowest = outlets[index].Pressure < outlets[lowest].Pressure ? index : lowest;
        }

        return (lowest, outlets[lowest]);
    }

    public static string RowName(ExpandedIrrigator zone, int line) =>
        zone.Place(line) is var (row, side) && side == 2 ? Invariant($"row {row} of side 2") : Invariant($"row {row}");

    private static string? WorstOutlet(SteadySurvey survey)
    {
        if (Array.Find(survey.Zones, zone => zone.Outlets.MinPressure == survey.Farm.MinPressure) is { } worst)
        {
            return Invariant(
                $"{worst.Id}, {(worst.Zone.Irrigator is Block ? RowName(worst.Zone, worst.WorstLine) + ", " : "")}outlet {Lowest(survey.State, worst).Index + 1}"
            );
        }

        OutletLaw?[] laws = survey.State.Compiled.Circuit.Outlet;
        for (int node = 0; node < survey.Outflow.Length && survey.Farm.Count > 0; node++)
        {
            if (laws[node] is { } law && survey.State.Pressure(node) - law.Type.Riser == survey.Farm.MinPressure)
            {
                return survey.State.Compiled.Nodes[node].Id;
            }
        }

        return null;
    }
}
