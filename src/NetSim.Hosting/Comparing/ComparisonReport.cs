using System.Collections.Immutable;

namespace NetSim.Hosting;

/// <summary>
/// Presents a ranking in the form of any solver's result: a summary, one table, findings and charts. The reports can
/// then write a comparison as they write a run.
/// </summary>
internal static class ComparisonReport
{
    /// <param name="request">What was compared.</param>
    /// <param name="ranking">The ranked variants.</param>
    /// <param name="variedIrrigator">The irrigator whose own figures the summaries hold, if there is one.</param>
    /// <param name="solver">Solves a few variants again, if the request wants charts.</param>
    public static SolverResult Write(
        CompareRequest request,
        Ranking ranking,
        VariedIrrigator? variedIrrigator,
        VariantSolver solver
    )
    {
        IReadOnlyList<Variation> variations = request.Variations;
        bool anyIsSolved = ranking.Solved.Length > 0;

        // A shard is empty where there are more shards than variants, and that is no failure.
        bool isEmptyShard = ranking.Variants.Length == 0;

        ImmutableArray<Chart> charts = [];
        if (request.Run.WantsCharts && anyIsSolved)
        {
            charts = new ComparisonCharts(variations, ranking, solver).Draw();
        }

        return new SolverResult
        {
            Converged = anyIsSolved || isEmptyShard,
            Summary = Summarise(variations, ranking),
            Tables = [new VariantTable(variations, ranking).Build()],
            Findings = new ComparisonFindings(variations, ranking, variedIrrigator).Collect(),
            Charts = charts,
        };
    }

    private static ImmutableArray<SummaryValue> Summarise(IReadOnlyList<Variation> variations, Ranking ranking)
    {
        int failedCount = ranking.Variants.Length - ranking.Solved.Length;
        return
        [
            new SummaryValue("variants", Measure.Count, ranking.Variants.Length),
            new SummaryValue("failed", Measure.Count, failedCount),
            new SummaryValue("ranked_by", ranking.Criterion?.Key),
            new SummaryValue("best", FindBest(ranking)?.Describe(variations)),
        ];
    }

    /// <summary>The first variant is called the best only if it has a value for the criterion.</summary>
    private static Variant? FindBest(Ranking ranking)
    {
        if (ranking.Solved.Length == 0 || ranking.Criterion is null)
        {
            return null;
        }

        Variant first = ranking.Solved[0];
        return first.HasNumber(ranking.Criterion.Name) ? first : null;
    }
}
