using NetSim.Analysis;
using NetSim.Hydraulics;
using NetSim.Sprinklers;

namespace NetSim.Branched;

[ExportSolver("branched")]
internal sealed class BranchedSolver : Solver
{
    private static readonly SolverOption<double> MeanPressure = SolverOption.Positive(
        "mean_pressure",
        Dimension.Pressure,
        null,
        "Finds the head and the pump that give every lateral at least this mean sprinkler pressure."
    );

    private static readonly SolverOption<double> LeastPressure = SolverOption.Positive(
        "least_pressure",
        Dimension.Pressure,
        null,
        "The same for the lowest sprinkler pressure."
    );

    public override string Description =>
        "Laterals and mainlines step by step, with the hand estimates, lateral sizes and the pump's head.";

    public override IReadOnlyList<SolverOption> Options { get; } =
    [
        MeanPressure,
        LeastPressure,
        .. LateralDesigns.Options,
        .. LateralRule.Options,
        .. PumpAllowances.Options,
        Mainline.Altitude,
        .. SteadyReport.Options,
    ];

    public override bool SolvesEveryShift => true;

    public override SolverResult Solve(SolveContext context)
    {
        if (context.Options.IsGiven(MeanPressure) && context.Options.IsGiven(LeastPressure))
        {
            throw new InputException([
                context.Options.ProblemWith(LeastPressure, "does not go with 'mean_pressure'. Take one of them out."),
            ]);
        }

        PressureTarget target =
            context.Options.IsGiven(LeastPressure) ? PressureTarget.Least(context.Options.Get(LeastPressure))
            : context.Options.IsGiven(MeanPressure) ? PressureTarget.Mean(context.Options.Get(MeanPressure))
            : PressureTarget.Nominal;
        var options = new SteadyOptions { Progress = context.Progress };
        (var report, var session, var bench) = (
            new SteadyReport(context),
            new BranchedSteadySolver().Prepare(context.Network, options),
            new IrrigatorBench(context.Network, new BranchedSteadySolver(), context.Cancellation)
        );
        SolverResult design = LateralDesigns.Run(context, bench, target);
        session = design.Network is null ? session : new BranchedSteadySolver().Prepare(design.Network, options);
        return design.Converged ? design.Before(Analyse(context, report, session, bench, target)) : design;
    }

    private static SolverResult Analyse(
        SolveContext context,
        SteadyReport report,
        ExpandedSession session,
        IrrigatorBench bench,
        PressureTarget target
    )
    {
        Shift?[] shifts = context.EveryShift ? [.. context.Network.Shifts] : [context.Shift];
        var takeOffs = new TakeOffs(session.Expanded, bench, target, shifts);
        NeededHead? needed = target.Pressure is null ? null : new NeededHead(context, session, takeOffs);
        if (needed?.Find(shifts) is [_, ..] causes)
        {
            return new SolverResult { Converged = false, Findings = [.. causes] };
        }

        ExpandedState? last = null;
        SolverResult steady = context.EveryShift
            ? report.Run(session)
            : report.Of(last = In(context.Shift), context.WantsCharts);
        if (!steady.Converged)
        {
            return steady;
        }

        steady = steady with
        {
            Tables =
            [
                .. steady.Tables.Select(table =>
                    (table.Name is "outlets" or "rows" ? table : table.Snapshot()) with
                    {
                        IsDetail = table.IsDetail || table.Name is "laterals" or "nodes" or "pumps",
                    }
                ),
            ],
        };
        Shift? worst =
            needed is not null ? needed.Worst
            : shifts.Length == 1 ? shifts[0]
            : shifts.MinBy(shift =>
                In(shift) is var solved && takeOffs.Critical(solved) is { } critical
                    ? critical.Margin(solved)
                    : double.MaxValue
            );
        ExpandedState state = context.EveryShift ? In(worst) : last!;
        SolverResult[] parts =
        [
            new() { Summary = context.EveryShift ? [new("critical_shift", worst?.Id)] : [] },
            needed?.Result(state) ?? new(),
            LateralChecks.Of(context, state),
            new Mainline(context, state, takeOffs).Result(needed?.Pump),
            steady,
        ];
        return parts.Aggregate((first, second) => first.Before(second));

        ExpandedState In(Shift? shift)
        {
            session.SetShift(shift);
            return session.Solve(context.Cancellation);
        }
    }
}
