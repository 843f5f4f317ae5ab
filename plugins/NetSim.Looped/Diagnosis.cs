using NetSim.Hydraulics;
using static System.FormattableString;

namespace NetSim.Looped;

/// <summary>Says in the network's own names why a run has no valid solution.</summary>
internal static class Diagnosis
{
    public static Convergence Of(Outcome outcome, CompiledNetwork compiled, CircuitSolution solution)
    {
        List<Finding> causes = [];
        if (!outcome.Settled)
        {
            AddUnsettled(causes, outcome, compiled);
        }
        else
        {
            foreach ((int link, double flow) in outcome.Blocked)
            {
                string id = compiled.Links[link].Id;
                causes.Add(Finding.Error("no-steady-state", id,
                    $"No steady state was found: valve {id} passes {Measure.Flow.Format(flow, compiled.Network.Settings.DisplayUnits)} at its setting, which the fixed demands beside it do not match at any pressure. Change the setting or the demands, or use outlets in their place."));
            }

            AddStalledPumps(causes, compiled, solution);
        }

        return new Convergence
        {
            Converged = causes.Count == 0,
            Iterations = outcome.Iterations,
            HeadResidual = outcome.Residuals.Head,
            FlowResidual = outcome.Residuals.Flow,
            MassBalance = outcome.Residuals.MassBalance,
            Causes = causes,
        };
    }

    private static void AddUnsettled(List<Finding> causes, Outcome outcome, CompiledNetwork compiled)
    {
        Residuals residuals = outcome.Residuals;
        string? worst = residuals.WorstLine >= 0 ? Array.Find(compiled.Zones, zone => residuals.WorstLine < zone.Lines.End)!.Irrigator.Id
            : residuals.WorstEdge >= 0 ? EdgeName(compiled, residuals.WorstEdge) : null;
        causes.Add(Finding.Error("not-converged", worst, double.IsFinite(residuals.Head + residuals.Flow)
            ? Invariant($"The solution did not converge in {Words.Count(outcome.Iterations, "iteration")}: heads are still out by {residuals.Head:G3} m{(worst is null ? "" : $", most at {worst},")} and flows by {residuals.Flow * 1000:G3} L/s. Check the sizes and units there, or raise the option max_iterations.")
            : "The solution did not converge: its numbers grew without bound. Check for a size, flow or head that is far too large or too small."));
        if (outcome.Cycling.Length > 0)
        {
            string[] names = Array.ConvertAll(outcome.Cycling, edge => EdgeName(compiled, edge));
            causes.Add(Finding.Error("valves-cycling", names[0],
                $"These links keep switching state: {Words.Some(names, 20)}. Their settings may contradict each other. Fix one with 'status: open' or 'status: closed'."));
        }
    }

    private static void AddStalledPumps(List<Finding> causes, CompiledNetwork compiled, CircuitSolution solution)
    {
        Circuit circuit = compiled.Circuit;
        for (int link = 0; link < compiled.Links.Length; link++)
        {
            if (circuit.Fitting[link] is not null && compiled.Links[link] is Pump { Power: not null } pump && circuit.Passage[link] != Passage.None
                && solution.Head(circuit.To[link]) - solution.Head(circuit.From[link]) >= PumpLaws.MostHead)
            {
                causes.Add(Finding.Error("no-steady-state", pump.Id,
                    $"No steady state was found: pump {pump.Id} has a constant power and next to no flow to carry it, so its head has no limit. Give it a curve, open something behind it, or close it."));
            }
        }
    }

    private static string EdgeName(CompiledNetwork compiled, int edge) =>
        edge < compiled.Links.Length ? compiled.Links[edge].Id : Array.Find(compiled.Zones, zone => edge < zone.Edges.End)!.Irrigator.Id;
}
