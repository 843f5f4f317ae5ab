using System.Collections.Immutable;

namespace NetSim.Hydraulics;

/// <summary>Turns a steady state into a result, in the same form whichever solver found it.</summary>
internal sealed class SteadyReport
{
    private static readonly SolverOption<IReadOnlyList<string>> RowsOption =
        SolverOption.Names("rows", "Blocks and laterals to list row by row in the table 'rows', or 'all'.");

    private static readonly SolverOption<IReadOnlyList<string>> OutletsOption =
        SolverOption.Names("outlets", "Blocks and laterals to list outlet by outlet in the table 'outlets', or 'all'.");

    private static readonly SolverOption<double> VelocityOption =
        SolverOption.Positive("max_velocity", Dimension.Velocity, "2 m/s", "Faster water in any pipe is a finding.");

    private static readonly Measure HeadError = new(new("m", "m", 1, -1), new("ft", "ft", UnitTable.Foot, -1));
    private static readonly Measure FlowError = new(new("L/s", "lps", 1e-3, -1), new("gpm", "gpm", UnitTable.UsGallon / 60, -1));

    private readonly SolveContext context;
    private readonly int[]? listedByRow;
    private readonly int[]? listedByOutlet;

    /// <summary>Checks the options against the network, so that a wrong name is refused before the solve.</summary>
    public SteadyReport(SolveContext context)
    {
        this.context = context;
        List<Problem> problems = [];
        (listedByRow, listedByOutlet) = (Chosen(RowsOption, problems), Chosen(OutletsOption, problems));
        if (problems.Count > 0)
        {
            throw new InputException(problems);
        }
    }

    public static IReadOnlyList<SolverOption> Options { get; } = [OutletsOption, RowsOption, VelocityOption];

    public SolverResult Of(CompiledState state, int threads)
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
            return new SolverResult { Converged = false, Summary = [.. residuals], Findings = [.. convergence.Causes] };
        }

        var survey = new SteadySurvey(state, threads, context.Cancellation);
        var tables = new SteadyTables(survey);
        PumpDuty[] pumps = PumpDuty.All(state);
        List<Table> all = [SteadyTables.Pumps(pumps), tables.Blocks(), tables.Laterals(), tables.Nodes(), tables.Links()];
        if (listedByRow is not null)
        {
            all.Add(new RowTables(survey, listedByRow).Rows());
        }

        if (listedByOutlet is not null)
        {
            all.Add(new RowTables(survey, listedByOutlet).Outlets());
        }

        return new SolverResult
        {
            Summary = [.. Totals(survey, pumps), .. residuals],
            Tables = [.. all],
            Findings = [.. new SteadyFindings(survey, pumps, context.Units, context.Options.Get(VelocityOption)).All()],
        };
    }

    private static ImmutableArray<SummaryValue> Totals(SteadySurvey survey, PumpDuty[] pumps)
    {
        OutletTally farm = survey.Farm;
        (double least, double most) = (farm.MinPressure, farm.MaxPressure);
        for (int node = 0; node < survey.Outflow.Length && farm.Count == 0; node++)
        {
            if (survey.State.Compiled.Nodes[node] is Junction)
            {
                (least, most) = (double.MinNumber(least, survey.State.Pressure(node)), double.MaxNumber(most, survey.State.Pressure(node)));
            }
        }

        double power = pumps.Length == 0 ? double.NaN : 0;
        foreach (PumpDuty pump in pumps)
        {
            power += pump.ShaftPower;
        }

        return
        [
            new("flow", Measure.Flow, farm.Flow + survey.Demand),
            new("outlets", Measure.Count, farm.Count) { Label = "outlets running" },
            new("min_pressure", Measure.Pressure, least),
            new("max_pressure", Measure.Pressure, most),
            new("eu", Measure.Percent, farm.EmissionUniformity) { Label = "EU" },
            new("min_outlet", Measure.OutletFlow, farm.MinFlow) { IsDetail = true },
            new("max_outlet", Measure.OutletFlow, farm.MaxFlow) { IsDetail = true },
            new("dry_outlets", Measure.Count, farm.Dry) { IsDetail = true },
            new("shaft_power", Measure.Power, power) { IsDetail = pumps.Length < 2 },
        ];
    }

    private int[]? Chosen(SolverOption<IReadOnlyList<string>> option, List<Problem> problems)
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

        problems.AddRange(names.Where(name => irrigators.Find(name) is null).Select(name =>
            context.Options.ProblemWith(option, $"there is no block or lateral '{name}'. {Words.Suggest(name, irrigators.Ids.Append("all"))}")));
        return [.. names.Distinct().Select(irrigators.IndexOf)];
    }
}
