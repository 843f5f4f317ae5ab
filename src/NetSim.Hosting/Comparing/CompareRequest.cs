namespace NetSim.Hosting;

/// <summary>
/// What to compare. Each combination of the variations' values is one variant. Every variant is solved, and the
/// variants are then ranked.
/// </summary>
public sealed record CompareRequest
{
    /// <summary>The things to vary, each with the values that it takes.</summary>
    public required IReadOnlyList<Variation> Variations { get; init; }

    /// <summary>The solver, the shift and the options that each variant runs with, unless they are varied.</summary>
    public RunRequest Run { get; init; } = new();

    /// <summary>
    /// The summary value to rank by, such as "eu_percent". Put ":min" or ":max" after the name to say which end is
    /// best. By default the variants are ranked by their uniformity.
    /// </summary>
    public string? Rank { get; init; }

    /// <summary>
    /// Which shard (part) of the variants to run, from 1 to <see cref="Shards"/>. Shard 2 of 5 runs variants 2, 7, 12
    /// and so on. Shard 0 is the same as the last shard, so shards may be counted from 0 as well.
    /// </summary>
    public int Shard { get; init; }

    /// <summary>
    /// The number of shards into which the variants are divided, so that each can run on its own machine.
    /// </summary>
    public int Shards { get; init; } = 1;
}
