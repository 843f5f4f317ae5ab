namespace NetSim.Transient;

/// <summary>
/// Searches for protection against water hammer, for the option 'protect: true'. It sizes every remedy that applies,
/// such as an air vessel or slower closing, ranks the remedies, and reports the run with the best one.
/// </summary>
/// <param name="unprotected">The run of the network as it was given.</param>
/// <param name="steady">Finds the steady state of a network whose pumps a remedy changes.</param>
/// <param name="prices">What the remedies cost.</param>
internal sealed class ProtectionAdvisor(SurgeOutcome unprotected, SteadySolver steady, PriceList prices)
{
    private readonly SolveContext context = unprotected.Start.Context;

    /// <param name="node">The junction on which a vessel, a tank or a relief valve would stand.</param>
    public SolverResult Advise(int node)
    {
        if (unprotected.WorstBreach <= 0)
        {
            var noneNeeded = new SolverResult { Summary = [new("advice", "none needed")] };
            return noneNeeded.Before(SurgeReport.Of(unprotected));
        }

        string[] overloaded = OverloadedAtStart();
        if (overloaded.Length > 0)
        {
            var beyondHelp = new SolverResult { Converged = false, Findings = [NoDeviceCanHelp(overloaded)] };
            return beyondHelp.Before(SurgeReport.Of(unprotected));
        }

        Trial[] ranked = Rank(SizeEveryRemedy(node));
        Trial? best = Array.Find(ranked, trial => trial.Works);
        var advice = new SolverResult
        {
            Converged = best is not null,
            Network = best?.Network,
            Summary =
            [
                new("advice", best is null ? null : Describe(best)),
                new("unprotected_max_pressure", Measure.Pressure, unprotected.MaxPressure),
                new("unprotected_min_pressure", Measure.Pressure, unprotected.MinPressure),
            ],
            Tables = [TableOf(ranked)],
        };
        if (best is null)
        {
            advice = advice with { Findings = [NothingWorks(ranked)] };
            return advice.Before(SurgeReport.Of(unprotected));
        }

        return advice.Before(SurgeReport.Of(best.Outcome, unprotected));
    }

    private static Finding NoDeviceCanHelp(string[] overloaded)
    {
        string message =
            $"The pressure in {Words.Some(overloaded)} is over the limit before anything happens, so no device can "
            + "help. Use stronger pipe, or lower the pressure.";
        return Finding.Error("no-protection", overloaded[0], message) with { Elements = [.. overloaded] };
    }

    /// <summary>
    /// Remedies that work come first, from the cheapest up, with the unpriced ones last. Remedies that fail follow,
    /// from the smallest breach of a limit up. A tie goes to the remedy that is usual for such a main, and then to the
    /// lower peak of pressure.
    /// </summary>
    private static Trial[] Rank(Trial[] trials) =>
        trials
            .OrderByDescending(trial => trial.Works)
            .ThenBy(trial => trial.Works ? trial.Cost ?? double.MaxValue : trial.Breach)
            .ThenByDescending(trial => trial.Remedy.FitsPractice)
            .ThenBy(trial => trial.Outcome.MaxPressure)
            .ToArray();

    private string[] OverloadedAtStart() =>
        [
            .. unprotected.Pipes.Where(pipe => pipe.IsOverloadedAtStart).Select(pipe => pipe.Id),
            .. unprotected.Irrigators.Where(each => each.IsOverloadedAtStart).Select(each => each.Id),
        ];

    private Trial[] SizeEveryRemedy(int node)
    {
        Scenario scenario = unprotected.Model.Scenario;
        int firstEventNode = unprotected.Start.EventNodes(scenario)[0];
        MainLine main = new MainLineTracer(unprotected.Start, scenario).Trace(firstEventNode);

        // Every range of sizes is scaled from the main line, so without one there is nothing to try.
        if (main.Length == 0)
        {
            return [];
        }

        List<Remedy> remedies = new RemedyCatalogue(unprotected, main, node).All();
        var runner = new TrialRunner(unprotected, main.Phase, steady, prices);
        var trials = new Trial?[remedies.Count];
        Workers.Run(
            Environment.ProcessorCount,
            remedies.Count,
            (_, index) => trials[index] = new SizeSearch(remedies[index], runner).Run(),
            context.Cancellation
        );
        return trials.OfType<Trial>().ToArray();
    }

    private string Describe(Trial trial) => $"{trial.Remedy.Kind} of {trial.DescribeSize(context.Units)}";

    private Table TableOf(Trial[] trials)
    {
        Column sizeInSi = Column.Number("size_si", Measure.Number, row => trials[row].Size);
        return new Table(
            "protection",
            trials.Length,
            Column.Text("id", row => trials[row].Remedy.Kind),
            Column.Text("verdict", row => trials[row].Works ? "works" : "fails"),
            Column.Text("usual_here", row => trials[row].Remedy.FitsPractice ? "yes" : "no"),
            Column.Text("size", row => trials[row].DescribeSize(context.Units)),
            sizeInSi with
            {
                IsDetail = true,
            },
            Column.Number("cost", Measure.Cost, row => trials[row].Cost ?? double.NaN),
            Column.Number("max_pressure", Measure.Pressure, row => StableOutcome(row)?.MaxPressure ?? double.NaN),
            Column.Number("min_pressure", Measure.Pressure, row => StableOutcome(row)?.MinPressure ?? double.NaN)
        );

        SurgeOutcome? StableOutcome(int row) =>
            trials[row].Outcome.Simulation.Failure is null ? trials[row].Outcome : null;
    }

    private Finding NothingWorks(Trial[] ranked)
    {
        const string Verdict = "No single remedy keeps the pressure within its limits";
        string opening =
            ranked.Length > 0
                ? $"{Verdict}; {Describe(ranked[0])} comes nearest. Add that under 'devices' and ask again,"
                : $"{Verdict}. Add devices by hand,";
        return Finding.Error(
            "no-protection",
            null,
            $"{opening} choose another 'protect_at', or use stronger pipe. The results are for the network as given."
        );
    }
}
