using System.Composition;
using NetSim.Analysis;
using NetSim.Hydraulics;

namespace NetSim.SprinklerDesign;

[ExportSolver("sprinkler-design")]
[method: ImportingConstructor]
internal sealed class SprinklerDesignSolver(SteadySolver steady) : Solver
{
    /// <summary>Hardly any pump runs on less, m.</summary>
    private const double LeastNpsh = 2;

    public override string Description =>
        "A sprinkler system from field, soil and crop: its schedule, laterals, main and pump, as a network.";

    public override IReadOnlyList<SolverOption> Options => BriefOptions.All;

    public override void Check(SolveContext context) => _ = new Brief(context);

    public override SolverResult Solve(SolveContext context)
    {
        var brief = new Brief(context);
        var bench = new IrrigatorBench(context.Network, steady, context.Cancellation);
        (Plan? Plan, Finding? Obstacle)[] options = Array.ConvertAll(brief.Sprinklers, sprinkler =>
            Plan.For(brief, sprinkler, bench)
        );

        // The least flow for each hectare covered gives the smallest main and pump.
        foreach (
            (int index, Plan plan) in options
                .Select(option => option.Plan)
                .Index()
                .Where(option => option.Item is not null)
                .Select(option => (option.Index, Plan: option.Item!))
                .OrderBy(option =>
                    (
                        option.Plan.Layout.Mains,
                        Math.Round(option.Plan.Flow / option.Plan.Layout.Cover, 9),
                        option.Plan.Running
                    )
                )
                .ToArray()
        )
        {
            SolverResult design = Complete(plan, options, context);
            if (design.Converged)
            {
                return design;
            }

            options[index] = (null, design.Findings[0]);
        }

        return new SolverResult
        {
            Converged = false,
            Findings = [.. options.Select(option => option.Obstacle!).Distinct()],
        };
    }

    private static SolverResult Impossible(Finding obstacle) => new() { Converged = false, Findings = [obstacle] };

    /// <summary>The pump decides what the main must bear, and the main what the pump must give, so the two are chosen in turn.</summary>
    private SolverResult Complete(Plan plan, (Plan? Plan, Finding? Obstacle)[] options, SolveContext context)
    {
        for (var duty = new MainDuty(plan.Flow / plan.Running, double.MinValue); ; )
        {
            var system = new SystemLayout(plan, duty);
            if (system.Obstacle is not null || PumpChoice.For(system, steady, context) is not { } pump)
            {
                return Impossible(
                    system.Obstacle
                        ?? Finding.Error(
                            "target-not-met",
                            null,
                            "No pump brings every position to its pressure. Look at the levels of the source and the ground, and lower 'main_velocity'."
                        )
                );
            }

            Network network = system.Build(pump);
            SteadySession session = steady.Prepare(network);
            var confirmed = new Confirmation(network, session, context);
            if (
                confirmed.Failure is not null
                || (confirmed.MostFlow <= duty.LateralFlow && confirmed.Head <= duty.Head)
            )
            {
                return
                    (
                        confirmed.Failure
                        ?? SuctionObstacle(confirmed, context.Units)
                        ?? plan.SourceObstacle(confirmed.PeakFlow)
                    )
                        is { } failure
                    ? Impossible(failure)
                    : new DesignReport(plan, network, pump, confirmed)
                        .Result(options)
                        .Before(EverySet(network, session, pump, context));
            }

            duty = new MainDuty(Math.Max(duty.LateralFlow, confirmed.MostFlow), Math.Max(duty.Head, confirmed.Head));
        }
    }

    private static Finding? SuctionObstacle(Confirmation confirmed, UnitSystem units) =>
        confirmed.Npsh >= LeastNpsh
            ? null
            : Finding.Error(
                "lift-too-high",
                SystemLayout.PumpId,
                $"No pump on the ground can draw this water: it would have {Measure.Head.Format(confirmed.Npsh, units)} of NPSH. Set the pump at least {Measure.Head.Format(LeastNpsh - confirmed.Npsh, units)} lower with 'pump_level'."
            );

    private static SolverResult EverySet(Network network, SteadySession session, PumpChoice pump, SolveContext context)
    {
        SolverResult solved = new SteadyReport(
            new SolveContext
            {
                Network = network,
                EveryShift = true,
                WantsCharts = context.WantsCharts,
                Units = context.Units,
                Cancellation = context.Cancellation,
            }
        ).Run(session);
        return solved with
        {
            Summary =
            [
                .. solved
                    .Summary.Where(value =>
                        value.Name is "min_pressure" or "max_pressure" or "eu" or "water" or "energy"
                    )
                    .Select(value => value with { IsDetail = true }),
            ],
            Tables = [.. solved.Tables.Select(table => table with { IsDetail = true })],
            Charts = solved.Charts.RemoveAll(chart =>
                chart.Element != SystemLayout.PumpId
                && !network.Shifts[pump.Set].Run.Take(3).Append(pump.Lateral).Contains(chart.Element)
            ),

            // Laterals are sized by the rule, and the main by the brief's own velocity.
            Findings = solved.Findings.RemoveAll(finding => finding.Code is "high-velocity" or "unpriced-pipes"),
        };
    }
}
