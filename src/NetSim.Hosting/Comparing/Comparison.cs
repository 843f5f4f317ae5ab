using NetSim.Formats;

namespace NetSim.Hosting;

/// <summary>
/// Runs a comparison from start to end: checks the request, solves every combination of the varied values on all the
/// cores, ranks the variants, and reports them.
/// </summary>
internal sealed class Comparison
{
    private readonly CompareRequest request;
    private readonly VariantSolver solver;

    /// <summary>
    /// The first combination of the requested shard, counted from 0. A shard is the part of the variants that one
    /// machine runs.
    /// </summary>
    private readonly int firstCombination;

    /// <summary>The variants of the shard, in the order of their numbers.</summary>
    private readonly Variant[] variants;

    private int finishedCount;

    private Comparison(CompareRequest request, VariantSolver solver, int combinationCount)
    {
        this.request = request;
        this.solver = solver;

        // Shards are numbered from 1, and shard 0 stands for the last.
        firstCombination = (request.Shard + request.Shards - 1) % request.Shards;

        // The shard takes its first combination and then every Nth, for N shards. Adding N - 1 rounds the division up.
        int variantCount = (combinationCount - firstCombination + request.Shards - 1) / request.Shards;
        variants = new Variant[Math.Max(variantCount, 0)];
    }

    /// <exception cref="InputException">The request has a mistake, or no variant is valid input.</exception>
    public static SolverResult Run(NetSimHost host, LoadedNetwork source, CompareRequest request)
    {
        VariantGrid grid = VariantGrid.Read(request.Variations);
        ComparisonCheck.RefuseMistakes(host, source, request, grid);

        VariedIrrigator? variedIrrigator = VariedIrrigator.Find(source.Network, request.Variations);
        var solver = new VariantSolver(host, source, request.Run, grid, variedIrrigator);
        var comparison = new Comparison(request, solver, (int)grid.CountCombinations());
        comparison.SolveFirstVariant();
        comparison.SolveOtherVariants();
        comparison.RefuseIfNoVariantIsValid();

        Ranking ranking = Ranking.Of(comparison.variants, request.Rank);
        return ComparisonReport.Write(request, ranking, variedIrrigator, solver);
    }

    /// <summary>
    /// The first variant is solved alone, to see which summary values the solver gives. A request to rank by a value
    /// that the solver lacks is then refused before the long wait.
    /// </summary>
    private void SolveFirstVariant()
    {
        int count = Math.Min(variants.Length, 1);
        Workers.Run(1, count, (_, index) => SolveVariant(index), request.Run.Cancellation);
        Ranking.CheckRequest(variants[..count], request.Rank);
    }

    /// <summary>
    /// Solves every variant but the first, on all the cores. An empty shard gives a count of -1, and nothing is run.
    /// </summary>
    private void SolveOtherVariants() =>
        Workers.Run(
            Environment.ProcessorCount,
            variants.Length - 1,
            (_, index) => SolveVariant(index + 1),
            request.Run.Cancellation
        );

    private void SolveVariant(int index)
    {
        try
        {
            variants[index] = solver.Solve(firstCombination + (index * request.Shards));
        }
        finally
        {
            double finishedShare = (double)Interlocked.Increment(ref finishedCount) / variants.Length;
            request.Run.Progress?.Report(new SolveProgress("comparing") { Fraction = finishedShare });
        }
    }

    /// <summary>
    /// If every variant is bad input, as when all the values lack their unit, the request itself is at fault. One shard
    /// of several cannot tell, because the variants of the other shards may be valid.
    /// </summary>
    private void RefuseIfNoVariantIsValid()
    {
        if (request.Shards > 1 || variants.Length == 0)
        {
            return;
        }

        if (variants.All(variant => variant.InputError is not null))
        {
            throw variants[0].InputError!;
        }
    }
}
