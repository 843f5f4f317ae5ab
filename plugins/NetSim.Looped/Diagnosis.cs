using NetSim.Hydraulics;
using static System.FormattableString;

namespace NetSim.Looped;

/// <summary>
/// Says whether a Newton solve has a valid solution and, if it has none, why not, in the network's own names.
/// </summary>
/// <param name="network">The network that was solved.</param>
/// <param name="chains">
/// Null unless strings of pipes and junctions were condensed into lines for the solve. It then maps the solver's edges
/// and lines back to the network's.
/// </param>
internal sealed class Diagnosis(ExpandedNetwork network, Chains? chains)
{
    /// <summary>The message about links that keep switching names at most this many.</summary>
    private const int MostLinksNamed = 20;

    public Convergence Of(Outcome outcome)
    {
        List<Finding> causes = [];
        if (outcome.Settled)
        {
            AddBlockedValves(causes, outcome);
        }
        else
        {
            causes.Add(NotConverged(outcome));
            AddCyclingLinks(causes, outcome);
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

    private Finding NotConverged(Outcome outcome)
    {
        Residuals residuals = outcome.Residuals;
        string? worst = NameOfWorst(residuals);
        if (!double.IsFinite(residuals.Head + residuals.Flow))
        {
            return Finding.Error(
                "not-converged",
                worst,
                "The solution did not converge: its numbers grew without bound. "
                    + "Check for a size, flow or head that is far too large or too small."
            );
        }

        string failure = $"The solution did not converge in {Words.Count(outcome.Iterations, "iteration")}";
        return Finding.Error("not-converged", worst, $"{failure}: {WhatIsLeft(outcome, worst)}. {Remedy(outcome)}");
    }

    private static string WhatIsLeft(Outcome outcome, string? worst)
    {
        if (outcome.MeetsTolerances)
        {
            return "its heads and flows meet the laws, but have not come to rest";
        }

        string place = worst is null ? "" : $", most at {worst},";
        return Invariant($"heads are still out by {outcome.Residuals.Head:G3} m{place} ")
            + Invariant($"and flows by {outcome.Residuals.Flow * 1000:G3} L/s");
    }

    /// <summary>More iterations can help only a solve that was still making progress when it was stopped.</summary>
    private static string Remedy(Outcome outcome)
    {
        if (!outcome.IsStalled)
        {
            return "It was still improving: raise the option max_iterations.";
        }

        if (outcome.MeetsTolerances)
        {
            return "Look for valves that contradict each other, and for loops of valves that have no minor loss.";
        }

        return "It had stopped improving. Check the sizes and units there, and whether the outlets have the pressure "
            + "to open. If the errors are too small to matter, raise the options head_tolerance and flow_tolerance.";
    }

    private void AddCyclingLinks(List<Finding> causes, Outcome outcome)
    {
        if (outcome.CyclingEdges.Length > 0)
        {
            string[] names = Array.ConvertAll(outcome.CyclingEdges, NameOfEdge);
            string message =
                $"These links keep switching state: {Words.Some(names, MostLinksNamed)}. "
                + "Their settings may contradict each other. Fix one with 'status: open' or 'status: closed'.";
            causes.Add(Finding.Error("valves-cycling", names[0], message));
        }
    }

    private void AddBlockedValves(List<Finding> causes, Outcome outcome)
    {
        foreach ((int edge, double flow) in outcome.BlockedValves)
        {
            causes.Add(SteadyFailures.BlockedValve(NameOfEdge(edge), flow, network.Network.Settings.DisplayUnits));
        }
    }

    private string? NameOfWorst(Residuals residuals)
    {
        if (residuals.WorstLine != Residuals.None)
        {
            return NameOfLine(residuals.WorstLine);
        }

        return residuals.WorstEdge != Residuals.None ? NameOfEdge(residuals.WorstEdge) : null;
    }

    /// <summary>
    /// The name of a line's irrigator. A line whose index is past the laterals and rows was made from a chain of pipes,
    /// and gets the name of the chain's first pipe.
    /// </summary>
    private string NameOfLine(int line)
    {
        bool isChain = line >= network.Circuit.Lines.Length;
        return isChain ? network.NameOfEdge(chains!.FirstEdge(line)) : network.IrrigatorOfLine(line).Element.Id;
    }

    private string NameOfEdge(int solvedEdge) => network.NameOfEdge(chains?.OriginalEdge(solvedEdge) ?? solvedEdge);
}
