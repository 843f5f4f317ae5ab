using NetSim.Formats;
using static System.FormattableString;

namespace NetSim.Hosting;

/// <summary>
/// Refuses a comparison that has a mistake which would spoil every variant, before any variant is solved. One wrong
/// value in a variation is not refused here: only the variants that use it fail, and they are listed as failed.
/// </summary>
internal static class ComparisonCheck
{
    /// <summary>The most variants in one run. The summary of every variant is held in memory.</summary>
    private const int MaxVariants = 1_000_000;

    /// <exception cref="InputException">The comparison has such a mistake.</exception>
    public static void RefuseMistakes(NetSimHost host, LoadedNetwork source, CompareRequest request, VariantGrid grid)
    {
        CheckShard(request);
        CheckSize(request, grid.CountCombinations());
        CheckNoPathIsRepeated(request.Variations);
        CheckPathsMayVary(request.Variations);
        CheckPathsExist(host, source, request.Run, grid);
    }

    private static void CheckSize(CompareRequest request, double combinations)
    {
        if (request.Variations.Count == 0 || combinations == 0)
        {
            throw new InputException("there is nothing to compare. Give --vary PATH=V1,V2 or --layouts BLOCK.");
        }

        if (combinations > int.MaxValue || combinations / request.Shards > MaxVariants)
        {
            throw new InputException(
                Invariant($"the {combinations:N0} combinations are past the limit of {MaxVariants:N0} in one run. ")
                    + "Vary less, or spread them with --shard."
            );
        }
    }

    private static void CheckShard(CompareRequest request)
    {
        if (request.Shards < 1 || request.Shard < 0 || request.Shard > request.Shards)
        {
            throw new InputException("--shard: must be I/N, with I from 1 to N (or from 0 to N - 1).");
        }
    }

    private static void CheckNoPathIsRepeated(IReadOnlyList<Variation> variations)
    {
        foreach (Variation variation in variations)
        {
            if (variations.Count(other => other.Path == variation.Path) > 1)
            {
                throw new InputException($"--vary {variation.Path}: is given twice. List all its values in one.");
            }
        }
    }

    /// <summary>
    /// The keys <c>base</c> and <c>netsim</c> (the format version) cannot be varied, because they take effect as the
    /// file is read, before any variation is applied.
    /// </summary>
    private static void CheckPathsMayVary(IReadOnlyList<Variation> variations)
    {
        foreach (Variation variation in variations)
        {
            if (variation.Path.ToLowerInvariant() is "base" or "netsim")
            {
                throw new InputException($"--vary {variation.Path}: can only be given in the file.");
            }
        }
    }

    /// <summary>Tries the first value of each variation, and looks only at whether its path was understood.</summary>
    private static void CheckPathsExist(NetSimHost host, LoadedNetwork source, RunRequest request, VariantGrid grid)
    {
        List<DataEntry> firstValues = grid.ValuesByVariation.Select(values => values[0]).ToList();
        DataEntry? firstSolver = firstValues.Find(value => value.Key == VariantInput.SolverPath);

        List<Problem> problems = [];
        foreach (DataEntry value in firstValues)
        {
            // The solver decides which options exist. Where solvers are compared, each path is tried with the first.
            List<DataEntry> trialValues = [value];
            if (firstSolver is not null && value.Key != VariantInput.SolverPath)
            {
                trialValues.Insert(0, firstSolver);
            }

            try
            {
                VariantInput input = VariantInput.Build(source, request, trialValues);
                host.Check(input.Network, input.Request);
            }
            catch (InputException error)
            {
                IEnumerable<Problem> unknownKeys = error.Problems.Where(problem => problem.IsUnknownKey);
                problems.AddRange(unknownKeys.Select(problem => AddHintForShortPath(problem, value)));
            }
        }

        if (problems.Count > 0)
        {
            throw new InputException(problems.Distinct());
        }
    }

    /// <summary>
    /// A bare key such as "layout" is taken for an option of the solver. The user probably meant a key of the file, so
    /// the problem gets a hint.
    /// </summary>
    private static Problem AddHintForShortPath(Problem problem, DataEntry value)
    {
        bool isAboutThisValue = problem.Location == value.Location;
        if (!isAboutThisValue || VariantInput.IsPathInFile(value.Key))
        {
            return problem;
        }

        string message = $"{problem.Message} A key of the file needs its whole path, as in blocks.NAME.layout.";
        return problem with { Message = message };
    }
}
