using NetSim.Analysis;
using NetSim.Hydraulics;
using static System.FormattableString;

namespace NetSim.Looped;

/// <summary>Solves the whole network again and again with outlets as they come from the factory and as they clog.</summary>
internal sealed class MonteCarlo(SolveContext context, SteadyOptions steady) : IDripStudy
{
    /// <summary>Each batch starts cold and goes on warm, so no bit depends on which thread takes it.</summary>
    private const int Batch = 20;
    private const int HistogramBins = 24;

    private static readonly string[] Measures =
    [
        "low_quarter",
        "christiansen",
        "statistical_uniformity",
        "dry_outlets",
        "flow_of_design",
    ];

    private static readonly SolverOption<int> Draws = SolverOption
        .WholeNumber("draws", 0, "Monte Carlo draws of manufacturing variation and clogging.")
        .Where(draws => draws is >= 0 and <= 100_000, "must be from 0 to 100,000.");

    private static readonly SolverOption<int> Seed = SolverOption.WholeNumber(
        "seed",
        1,
        "The same seed gives the same draws."
    );
    private static readonly SolverOption<double> Clogged = SolverOption
        .Share("clogged", "0 %", "The chance that an outlet gives nothing.")
        .Where(share => share < 1, "would clog every outlet. A bare number is a share of 1: write 0.01 or 1 %.");
    private static readonly SolverOption<double> PartlyClogged = SolverOption.Share(
        "partly_clogged",
        "0 %",
        "The chance that an outlet is partly clogged."
    );
    private static readonly SolverOption<double> ClogLoss = SolverOption.Share(
        "clog_loss",
        "50 %",
        "The share of its flow that a partly clogged outlet loses."
    );

    private static readonly SolverOption<int> Blocked = SolverOption
        .WholeNumber("blocked_laterals", 0, "How many laterals of each block are blocked before their first outlet.")
        .Where(count => count >= 0, "must not be negative.");

    private readonly int draws = context.Options.Get(Draws);
    private int done;

    public static IReadOnlyList<SolverOption> Options { get; } =
    [Draws, Seed, Clogged, PartlyClogged, ClogLoss, Blocked];

    public static IDripStudy? Asked(SolveContext context, SteadyOptions steady, List<Problem> problems)
    {
        bool asked = context.Options.Get(Draws) > 0;
        context.Options.RefuseIdle(asked ? [] : Options.Skip(1), "the option 'draws'", problems);
        if (context.Options.Get(Clogged) + context.Options.Get(PartlyClogged) > 1)
        {
            problems.Add(context.Options.ProblemWith(PartlyClogged, "and 'clogged' add up to more than 100 %."));
        }

        int blocked = context.Options.Get(Blocked);
        problems.AddRange(
            context
                .Network.Irrigators.OfType<Block>()
                .Where(block => blocked > 0 && context.Network.Site.PlanOf(block).Rows.Length < blocked)
                .Select(block =>
                    context.Options.ProblemWith(
                        Blocked,
                        $"is more than the {Words.Count(context.Network.Site.PlanOf(block).Rows.Length, "lateral")} of {block.Id}."
                    )
                )
        );
        return asked ? new MonteCarlo(context, steady) : null;
    }

    public SolverResult Run(ExpandedSession session, SteadyReport report)
    {
        session.SetShift(context.Shift);
        ExpandedState state = session.Solve(context.Cancellation);
        SolverResult design = report.Of(state, context.WantsCharts);
        if (!design.Converged)
        {
            return design;
        }

        SteadyAnalysis asDesigned = SteadyAnalysis.Of(state, steady.Threads, context.Cancellation);
        int[] zones =
        [
            .. Enumerable
                .Range(0, asDesigned.Irrigators.Count)
                .Where(zone => asDesigned.Irrigators[zone].Outlets.Count > 0),
        ];
        if (zones.Length == 0)
        {
            throw new InputException([
                context.Options.ProblemWith(
                    Draws,
                    "varies the outlets of blocks and laterals, and none of those is running."
                ),
            ]);
        }

        // A sample for each draw, or null where it has no solution. Each has the measures of each zone, and then of the farm.
        double[]?[] samples = new double[draws][];
        var sessions = new ExpandedSession?[Workers.For(asDesigned.Farm.Count * draws, steady.Threads)];
        Workers.Run(
            sessions.Length,
            (draws + Batch - 1) / Batch,
            (worker, batch) =>
                RunBatch(
                    sessions[worker] ??= new LoopedSteadySolver().Prepare(
                        context.Network,
                        steady with
                        {
                            Threads = 1,
                            Progress = null,
                        }
                    ),
                    batch,
                    asDesigned,
                    zones,
                    samples
                ),
            context.Cancellation
        );
        return IDripStudy.Over(
            design,
            Summarise(samples, [.. zones.Select(zone => asDesigned.Irrigators[zone].Id), null])
        );
    }

    private static double Percentile(double[] sorted, double share)
    {
        double place = share * (sorted.Length - 1);
        return double.Lerp(sorted[(int)place], sorted[(int)Math.Ceiling(place)], place % 1);
    }

    private static double[] Sample(in OutletTally outlets, FlowSpread spread, double designFlow) =>
        [
            spread.LowQuarter,
            spread.Christiansen,
            Math.Max(1 - outlets.Variation, 0),
            (double)outlets.Dry / outlets.Count,
            outlets.Flow / designFlow,
        ];

    private static LineChart Histogram(double[] sorted)
    {
        double least = sorted[0],
            width = Math.Max(sorted[^1] - least, 1e-4) / HistogramBins;
        ILookup<int, double> bins = sorted.ToLookup(value =>
            Math.Min((int)((value - least) / width), HistogramBins - 1)
        );
        return new LineChart
        {
            Title = "Low-quarter uniformity of the farm",
            Group = "Monte Carlo",
            X = new("low-quarter uniformity", Measure.Percent),
            Y = new("draws", Measure.Count),
            Series =
            [
                new(
                    "draws",
                    [
                        new(least, 0),
                        .. Enumerable
                            .Range(0, 2 * HistogramBins)
                            .Select(half => new CurvePoint(least + ((half + 1) / 2 * width), bins[half / 2].Count())),
                        new(least + (HistogramBins * width), 0),
                    ]
                ),
            ],
        };
    }

    private void RunBatch(ExpandedSession session, int batch, SteadyAnalysis design, int[] zones, double[]?[] samples)
    {
        session.SetShift(context.Shift);
        session.StartCold();
        for (
            int draw = batch * Batch;
            draw < Math.Min((batch + 1) * Batch, draws) && !context.Cancellation.IsCancellationRequested;
            draw++
        )
        {
            Array.ForEach(zones, zone =>
                Spoil(
                    session.Expanded.Circuit,
                    session.Expanded.Irrigators[zone],
                    new Dice(context.Options.Get(Seed), draw, zone)
                )
            );
            session.Expanded.Circuit.Revision++;
            ExpandedState state = session.Solve(context.Cancellation);
            if (state.Convergence.Converged)
            {
                SteadyAnalysis survey = SteadyAnalysis.Of(state, 1, context.Cancellation);
                samples[draw] =
                [
                    .. zones.SelectMany(zone =>
                        Sample(
                            survey.Irrigators[zone].Outlets,
                            survey.Irrigators[zone].Spread,
                            design.Irrigators[zone].Outlets.Flow
                        )
                    ),
                    .. Sample(survey.Farm, survey.FarmSpread, design.Farm.Flow),
                ];
            }

            context.Progress?.Report(
                new SolveProgress("Monte Carlo") { Fraction = (double)Interlocked.Increment(ref done) / draws }
            );
        }
    }

    /// <summary>The dice are thrown in the same order for any layout, so that layouts are compared on the same faults.</summary>
    private void Spoil(Circuit circuit, ExpandedIrrigator zone, Dice dice)
    {
        (double total, double partial, double left) = (
            context.Options.Get(Clogged),
            context.Options.Get(PartlyClogged),
            1 - context.Options.Get(ClogLoss)
        );
        int toBlock = zone.Element is Block ? context.Options.Get(Blocked) : 0;
        for (int line = zone.Lines.Start; line < zone.Lines.End; line++)
        {
            LineShape shape = circuit.Lines[line].Shape;
            double[] shares = circuit.OutletFactors[line] ??= new double[shape.Count];
            foreach (LineRun run in shape.Runs)
            {
                double cv = run.Outlet.Type.Cv;
                for (int at = run.Start, end = run.End; at < end; at++)
                {
                    double made = 1 + (cv * dice.Normal()),
                        fate = dice.Uniform();
                    shares[at] =
                        made <= 0 || fate < total ? 0
                        : fate < total + partial ? made * left
                        : made;
                }
            }

            bool isBlocked = dice.Uniform() * (zone.Lines.End - line) < toBlock;
            (toBlock, circuit.LineIsPlugged[line]) = (
                toBlock - (isBlocked ? 1 : 0),
                isBlocked && shape.Tail is not null
            );
            if (isBlocked && shape.Tail is null)
            {
                Array.Clear(shares);
            }
        }
    }

    private SolverResult Summarise(double[]?[] samples, string?[] ids)
    {
        if (Array.IndexOf(samples, null) is int failed and >= 0)
        {
            return new SolverResult
            {
                Converged = false,
                Findings =
                [
                    Finding.Error(
                        "not-converged",
                        null,
                        Invariant(
                            $"{samples.Count(sample => sample is null)} of the draws, the first being number {failed + 1}, have no solution, so the spread is not known."
                        )
                    ),
                ],
            };
        }

        double[][] sorted =
        [
            .. Enumerable
                .Range(0, ids.Length * Measures.Length)
                .Select(index => samples.Select(sample => sample![index]).Order().ToArray()),
        ];
        int farm = sorted.Length - Measures.Length,
            shown = ids.Length == 2 ? Measures.Length : sorted.Length;
        var spread = new Table(
            "spread",
            shown,
            Column.Text("id", row => ids[row / Measures.Length] ?? "(farm)"),
            Column.Text("measure", row => Measures[row % Measures.Length]),
            Column.Number("mean", Measure.Percent, row => sorted[row].Average()),
            Column.Number("sd", Measure.Percent, row =>
                sorted[row].Average() is var mean
                    ? Math.Sqrt(sorted[row].Sum(value => (value - mean) * (value - mean)) / (draws - 1))
                    : 0
            ),
            Column.Number("min", Measure.Percent, row => sorted[row][0]),
            Column.Number("p5", Measure.Percent, row => Percentile(sorted[row], 0.05)),
            Column.Number("median", Measure.Percent, row => Percentile(sorted[row], 0.5)),
            Column.Number("p95", Measure.Percent, row => Percentile(sorted[row], 0.95)),
            Column.Number("max", Measure.Percent, row => sorted[row][^1])
        )
        {
            Subject = TableSubject.Other,
        };
        var each = new Table(
            "draws",
            draws,
            [
                Column.Number("draw", Measure.Count, row => row + 1),
                .. Measures.Select(
                    (name, index) => Column.Number(name, Measure.Percent, row => samples[row]![farm + index])
                ),
            ]
        )
        {
            IsDetail = true,
        };
        return new SolverResult
        {
            Summary =
            [
                new("low_quarter_mean", Measure.Percent, sorted[farm].Average()),
                new("low_quarter_p5", Measure.Percent, Percentile(sorted[farm], 0.05)),
                new("christiansen_mean", Measure.Percent, sorted[farm + 1].Average()) { IsDetail = true },
                new("dry_mean", Measure.Percent, sorted[farm + 3].Average()) { LowerIsBetter = true },
                new("draws", Measure.Count, draws),
            ],
            Tables = [spread, each],
            Charts = context.WantsCharts ? [Histogram(sorted[farm])] : [],
        };
    }
}
