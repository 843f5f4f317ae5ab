namespace NetSim.Hosting;

/// <summary>
/// The variants that are worth their price. A variant is beaten if another is more uniform and costs no more, or is as
/// uniform and costs less. The variants that are not beaten make up the front.
/// </summary>
internal sealed class ParetoFront
{
    /// <summary>Costs are rounded for sorting, so that two sums of the same pipes count as the same cost.</summary>
    private const int CostDecimals = 6;

    private readonly HashSet<Variant> unbeaten;

    private ParetoFront(HashSet<Variant> unbeaten)
    {
        this.unbeaten = unbeaten;
    }

    /// <summary>The front, or null if no variant has both a cost and a uniformity.</summary>
    /// <param name="solved">The solved variants, the best first.</param>
    /// <param name="uniformity">The uniformity to weigh against the cost.</param>
    public static ParetoFront? Find(Variant[] solved, Criterion uniformity)
    {
        IEnumerable<Variant> cheapestFirst = FindContenders(solved, uniformity)
            .OrderBy(variant => Math.Round(variant.Cost, CostDecimals))
            .ThenByDescending(uniformity.MeritOf);

        // The variants are taken from the cheapest to the dearest. A variant is unbeaten if it is more uniform than
        // every variant before it, or if it ties in both uniformity and cost with the most uniform variant so far.
        HashSet<Variant> unbeaten = [];
        double bestMerit = double.MinValue;
        double? costOfBest = null;
        foreach (Variant variant in cheapestFirst)
        {
            double merit = uniformity.MeritOf(variant);
            if (merit > bestMerit + Ranking.TieTolerance)
            {
                bestMerit = merit;
                costOfBest = variant.Cost;
            }

            bool isAsUniform = merit >= bestMerit - Ranking.TieTolerance;
            bool isAsCheap = variant.Cost <= costOfBest * (1 + Ranking.TieTolerance);
            if (isAsUniform && isAsCheap)
            {
                unbeaten.Add(variant);
            }
        }

        return unbeaten.Count > 0 ? new ParetoFront(unbeaten) : null;
    }

    public bool Contains(Variant variant) => unbeaten.Contains(variant);

    private static List<Variant> FindContenders(Variant[] solved, Criterion uniformity)
    {
        List<Variant> contenders = [];
        foreach (Variant variant in solved)
        {
            // A variant that leaves land dry competes only if every variant leaves land dry. Such variants rank last,
            // so that is the case exactly when the best-ranked variant leaves land dry.
            bool mayCompete = variant.LeavesLandDry == solved[0].LeavesLandDry;

            // The sum is NaN if the variant lacks either value.
            bool hasBothValues = !double.IsNaN(variant.Cost + uniformity.MeritOf(variant));
            if (mayCompete && hasBothValues)
            {
                contenders.Add(variant);
            }
        }

        return contenders;
    }
}
