using NetSim.Formats;
using static System.FormattableString;

namespace NetSim.Hosting;

/// <summary>One combination of values, and what came of it. Only the summary of its result is kept.</summary>
internal sealed record Variant(int Number, int[] Choices)
{
    /// <summary>A block is cut off, or rows miss a part of a field. That flatters every measure, so it ranks after those that do not.</summary>
    public bool LeavesLandDry { get; init; }

    public IReadOnlyList<SummaryValue> Summary { get; init; } = [];

    /// <summary>Why it has no result, or null where it has one.</summary>
    public string? Failure { get; init; }

    /// <summary>Its problems, where it failed as bad input.</summary>
    public InputException? Refusal { get; init; }

    public IReadOnlyList<Finding> Warnings { get; init; } = [];

    public SummaryValue? Find(string name) => Summary.FirstOrDefault(value => value.Name == name);

    public double this[string name] => Failure is null ? Find(name)?.Number ?? double.NaN : double.NaN;
}

/// <summary>Runs every combination of some variations, side by side.</summary>
internal sealed class Comparison
{
    private const int MostVariants = 1_000_000;
    private const string OptionPrefix = "option.";

    private readonly NetSimHost host;
    private readonly LoadedNetwork source;
    private readonly CompareRequest request;
    private readonly DataEntry[][] entries;
    private int done;

    public Comparison(NetSimHost host, LoadedNetwork source, CompareRequest request)
    {
        (this.host, this.source, this.request) = (host, source, request);
        entries =
        [
            .. request.Variations.Select(variation =>
                Enumerable.Range(0, variation.Values.Count).Select(variation.Entry).ToArray()
            ),
        ];
        string[] varied = [.. request.Variations.Select(variation => variation.Path)];
        Irrigator[] named =
        [
            .. source.Network.Irrigators.Where(irrigator =>
                varied.Any(path =>
                    path.StartsWith(
                        $"{(irrigator is Block ? "blocks" : "laterals")}.{irrigator.Id}.",
                        StringComparison.Ordinal
                    )
                )
            ),
        ];
        Subject = named is [var only] && source.Network.Irrigators.Count > 1 ? only : null;
    }

    public IReadOnlyList<Variation> Variations => request.Variations;

    /// <summary>The one block or lateral among several that the variations name. The farm's measures could hide, or even reverse, what happens to it.</summary>
    public Irrigator? Subject { get; }

    public SolverResult Run()
    {
        double count = entries.Aggregate(1.0, (product, values) => product * values.Length);
        RefuseMistakes(count);
        int first = (request.Shard + request.Shards - 1) % request.Shards;
        var variants = new Variant[Math.Max(((int)count - first + request.Shards - 1) / request.Shards, 0)];
        var report = new ComparisonReport(this, request, variants);

        // The first runs alone, so that a measure to rank by that its solver lacks is refused before the long wait.
        Action<int, int> run = (_, index) => variants[index] = Solve(first + (index * request.Shards), variants.Length);
        Workers.Run(1, Math.Min(variants.Length, 1), run, request.Run.Cancellation);
        report.CheckRank();
        Workers.Run(
            Environment.ProcessorCount,
            variants.Length - 1,
            (worker, index) => run(worker, index + 1),
            request.Run.Cancellation
        );
        if (variants.Length > 0 && request.Shards == 1 && variants.All(variant => variant.Refusal is not null))
        {
            throw variants[0].Refusal!;
        }

        return report.Result();
    }

    public string Label(Variant variant) =>
        string.Join(", ", variant.Choices.Select((choice, index) => Variations[index].Values[choice]));

    /// <summary>Solves a variant again for its pictures, which would be too much to keep for all.</summary>
    public IEnumerable<Chart> ChartsOf(Variant variant)
    {
        (Network network, RunRequest run) = Build(variant.Choices.Select((choice, index) => entries[index][choice]));
        return host.Run(network, run with { WantsCharts = true }).Result.Charts;
    }

    private static bool IsOfFile(string path) =>
        NetworkSchema.Settings.Keys.Contains(path.Split('.')[0], StringComparer.OrdinalIgnoreCase)
        || (path.Contains('.', StringComparison.Ordinal) && !path.StartsWith(OptionPrefix, StringComparison.Ordinal));

    private void RefuseMistakes(double count)
    {
        string? mistake =
            entries.Length == 0 || count == 0
                ? "there is nothing to compare. Give --vary PATH=V1,V2 or --layouts BLOCK."
            : count > int.MaxValue || count / request.Shards > MostVariants
                ? Invariant(
                    $"the {count:N0} combinations are past the limit of {MostVariants:N0} in one run. Vary less, or spread them with --shard."
                )
            : request.Shards < 1 || request.Shard < 0 || request.Shard > request.Shards
                ? "--shard: must be I/N, with I from 1 to N (or from 0 to N - 1)."
            : Variations.GroupBy(variation => variation.Path).FirstOrDefault(same => same.Count() > 1) is { } twice
                ? $"--vary {twice.Key}: is given twice. List all its values in one."
            : Variations.FirstOrDefault(variation => variation.Path.ToLowerInvariant() is "base" or "netsim")
                is { } fixedKey
                ? $"--vary {fixedKey.Path}: can only be given in the file."
            : null;
        if (mistake is not null)
        {
            throw new InputException(mistake);
        }

        // A wrong value spoils its own variants. A wrong path, or a path whose values all lack their unit, would spoil every one.
        List<Problem> problems = [];
        DataEntry[] solver = [.. entries.Where(values => values[0].Key == "solver").Select(values => values[0])];
        foreach (DataEntry[] values in entries)
        {
            try
            {
                (Network network, RunRequest run) = Build(values[0].Key == "solver" ? solver : [.. solver, values[0]]);
                host.Check(network, run);
            }
            catch (InputException error)
            {
                problems.AddRange(
                    error
                        .Problems.Where(problem => problem.IsUnknownKey)
                        .Select(problem =>
                            IsOfFile(values[0].Key) || problem.Location != values[0].Location
                                ? problem
                                : problem with
                                {
                                    Message =
                                        $"{problem.Message} A key of the file needs its whole path, as in blocks.NAME.layout.",
                                }
                        )
                );
            }
        }

        if (problems.Count > 0)
        {
            throw new InputException(problems.Distinct());
        }
    }

    private (Network Network, RunRequest Run) Build(IEnumerable<DataEntry> chosen)
    {
        (List<DataEntry> changes, RunRequest run) = ([], request.Run with { Progress = null, WantsCharts = false });
        foreach (DataEntry entry in chosen)
        {
            run = entry.Key switch
            {
                "solver" => run with { Solver = entry.Value.ToString() },
                "study" => run with { Study = entry.Value.ToString() },
                "shift" => run with { Shift = entry.Value.ToString() },
                _ when IsOfFile(entry.Key) => Change(entry),
                _ => run with
                {
                    Options = new DataMap([
                        .. run.Options,
                        entry with
                        {
                            Key = entry.Key.StartsWith(OptionPrefix, StringComparison.Ordinal)
                                ? entry.Key[OptionPrefix.Length..]
                                : entry.Key,
                        },
                    ]),
                },
            };
        }

        return (changes.Count == 0 ? source.Network : source.With(changes, run.Cancellation), run);

        RunRequest Change(DataEntry entry)
        {
            changes.Add(entry);
            return run;
        }
    }

    private IEnumerable<SummaryValue> OfSubject(SolverResult result)
    {
        if (
            Subject is null
            || result.FindSummary("eu") is null
            || result.FindTable(Subject is Block ? "blocks" : "laterals") is not { } zones
        )
        {
            return [];
        }

        Table? spread = result.FindTable("spread");
        return
        [
            .. Row(spread, ["mean"])
                .Select(mean => new SummaryValue("own_low_quarter_mean", Measure.Percent, mean.Number)),
            .. Row(zones, ["eu", "min_pressure", "friction_loss"]),
        ];

        IEnumerable<SummaryValue> Row(Table? table, string[] names) =>
            Enumerable
                .Range(0, table?.RowCount ?? 0)
                .Where(row => table!["id"].TextAt(row) == Subject.Id)
                .Take(1)
                .SelectMany(row =>
                    table!
                        .Columns.Where(column => names.Contains(column.Name) && column.Measure is not null)
                        .Select(column => new SummaryValue("own_" + column.Name, column.Measure!, column.NumberAt(row))
                        {
                            Label = "own " + column.Heading,
                            LowerIsBetter = column.Name == "friction_loss",
                        })
                );
    }

    /// <summary>The last variation changes fastest.</summary>
    private Variant Solve(int index, int count)
    {
        int[] choices = new int[entries.Length];
        for (int at = entries.Length - 1, rest = index; at >= 0; rest /= entries[at--].Length)
        {
            choices[at] = rest % entries[at].Length;
        }

        var variant = new Variant(index + 1, choices);
        try
        {
            (Network network, RunRequest run) = Build(choices.Select((choice, at) => entries[at][choice]));
            SolverResult result = host.Run(network, run).Result;
            return variant with
            {
                Summary = [.. result.Summary, .. OfSubject(result)],
                Warnings =
                [
                    .. network
                        .Findings.Concat(result.Findings)
                        .Where(finding => finding.Severity == Severity.Warning || finding.Code == "unpriced-pipes")
                        .DistinctBy(finding => finding.Code),
                ],
                LeavesLandDry = network
                    .Findings.Concat(result.Findings)
                    .Any(finding =>
                        finding is { Code: "isolated" or "field-not-covered", Element: { } id }
                        && network.Irrigators.Find(id) is not null
                    ),
                Failure = result.Converged
                    ? null
                    : result.Findings.FirstOrDefault(finding => finding.Severity == Severity.Error)?.Message
                        ?? "It has no valid solution.",
            };
        }
        catch (Exception error) when (error is InputException or PluginFailedException)
        {
            return variant with
            {
                Refusal = error as InputException,
                Failure = error is InputException refusal
                    ? string.Join(" ", refusal.Problems.Take(3).Select(problem => problem with { Location = default }))
                    : error.Message,
            };
        }
        finally
        {
            request.Run.Progress?.Report(
                new SolveProgress("comparing") { Fraction = (double)Interlocked.Increment(ref done) / count }
            );
        }
    }
}
