namespace NetSim.Hosting;

/// <summary>
/// The variants of a comparison, from the best to the worst. Solved variants come before failed variants, and those
/// that water all their land come before those that do not. Within each group the criterion decides, and the cheaper
/// variant wins a tie. A variant whose cost is missing, or leaves out some pipe, loses a tie.
/// </summary>
internal sealed class Ranking
{
    /// <summary>
    /// Values that differ by less than about this share count as equal, so that the solver's rounding errors seldom
    /// decide a rank.
    /// </summary>
    public const double TieTolerance = 1e-7;

    /// <summary>The summary values that tell how evenly the water is applied.</summary>
    private static readonly string[] UniformityNames =
    [
        SummaryNames.OwnEmissionUniformity,
        SummaryNames.OwnMeanLowQuarter,
        SummaryNames.EmissionUniformity,
        "flow_variation",
        "low_quarter",
        "christiansen",
        "statistical_uniformity",
        SummaryNames.MeanLowQuarter,
        "low_quarter_p5",
        "christiansen_mean",
    ];

    /// <summary>Every variant, the best first.</summary>
    public required Variant[] Variants { get; init; }

    /// <summary>The variants that have a solution, the best first.</summary>
    public required Variant[] Solved { get; init; }

    /// <summary>
    /// Each summary value that any solved variant has, once for each name and in the solvers' order. These give the
    /// names, labels and measures. Their numbers are not used.
    /// </summary>
    public required IReadOnlyList<SummaryValue> SummarySamples { get; init; }

    /// <summary>What the variants are ranked by, or null if they have no number to rank by.</summary>
    public required Criterion? Criterion { get; init; }

    /// <summary>The uniformity that is weighed against cost, or null if the solver gives none.</summary>
    public required Criterion? Uniformity { get; init; }

    /// <summary>The variants that are unbeaten on uniformity and cost, or null if either of these is lacking.</summary>
    public required ParetoFront? Front { get; init; }

    /// <param name="variants">The variants in the order of their numbers, which settles the last ties.</param>
    /// <param name="requestedCriterion">What the user asked to rank by, or null for the default.</param>
    /// <exception cref="InputException">The variants cannot be ranked by the requested criterion.</exception>
    public static Ranking Of(Variant[] variants, string? requestedCriterion)
    {
        List<SummaryValue> samples = SampleSummaries(variants);
        Criterion? criterion = Criterion.Choose(requestedCriterion, samples, variants);
        Variant[] ranked = Sort(variants, criterion);
        Variant[] solved = Array.FindAll(ranked, variant => variant.IsSolved);
        Criterion? uniformity = ChooseUniformity(criterion, samples, solved);

        return new Ranking
        {
            Variants = ranked,
            Solved = solved,
            SummarySamples = samples,
            Criterion = criterion,
            Uniformity = uniformity,
            Front = uniformity is null ? null : ParetoFront.Find(solved, uniformity),
        };
    }

    /// <summary>Checks the requested criterion against the variants that have been solved so far.</summary>
    /// <exception cref="InputException">The variants cannot be ranked by the requested criterion.</exception>
    public static void CheckRequest(Variant[] variants, string? requestedCriterion) =>
        Criterion.Choose(requestedCriterion, SampleSummaries(variants), variants);

    /// <summary>Whether any solved variant has a number for the summary value of this name.</summary>
    public bool AnyHasNumber(string name) => Solved.Any(variant => variant.HasNumber(name));

    private static List<SummaryValue> SampleSummaries(Variant[] variants)
    {
        IEnumerable<Variant> solved = variants.Where(variant => variant.IsSolved);
        return solved.SelectMany(variant => variant.Summary).DistinctBy(value => value.Name).ToList();
    }

    private static Variant[] Sort(Variant[] variants, Criterion? criterion)
    {
        // False sorts before true.
        IOrderedEnumerable<Variant> order = variants
            .OrderBy(variant => !variant.IsSolved)
            .ThenBy(variant => variant.LeavesLandDry);

        if (criterion is not null)
        {
            // The merit is the criterion's value, signed so that more is better. It is rounded to whole steps, so that
            // nearly equal merits tie and the cost decides. NaN sorts below every number, which puts a variant without
            // a value last.
            double step = TieTolerance * LargestMagnitude(variants, criterion);
            order = order.ThenByDescending(variant => Math.Round(criterion.MeritOf(variant) / step));
        }

        return order
            .ThenBy(variant => double.IsNaN(variant.Cost))
            .ThenBy(variant => variant.HasUnpricedPipes)
            .ThenBy(variant => variant.Cost)
            .ToArray();
    }

    private static double LargestMagnitude(Variant[] variants, Criterion criterion)
    {
        // The caller divides by TieTolerance times the result. Starting here keeps that divisor above zero, even where
        // every value is zero.
        double largest = double.Epsilon / TieTolerance;
        foreach (Variant variant in variants)
        {
            // MaxNumber passes over the NaN of a variant that has no value.
            largest = double.MaxNumber(largest, Math.Abs(variant.NumberOf(criterion.Name)));
        }

        return largest;
    }

    /// <summary>
    /// Chooses the uniformity to weigh against cost. If the variants are ranked by a uniformity, that one is chosen.
    /// Otherwise EU is chosen: the EU of the varied irrigator if there is one, and of the whole farm if not.
    /// </summary>
    private static Criterion? ChooseUniformity(Criterion? criterion, List<SummaryValue> samples, Variant[] solved)
    {
        if (criterion is not null && UniformityNames.Contains(criterion.Name))
        {
            // A new criterion drops any ":min" that the user gave. Against cost, the more uniform variant is always the
            // better.
            return new Criterion(criterion.Sample);
        }

        // The varied irrigator's values follow the farm's in a summary, so the search runs from the end.
        SummaryValue? emissionUniformity = samples.FindLast(sample =>
            sample.Name is SummaryNames.EmissionUniformity or SummaryNames.OwnEmissionUniformity
            && solved.Any(variant => variant.HasNumber(sample.Name))
        );
        return emissionUniformity is null ? null : new Criterion(emissionUniformity);
    }
}
