using System.Composition;

namespace NetSim.Fertigation;

/// <summary>How long injected fertiliser takes to reach, and to clear, the last emitter of each block.</summary>
[ExportSolver("fertigation")]
[method: ImportingConstructor]
internal sealed class FertigationSolver(SteadySolver steady) : Solver
{
    private const int MostCharts = 24;

    private static readonly SolverOption<IReadOnlyList<string>> At = SolverOption.Names(
        "at",
        "The nodes where fertiliser is injected. All sources by default."
    );

    private static readonly SolverOption<double> Injection = SolverOption.Positive(
        "injection",
        Dimension.Time,
        null,
        "How long it is injected. A block may have its own under data.fertigation."
    );

    private static readonly SolverOption<double> Trace = SolverOption
        .Share(
            "trace",
            "1 %",
            "A stream that brings less than this share of the fertiliser at a point is not waited for."
        )
        .Where(share => share <= 0.25, "must be 25 % or less.");

    private static readonly Measure Minutes = new(new DisplayUnit("min", "min", Size: 60, Decimals: 1));

    public override string Description =>
        "The time for injected fertiliser to reach and to clear the last emitter of each block.";

    public override IReadOnlyList<SolverOption> Options => [At, Injection, Trace];

    public override void Check(SolveContext context) => Injectors(context);

    public override SolverResult Solve(SolveContext context)
    {
        int[] injectors = Injectors(context);
        Dictionary<string, double> injections = context.Network.Irrigators.ToDictionary(
            irrigator => irrigator.Id,
            irrigator => InjectionOf(irrigator, context)
        );

        SteadySession session = steady.Prepare(context.Network);
        session.SetShift(context.Shift);
        SteadyState state = session.Solve(context.Cancellation);
        if (!state.Convergence.Converged)
        {
            return new SolverResult { Converged = false, Findings = [.. state.Convergence.Causes] };
        }

        var travel = new Travel(context.Network, state, injectors, context.Options.Get(Trace));
        Delivery[] blocks =
        [
            .. context
                .Network.Irrigators.Select(irrigator => travel.To(irrigator, context.Cancellation))
                .OfType<Delivery>(),
        ];
        double RunTime(Delivery block) => injections[block.Id] + block.Clear;

        return new SolverResult
        {
            Summary =
            [
                new SummaryValue("reach", Minutes, Longest(blocks.Select(block => block.Reach)))
                {
                    LowerIsBetter = true,
                },
                new SummaryValue("clear", Minutes, Longest(blocks.Select(block => block.Clear)))
                {
                    LowerIsBetter = true,
                },
            ],
            Tables =
            [
                new Table(
                    "travel",
                    blocks.Length,
                    Column.Text("id", row => blocks[row].Id),
                    Column.Number("first", Minutes, row => blocks[row].First),
                    Column.Number("reach", Minutes, row => blocks[row].Reach),
                    Column.Number("clear", Minutes, row => blocks[row].Clear),
                    Column.Number("run_time", Minutes, row => RunTime(blocks[row])),
                    Column.Number("least_strength", Measure.Percent, row => blocks[row].LeastStrength),
                    Column.Text("last_outlet", row => blocks[row].LastOutlet)
                ),
            ],
            Findings =
            [
                .. state.Findings(context.Units),
                .. blocks.SelectMany(block => Findings(block, RunTime(block), context)),
            ],
            Charts = context.WantsCharts
                ? [.. blocks.OrderByDescending(block => block.Clear).Take(MostCharts).Select(ChartOf)]
                : [],
        };
    }

    private static LineChart ChartOf(Delivery block) =>
        new()
        {
            Title = block.Id,
            Group = "Time to clear along the slowest row",
            X = new ChartAxis("distance", Measure.Length),
            Y = new ChartAxis("time", Minutes),
            Series = [new ChartSeries("clear", block.LastRow)],
        };

    private static double Longest(IEnumerable<double> times) => times.Aggregate(double.NaN, double.MaxNumber);

    private static int[] Injectors(SolveContext context)
    {
        ElementList<Node> nodes = context.Network.Nodes;
        IReadOnlyList<string> named = context.Options.Get(At);
        if (named.FirstOrDefault(id => nodes.Find(id) is null) is { } unknown)
        {
            throw new InputException([
                context.Options.ProblemWith(
                    At,
                    $"there is no node '{unknown}'. Name a junction, a reservoir or a tank."
                ),
            ]);
        }

        return
        [
            .. (named.Count > 0 ? named : nodes.Where(node => node is not Junction).Select(node => node.Id)).Select(
                nodes.IndexOf
            ),
        ];
    }

    private static double InjectionOf(Irrigator irrigator, SolveContext context) =>
        irrigator.Data.Find("fertigation") switch
        {
            null or DataMap { Count: 0 } => context.Options.Get(Injection),
            DataMap own => OptionValues.Read([Injection], own).Get(Injection),
            var other => throw new InputException([
                new Problem
                {
                    Location = other.Location,
                    Path = "data.fertigation",
                    Message = "needs keys with values, as in {injection: 30 min}.",
                },
            ]),
        };

    private static IEnumerable<Finding> Findings(Delivery block, double runTime, SolveContext context)
    {
        if (block.LeastStrength < 0.95)
        {
            yield return Finding.Warning(
                "fertiliser-uneven",
                block.Id,
                block.LeastStrength == 0
                    ? $"Some outlets of {block.Id} get no fertiliser: they are dry, or their water passes no injector."
                    : $"Other water dilutes the fertiliser in {block.Id}, to {Measure.Percent.Format(block.LeastStrength, context.Units)} at the least."
            );
        }

        if (double.MaxNumber(runTime, block.Clear) > context.Shift?.Duration)
        {
            yield return Finding.Warning(
                "shift-too-short",
                block.Id,
                $"{block.Id} needs {Minutes.Format(double.MaxNumber(runTime, block.Clear), context.Units)} to be fed and rinsed, and the shift is shorter. Fertiliser would stay in its laterals."
            );
        }
    }
}
