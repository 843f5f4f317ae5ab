namespace NetSim.DripStudies;

/// <summary>How many Monte Carlo draws the user has asked for, and with what faults.</summary>
internal sealed class MonteCarloOptions
{
    public static readonly SolverOption<int> DrawsOption = SolverOption
        .WholeNumber("draws", 0, "Monte Carlo draws of manufacturing variation and clogging.")
        .Where(draws => draws is >= 0 and <= 100_000, "must be from 0 to 100,000.");

    private static readonly SolverOption<int> SeedOption = SolverOption.WholeNumber(
        "seed",
        1,
        "The same seed gives the same draws."
    );

    private static readonly SolverOption<double> CloggedOption = SolverOption
        .Share("clogged", "0 %", "The chance that an outlet gives nothing.")
        .Where(share => share < 1, "would clog every outlet. A bare number is a share of 1: write 0.01 or 1 %.");

    private static readonly SolverOption<double> PartlyCloggedOption = SolverOption.Share(
        "partly_clogged",
        "0 %",
        "The chance that an outlet is partly clogged."
    );

    private static readonly SolverOption<double> ClogLossOption = SolverOption.Share(
        "clog_loss",
        "50 %",
        "The share of its flow that a partly clogged outlet loses."
    );

    private static readonly SolverOption<int> BlockedOption = SolverOption
        .WholeNumber("blocked_laterals", 0, "How many laterals of each block are blocked before their first outlet.")
        .Where(count => count >= 0, "must not be negative.");

    private static readonly SolverOption[] OptionsThatNeedDraws =
    [
        SeedOption,
        CloggedOption,
        PartlyCloggedOption,
        ClogLossOption,
        BlockedOption,
    ];

    public static IReadOnlyList<SolverOption> All { get; } = [DrawsOption, .. OptionsThatNeedDraws];

    public required int Draws { get; init; }

    public required int Seed { get; init; }

    /// <summary>The chance that an outlet gives nothing.</summary>
    public required double CloggedChance { get; init; }

    public required double PartlyCloggedChance { get; init; }

    /// <summary>The share of its flow that a partly clogged outlet loses.</summary>
    public required double ClogLoss { get; init; }

    /// <summary>How many laterals of each block are blocked before their first outlet.</summary>
    public required int BlockedLaterals { get; init; }

    /// <summary>Returns null where no draws are asked for, and adds any mistakes to the problems.</summary>
    public static MonteCarloOptions? Read(SolveContext context, List<Problem> problems)
    {
        OptionValues values = context.Options;
        var options = new MonteCarloOptions
        {
            Draws = values.Get(DrawsOption),
            Seed = values.Get(SeedOption),
            CloggedChance = values.Get(CloggedOption),
            PartlyCloggedChance = values.Get(PartlyCloggedOption),
            ClogLoss = values.Get(ClogLossOption),
            BlockedLaterals = values.Get(BlockedOption),
        };
        bool isAskedFor = options.Draws > 0;
        if (!isAskedFor)
        {
            values.RefuseIdle(OptionsThatNeedDraws, "the option 'draws'", problems);
        }

        if (options.CloggedChance + options.PartlyCloggedChance > 1)
        {
            problems.Add(values.ProblemWith(PartlyCloggedOption, "and 'clogged' add up to more than 100 %."));
        }

        if (options.BlockedLaterals > 0)
        {
            CheckBlocksHaveLaterals(context, options.BlockedLaterals, problems);
        }

        return isAskedFor ? options : null;
    }

    private static void CheckBlocksHaveLaterals(SolveContext context, int toBlock, List<Problem> problems)
    {
        foreach (Block block in context.Network.Irrigators.OfType<Block>())
        {
            int laterals = context.Network.Site.PlanOf(block).Rows.Length;
            if (laterals < toBlock)
            {
                string message = $"is more than the {Words.Count(laterals, "lateral")} of {block.Id}.";
                problems.Add(context.Options.ProblemWith(BlockedOption, message));
            }
        }
    }
}
