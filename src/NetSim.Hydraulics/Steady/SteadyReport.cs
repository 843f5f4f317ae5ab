namespace NetSim.Hydraulics;

/// <summary>Turns a steady state into a result, in the same form whichever solver found it.</summary>
internal sealed class SteadyReport
{
    private static readonly SolverOption<IReadOnlyList<string>> RowsOption = SolverOption.Names(
        "rows",
        "Blocks and laterals to list row by row in the table 'rows', or 'all'."
    );

    private static readonly SolverOption<IReadOnlyList<string>> OutletsOption = SolverOption.Names(
        "outlets",
        "Blocks and laterals to list outlet by outlet in the table 'outlets', or 'all'."
    );

    private static readonly SolverOption<double> VelocityOption = SolverOption.Positive(
        "max_velocity",
        Dimension.Velocity,
        "2 m/s",
        "Faster water in any pipe is a finding."
    );

    private static readonly Measure HeadError = new(new("m", "m", 1, -1), new("ft", "ft", UnitTable.Foot, -1));
    private static readonly Measure FlowError = new(
        new("L/s", "lps", 1e-3, -1),
        new("gpm", "gpm", UnitTable.UsGallon / 60, -1)
    );

    private readonly SolveContext context;
    private readonly int[]? listedByRow;
    private readonly int[]? listedByOutlet;

    /// <summary>Checks the options against the network, so that a wrong name is refused before the solve.</summary>
    public SteadyReport(SolveContext context)
    {
        this.context = context;
        List<Problem> problems = [];
        (listedByRow, listedByOutlet) = (
            Chosen(context, RowsOption, problems),
            Chosen(context, OutletsOption, problems)
        );
        if (context.EveryShift && (listedByRow ?? listedByOutlet) is not null)
        {
            problems.Add(
                context.Options.ProblemWith(
                    listedByRow is null ? OutletsOption : RowsOption,
                    "lists one solution. Name one shift with --shift."
                )
            );
        }

        if (problems.Count > 0)
        {
            throw new InputException(problems);
        }
    }

    public static IReadOnlyList<SolverOption> Options { get; } = [OutletsOption, RowsOption, VelocityOption];

    /// <summary>The result for the context's shift, or for each shift in turn.</summary>
    public SolverResult Run(SteadySession session, int threads)
    {
        if (context.EveryShift)
        {
            return new ShiftReport(context, this).Of(session, threads);
        }

        session.SetShift(context.Shift);
        return Of((ExpandedState)session.Solve(context.Cancellation), threads, context.WantsCharts);
    }

    public SolverResult Of(ExpandedState state, int threads, bool withCharts)
    {
        Convergence convergence = state.Convergence;
        SummaryValue[] residuals =
        [
            new("iterations", Measure.Count, convergence.Iterations),
            new("head_residual", HeadError, convergence.HeadResidual),
            new("flow_residual", FlowError, convergence.FlowResidual),
            new("mass_balance", FlowError, convergence.MassBalance),
        ];
        if (!convergence.Converged)
        {
            // Heads and flows that do not meet the equations are left out, so that nobody can take them for a result.
            return new SolverResult
            {
                Converged = false,
                Summary = [.. residuals],
                Findings = [.. convergence.Causes],
            };
        }

        SteadySurvey survey = state.Survey(threads, context.Cancellation);
        PipeBill[] bills = Array.ConvertAll(state.Compiled.Zones, zone => PipeBill.Of(state.Compiled.Circuit, zone));
        (SteadyTables tables, PumpDuty[] pumps, PipeBill whole) = (new(survey, bills), PumpDuty.All(state), new());
        Array.ForEach(bills, whole.Add);
        for (int link = 0; link < state.Compiled.Links.Length; link++)
        {
            whole.Add(state.Compiled.Circuit.Pipe[link], 1);
        }

        List<Table> all =
        [
            SteadyTables.Pumps(pumps),
            tables.Blocks(),
            tables.Laterals(),
            tables.Nodes(),
            tables.Links(),
            Materials.Of(state.Compiled),
        ];
        if (listedByRow is not null)
        {
            all.Add(new RowTables(survey, listedByRow).Rows());
        }

        if (listedByOutlet is not null)
        {
            all.Add(new RowTables(survey, listedByOutlet).Outlets());
        }

        List<Finding> findings = new SteadyFindings(
            survey,
            pumps,
            context.Units,
            context.Options.Get(VelocityOption)
        ).All();
        if (context.Network is { Links.Count: 0, Irrigators.Count: 0, Studies: [var study, ..] })
        {
            findings.Add(
                Finding.Warning(
                    "nothing-to-solve",
                    null,
                    $"The network has no pipes or outlets. To run its study, add --study {study.Id}."
                )
            );
        }

        if (whole.Unpriced.Count > 0 && !double.IsNaN(whole.Cost))
        {
            findings.Add(
                Finding.Info(
                    "unpriced-pipes",
                    null,
                    $"The cost of pipe leaves out what has no price: {Words.Some([.. whole.Unpriced.Select(type => type.Length > 0 ? type : "pipes without a type")])}."
                )
            );
        }

        return new SolverResult
        {
            Summary = [.. SteadyTotals.Of(survey, pumps, whole), .. residuals],
            Tables = [.. all],
            Findings = [.. findings],
            Charts = withCharts
                ?
                [
                    .. new SteadyCharts(survey, context.Units).All(),
                    .. SteadyCharts.Pumps(state.Compiled, [("duty", pumps)]),
                ]
                : [],
        };
    }

    public static bool IsResidual(SummaryValue value) =>
        value.Measure == HeadError || value.Measure == FlowError || value.Name == "iterations";

    /// <summary>The zones that an option names, or null where it names none.</summary>
    public static int[]? Chosen(
        SolveContext context,
        SolverOption<IReadOnlyList<string>> option,
        List<Problem> problems
    )
    {
        ElementList<Irrigator> irrigators = context.Network.Irrigators;
        IReadOnlyList<string> names = context.Options.Get(option);
        string? keyword = names is [var only] && irrigators.Find(only) is null ? only.ToLowerInvariant() : null;
        if (names.Count == 0 || keyword is "false" or "none")
        {
            return null;
        }

        if (keyword is "all" or "true")
        {
            return [.. Enumerable.Range(0, irrigators.Count)];
        }

        problems.AddRange(
            names
                .Where(name => irrigators.Find(name) is null)
                .Select(name =>
                    context.Options.ProblemWith(
                        option,
                        $"there is no block or lateral '{name}'. {Words.Suggest(name, irrigators.Ids.Append("all"))}"
                    )
                )
        );
        return [.. names.Distinct().Select(irrigators.IndexOf).Where(zone => zone >= 0)];
    }
}
