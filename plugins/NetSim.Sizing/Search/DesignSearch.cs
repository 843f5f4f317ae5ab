namespace NetSim.Sizing;

/// <summary>
/// Sends out expeditions in waves, on all cores. Each has its own seed and sees only earlier waves, so a search that ends before its
/// time limit gives the same design on any machine.
/// </summary>
internal sealed class DesignSearch(SolvedDesign start, Deadline deadline)
{
    /// <summary>Half of a wave goes on from the best designs so far, and half starts anew.</summary>
    private const int Wave = 4;

    /// <summary>So many expeditions in a row without a gain, for each choice to be made, end the search.</summary>
    private const int Patience = 3;

    private const double SmallWork = 400;

    /// <summary>The feasible designs found, the cheapest first.</summary>
    /// <param name="isGood">The start is nearly the best, so only a small network is worth more than one short wave.</param>
    public IEnumerable<Design> Run(bool isGood)
    {
        (var space, SolveContext context, List<(int[] Design, double Cost)> found) = (
            new SearchSpace(start),
            start.Design.Job.Context,
            []
        );
        bool isBrief = isGood && space.Work * space.Start.Length > SmallWork;
        int wave = isBrief ? Wave / 2 : Wave;
        for (
            (int sent, int idle) = (0, 0);
            space.Start.Length > 0
                && !deadline.HasPassed
                && (isBrief ? sent == 0 : idle < 20 + (Patience * space.Start.Length));
            sent += wave
        )
        {
            (var judges, double before) = (new Judge?[wave], found.Count > 0 ? found[0].Cost : double.PositiveInfinity);
            Workers.Run(
                Math.Min(Environment.ProcessorCount, wave),
                wave,
                (_, index) =>
                {
                    context.Progress?.Report(
                        new SolveProgress(
                            found.Count == 0
                                ? "searching"
                                : $"searching: best cost {Measure.Cost.Format(before, context.Units)}"
                        )
                        {
                            Fraction = 1 - (deadline.Left / deadline.Seconds),
                        }
                    );
                    var expedition = deadline.HasPassed
                        ? null
                        : new Expedition(
                            space,
                            unchecked((context.Options.Get(SizingOptions.Seed) * 1_000_003) + sent + index),
                            deadline
                        );
                    expedition?.Run(
                        isBrief ? space.Start
                        : index % Wave < Wave / 2 && found.Count > 0
                            ? found[Math.Min(index % Wave, found.Count - 1)].Design
                        : null
                    );
                    judges[index] = expedition?.Judge;
                },
                context.Cancellation
            );
            found =
            [
                .. found
                    .Concat(
                        judges
                            .Where(judge => judge?.Best is not null)
                            .Select(judge => (Design: judge!.Best!, Cost: judge.BestCost))
                    )
                    .DistinctBy(design => Math.Round(design.Cost, 4))
                    .OrderBy(design => design.Cost)
                    .Take(Wave),
            ];
            idle = found.Count > 0 && found[0].Cost < before * (1 - 1e-9) ? 0 : idle + wave;
        }

        return found.Select(design => space.ToDesign(design.Design));
    }
}
