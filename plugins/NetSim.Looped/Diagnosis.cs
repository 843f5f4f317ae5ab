using NetSim.Hydraulics;
using static System.FormattableString;

namespace NetSim.Looped;

/// <summary>Says in the network's own names why a run has no valid solution.</summary>
internal sealed class Diagnosis(ExpandedNetwork compiled, Chains? chains)
{
    public Convergence Of(Outcome outcome, SteadySolution solution)
    {
        List<Finding> causes = [];
        if (!outcome.Settled)
        {
            AddUnsettled(causes, outcome);
        }
        else
        {
            foreach ((int link, double flow) in outcome.Blocked)
            {
                causes.Add(SteadyFailures.BlockedValve(EdgeName(link), flow, compiled.Network.Settings.DisplayUnits));
            }

            AddStalledPumps(causes, solution);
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

    private void AddUnsettled(List<Finding> causes, Outcome outcome)
    {
        Residuals residuals = outcome.Residuals;
        string? worst =
            residuals.WorstLine >= 0 ? LineName(residuals.WorstLine)
            : residuals.WorstEdge >= 0 ? EdgeName(residuals.WorstEdge)
            : null;
        causes.Add(
            Finding.Error(
                "not-converged",
                worst,
                double.IsFinite(residuals.Head + residuals.Flow)
                    ? Invariant(
                        $"The solution did not converge in {Words.Count(outcome.Iterations, "iteration")}: heads are still out by {residuals.Head:G3} m{(worst is null ? "" : $", most at {worst},")} and flows by {residuals.Flow * 1000:G3} L/s. Check the sizes and units there, or raise the option max_iterations."
                    )
                    : "The solution did not converge: its numbers grew without bound. Check for a size, flow or head that is far too large or too small."
            )
        );
        if (outcome.Cycling.Length > 0)
        {
            string[] names = Array.ConvertAll(outcome.Cycling, EdgeName);
            causes.Add(
                Finding.Error(
                    "valves-cycling",
                    names[0],
                    $"These links keep switching state: {Words.Some(names, 20)}. Their settings may contradict each other. Fix one with 'status: open' or 'status: closed'."
                )
            );
        }
    }

    private void AddStalledPumps(List<Finding> causes, SteadySolution solution)
    {
        Circuit circuit = compiled.Circuit;
        for (int link = 0; link < compiled.Links.Length; link++)
        {
            if (
                circuit.PumpOrValve[link] is not null
                && compiled.Links[link] is Pump { Power: not null } pump
                && circuit.Passage[link] != Passage.None
                && solution.Head(circuit.To[link]) - solution.Head(circuit.From[link]) >= PumpLaws.MostHead
            )
            {
                causes.Add(SteadyFailures.StalledPump(pump));
            }
        }
    }

    private string LineName(int line) =>
        Array.Find(compiled.Zones, zone => line < zone.Lines.End)?.Irrigator.Id
        ?? compiled.Links[chains!.FirstEdge(line)].Id;

    private string EdgeName(int solved)
    {
        int edge = chains?.OriginalEdge(solved) ?? solved;
        return edge < compiled.Links.Length
            ? compiled.Links[edge].Id
            : Array.Find(compiled.Zones, zone => edge < zone.Edges.End)!.Irrigator.Id;
    }
}
