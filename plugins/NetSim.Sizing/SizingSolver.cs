using System.Composition;
using NetSim.Analysis;
using NetSim.Hydraulics;
using static NetSim.Sizing.SizingOptions;

namespace NetSim.Sizing;

[ExportSolver("sizing")]
[method: ImportingConstructor]
internal sealed class SizingSolver(SteadySolver steady, FileReader files) : Solver
{
    public override string Description => "Pipe sizes and pump heads for the least cost, over all shifts.";

    public override IReadOnlyList<SolverOption> Options => All;

    public override bool SolvesEveryShift => true;

    public override void Check(SolveContext context) => Sizing.Catalog.Read(context, files);

    public override SolverResult Solve(SolveContext context)
    {
        (string method, Catalog catalog, List<Problem> problems) = (
            context.Options.Get(Method),
            Sizing.Catalog.Read(context, files),
            []
        );
        context.Options.RefuseIdle(
            method == "least-cost" ? [DesignFlows, MaxLoss] : [Split, Seed, TimeLimit],
            method == "least-cost" ? "another 'method'" : "the method 'least-cost'",
            problems
        );
        context.Options.RefuseIdle(
            method == "economic" ? [] : [CostExponent, CostFactor, Ks],
            "the method 'economic'",
            problems
        );
        if (catalog.Sizes.Length == 0 && method != "economic")
        {
            problems.Add(
                new Problem
                {
                    Path = SizingOptions.Catalog.Name,
                    Message =
                        $"is missing, and no pipe type has a 'cost'. Give a CSV file, or one of {string.Join(", ", StandardPipes.Names)}.",
                }
            );
        }

        SizingJob job =
            problems.Count == 0 ? new SizingJob(context, steady, catalog) : throw new InputException(problems);
        var given = new SolvedDesign(
            new Design(job, Design.Whole(job, index => job.Pipes[index].Given.Type), [], new Dictionary<int, double>())
            {
                IsAsGiven = true,
            }
        );
        if (method == "least-cost")
        {
            return Cheapest(job, given);
        }

        RuleSizing? rules = given.Failure is null ? new RuleSizing(job, given) : null;
        SolvedDesign solved = rules is null ? given : new SolvedDesign(rules.Design with { IsAsGiven = false });
        return solved.Failure is { } failure
            ? new SolverResult { Converged = false, Findings = [failure] }
            : rules!.Result().Before(Report(solved, given, new SolverResult()));
    }

    private static SolverResult Infeasible(SolvedDesign widest, bool ranOutOfTime)
    {
        // The largest pipes need not be the strongest, so too much pressure counts only where nothing else is wrong.
        LimitUse[] broken =
        [
            .. widest
                .Tightest.Where(use => use.Slack < -SolvedDesign.Tolerance)
                .GroupBy(use => use.Kind is SolvedDesign.LeastPressure or "velocity")
                .MaxBy(kind => kind.Key)
                ?.Take(5)
                ?? [],
        ];
        return new SolverResult
        {
            Converged = false,
            Findings = widest.Failure is { } failure
                ? [failure]
                :
                [
                    .. broken.Select(use =>
                        Finding.Error(
                            "infeasible",
                            use.Element,
                            $"No design {(ranOutOfTime ? "was found in the time" : "keeps the limits")}. With the largest pipes, {SizingReport.Describe(use, widest.Design.Job.Context.Units)}. "
                                + use.Kind switch
                                {
                                    SolvedDesign.LeastPressure =>
                                        "Raise the source, a pump or a valve's setting, offer wider pipe, or lower its limit under 'pressures'.",
                                    "velocity" => "Offer wider pipe, or raise 'max_velocity'.",
                                    "manifold variation" => "Shorten the manifold, or raise 'manifold_variation'.",
                                    "rating" => "Add a pressure-reducing valve, or offer stronger pipe.",
                                    _ => "Add a pressure-reducing valve.",
                                }
                        )
                    ),
                ],
        };
    }

    private SolverResult Cheapest(SizingJob job, SolvedDesign given)
    {
        (var leastCost, SolvedDesign widest) = (new LeastCost(job), LeastCost.Widest(job));
        if (widest.Failure is null)
        {
            leastCost.Run(widest);
        }

        return leastCost.Best is not { } best
            ? Infeasible(widest, leastCost.RanOutOfTime)
            : Report(
                best,
                given,
                new SolverResult
                {
                    Summary =
                    [
                        new("optimum", leastCost.Standing),
                        new("bound", Measure.Cost, leastCost.Bound),
                        new("gap", Measure.Percent, best.Cost > 0 ? 1 - (leastCost.Bound / best.Cost) : 0)
                        {
                            LowerIsBetter = true,
                        },
                    ],
                    Findings = leastCost.RanOutOfTime
                        ?
                        [
                            Finding.Info(
                                "time-limit",
                                null,
                                "This is the best design found within 'time_limit'. It keeps the limits, and more time may find a cheaper one."
                            ),
                        ]
                        : [],
                }
            );
    }

    private SolverResult Report(SolvedDesign solved, SolvedDesign given, SolverResult standing)
    {
        SolveContext context = solved.Design.Job.Context;
        var confirming = new SolveContext
        {
            Network = solved.Network,
            Shift = context.Shift,
            EveryShift = context.Shift is null && solved.Network.Shifts.Count > 0,
            Options = context.Options,
            WantsCharts = context.WantsCharts,
            Units = context.Units,
            Cancellation = context.Cancellation,
        };
        SolverResult solution = new SteadyReport(confirming).Run(steady.Prepare(solved.Network));
        return new SizingReport(solved, given)
            .Result()
            .Before(standing)
            .Before(
                solution with
                {
                    Summary =
                    [
                        .. solution
                            .Summary.Where(value => value.Name != "pipe_cost")
                            .Select(value => value with { IsDetail = true }),
                    ],
                    Tables = [.. solution.Tables.Select(table => table with { IsDetail = true })],
                    Findings = solution.Findings.RemoveAll(finding =>
                        finding.Code == "unpriced-pipes"
                        || (
                            finding.Code == "pipe-rating"
                            && solved.Tightest.Any(use =>
                                use.Kind == "rating" && use.Element == finding.Element && use.Slack < 0
                            )
                        )
                    ),
                }
            );
    }
}
