namespace NetSim.Sizing;

/// <summary>
/// Reports the outcome of the method 'least-cost': how sure it is that the design is the cheapest, or why there is no
/// design.
/// </summary>
internal static class LeastCostReport
{
    private const int MostReasons = 5;

    /// <summary>Says whether the best design is proven, and how far its cost may be from the least.</summary>
    public static SolverResult OfStanding(LeastCostOutcome outcome, double bestCost)
    {
        // A summary value of NaN is left out of the report.
        double bound = outcome.LowerBound ?? double.NaN;
        double gap = bestCost > 0 ? 1 - (bound / bestCost) : 0;
        var result = new SolverResult
        {
            Summary =
            [
                new SummaryValue("optimum", NameOf(outcome.Standing)),
                new SummaryValue("bound", Measure.Cost, bound),
                new SummaryValue("gap", Measure.Percent, gap) { LowerIsBetter = true },
            ],
        };
        if (!outcome.RanOutOfTime)
        {
            return result;
        }

        const string Message =
            "This is the best design found within 'time_limit'. "
            + "It keeps the limits, and more time may find a cheaper one.";
        return result with { Findings = [Finding.Info("time-limit", null, Message)] };
    }

    /// <summary>Explains that there is no design, by the limits that even the widest pipes break.</summary>
    public static SolverResult OfNoDesign(SolvedDesign widest, bool ranOutOfTime)
    {
        // Another size may be stronger than the widest, so a broken rating proves little. Limits on least pressure and
        // on velocity are therefore reported first, and the other kinds only where none of those is broken.
        LimitUse[] broken = Array.FindAll(widest.Tightest, use => use.IsBroken);
        LimitUse[] tooNarrow = Array.FindAll(broken, use => use.Kind is LimitKind.LeastPressure or LimitKind.Velocity);
        LimitUse[] reasons = tooNarrow.Length > 0 ? tooNarrow : broken;

        string verdict = ranOutOfTime ? "No design was found in the time" : "No design keeps the limits";
        List<Finding> findings = [];
        foreach (LimitUse use in reasons.Take(MostReasons))
        {
            string breach = use.DescribeBreach(widest.Job.Context.Units);
            string message = $"{verdict}. With the largest pipes, {breach}. {RemedyFor(use.Kind)}";
            findings.Add(Finding.Error("infeasible", use.Element, message));
        }

        return new SolverResult { Converged = false, Findings = [.. findings] };
    }

    private static string NameOf(Standing standing) =>
        standing switch
        {
            Standing.Proven => "proven",
            Standing.ProvenForItsOwnFlows => "proven for its own flows",
            _ => "best found",
        };

    private static string RemedyFor(LimitKind kind) =>
        kind switch
        {
            LimitKind.LeastPressure => "Raise the source, a pump or a valve's setting, offer wider pipe, "
                + "or lower its limit under 'pressures'.",
            LimitKind.Velocity => "Offer wider pipe, or raise 'max_velocity'.",
            LimitKind.ManifoldVariation => "Shorten the manifold, or raise 'manifold_variation'.",
            LimitKind.Rating => "Add a pressure-reducing valve, or offer stronger pipe.",
            _ => "Add a pressure-reducing valve.",
        };
}
