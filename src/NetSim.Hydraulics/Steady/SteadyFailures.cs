namespace NetSim.Hydraulics;

/// <summary>Networks that have no steady state, whichever solver looks for it.</summary>
internal static class SteadyFailures
{
    public static Finding BlockedValve(string id, double flow, UnitSystem units) =>
        Finding.Error(
            "no-steady-state",
            id,
            $"No steady state was found: valve {id} passes {Measure.Flow.Format(flow, units)} at its setting, which the fixed demands beside it do not match at any pressure. Change the setting or the demands, or use outlets in their place."
        );

    public static Finding StalledPump(Link pump) =>
        Finding.Error(
            "no-steady-state",
            pump.Id,
            $"No steady state was found: pump {pump.Id} has a constant power and next to no flow to carry it, so its head has no limit. Give it a curve, open something behind it, or close it."
        );
}
