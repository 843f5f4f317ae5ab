using NetSim.Analysis;
using NetSim.Hydraulics;

namespace NetSim.Looped;

/// <summary>The longest laterals, and the least inlet pressure, with which a block or a lateral on its own meets a target.</summary>
internal sealed class DesignLimits(SolveContext context, SteadyOptions steady, int[] lengthZones, int[] pressureZones)
    : IDripStudy
{
    private const double LowestPressure = 0.5;
    private const double HighestPressure = 200;
    private const int MostOutlets = 20_000;

    /// <summary>On a slope the measures need not move one way, so the whole range is stepped through before the last step is halved.</summary>
    private const double Step = 1.06;

    private static readonly SolverOption<IReadOnlyList<string>> Longest = SolverOption.Names(
        "longest",
        "Blocks and laterals for which to find the longest laterals that meet the target, or 'all'."
    );
    private static readonly SolverOption<IReadOnlyList<string>> LeastPressure = SolverOption.Names(
        "least_pressure",
        "The same for the least inlet pressure."
    );
    private static readonly SolverOption<double> TargetEu = SolverOption.Share(
        "target_eu",
        null,
        "The least EU. With neither target, flow may vary by 10 %."
    );
    private static readonly SolverOption<double> MaxVariation = SolverOption.Share(
        "max_variation",
        null,
        "The most flow variation."
    );
    private static readonly SolverOption<double> InletPressure = SolverOption.Positive(
        "inlet_pressure",
        Dimension.Pressure,
        null,
        "The pressure for 'longest'. That of the network's solution by default."
    );

    private readonly double leastEu = context.Options.Get(TargetEu);
    private readonly double mostVariation =
        context.Options.IsGiven(TargetEu) || context.Options.IsGiven(MaxVariation)
            ? context.Options.Get(MaxVariation)
            : 0.1;
    private readonly List<Finding> findings = [];

    public static IReadOnlyList<SolverOption> Options { get; } =
    [Longest, LeastPressure, TargetEu, MaxVariation, InletPressure];

    private string Target =>
        string.Join(
            " and ",
            new[]
            {
                double.IsNaN(leastEu) ? null : $"an EU of {Measure.Percent.Format(leastEu, context.Units)}",
                double.IsNaN(mostVariation)
                    ? null
                    : $"a flow variation of {Measure.Percent.Format(mostVariation, context.Units)}",
            }.OfType<string>()
        );

    public static IDripStudy? Asked(SolveContext context, SteadyOptions steady, List<Problem> problems)
    {
        (int[]? length, int[]? pressure) = (
            IrrigatorOption.Chosen(context, Longest, problems)?.ToArray(),
            IrrigatorOption.Chosen(context, LeastPressure, problems)?.ToArray()
        );
        context.Options.RefuseIdle(
            (length ?? pressure) is null ? [TargetEu, MaxVariation] : [],
            "the option 'longest' or 'least_pressure'",
            problems
        );
        context.Options.RefuseIdle(length is null ? [InletPressure] : [], "the option 'longest'", problems);
        problems.AddRange(
            (length ?? [])
                .Concat(pressure ?? [])
                .Distinct()
                .Where(zone => context.Network.Irrigators[zone] is Lateral { To: not null })
                .Select(zone => new Problem
                {
                    Message =
                        $"the limits of {context.Network.Irrigators[zone].Id} depend on the network at its far end. Describe it as a closed block of one row.",
                })
        );
        problems.AddRange(
            (length ?? [])
                .Select(zone => context.Network.Irrigators[zone])
                .Where(irrigator =>
                    irrigator is Block { Field: not null } || context.Network.Site.FollowsTerrain(irrigator)
                )
                .Select(irrigator =>
                    context.Options.ProblemWith(
                        Longest,
                        $"the length of {irrigator.Id} is set by its boundary or its route. Ask for its 'least_pressure', or describe it with a 'count' and a 'slope'."
                    )
                )
        );
        return (length ?? pressure) is null
            ? null
            : new DesignLimits(context, steady with { Progress = null }, length ?? [], pressure ?? []);
    }

    public SolverResult Run(ExpandedSession session, SteadyReport report)
    {
        session.SetShift(context.Shift);
        ExpandedState state = session.Solve(context.Cancellation);
        SolverResult design = report.Of(state, withCharts: false);
        if (!design.Converged)
        {
            return design;
        }

        ElementList<Irrigator> irrigators = context.Network.Irrigators;
        Search[] searches =
        [
            .. lengthZones.Select(zone => SearchLength(state.Expanded.Irrigators[zone], state)),
            .. pressureZones.Select(zone => SearchPressure(irrigators[zone])),
        ];
        var table = new Table(
            "limits",
            searches.Length,
            Column.Text("id", row => searches[row].Id),
            Column.Text("limit", row => searches[row].IsLength ? "longest" : "least pressure"),
            Column.Number("outlets", Measure.Count, row => searches[row].Found?.Count ?? double.NaN) with
            {
                Label = "outlets a row",
            },
            Column.Number("length", Measure.Length, row => searches[row].Found?.Length ?? double.NaN),
            Column.Number("inlet_pressure", Measure.Pressure, row => searches[row].Found?.Pressure ?? double.NaN),
            Column.Number("eu", Measure.Percent, row =>
                searches[row].Found?.Outlets.EmissionUniformity ?? double.NaN
            ) with
            {
                Label = "EU",
            },
            Column.Number("flow_variation", Measure.Percent, row =>
                searches[row].Found?.Outlets.FlowVariation ?? double.NaN
            ) with
            {
                Label = "q var",
            },
            Column.Number("mean_outlet", Measure.OutletFlow, row =>
                searches[row].Found is { Outlets: var outlets } ? outlets.Flow / outlets.Count : double.NaN
            ) with
            {
                Label = "mean q",
            }
        );

        // The network's own figures are not those of a limit, and would be read as if they were.
        return IDripStudy.Over(
            new SolverResult { Summary = [.. design.Summary.Where(SteadyReport.IsSolverFigure)] },
            new SolverResult
            {
                Converged = searches.All(search => search.Found is not null),
                Summary =
                [
                    .. searches
                        .Where(search => search.IsLength)
                        .Select(search => search.Found?.Length ?? double.NaN)
                        .Order()
                        .Take(1)
                        .Select(length => new SummaryValue("longest", Measure.Length, length)),
                    .. searches
                        .Where(search => !search.IsLength)
                        .Select(search => search.Found?.Pressure ?? double.NaN)
                        .Order()
                        .TakeLast(1)
                        .Select(least => new SummaryValue("least_pressure", Measure.Pressure, least)
                        {
                            LowerIsBetter = true,
                        }),
                ],
                Tables = searches.Any(search => search.Found is not null) ? [table] : [],
                Findings = [.. findings],
                Charts = context.WantsCharts ? [.. searches.Select(Chart)] : [],
            }
        );
    }

    private static LineChart Chart(Search search) =>
        new()
        {
            Title = search.Id,
            Group = "Design limits",
            Element = search.Id,
            X = search.IsLength ? new("length of lateral", Measure.Length) : new("inlet pressure", Measure.Pressure),
            Y = new("uniformity", Measure.Percent),
            Series =
            [
                new(
                    "EU",
                    [
                        .. search.Steps.Select(trial => new CurvePoint(
                            search.IsLength ? trial.Length : trial.Pressure,
                            trial.Outlets.EmissionUniformity
                        )),
                    ]
                ),
                new(
                    "flow variation",
                    [
                        .. search.Steps.Select(trial => new CurvePoint(
                            search.IsLength ? trial.Length : trial.Pressure,
                            trial.Outlets.FlowVariation
                        )),
                    ]
                )
                {
                    Style = SeriesStyle.Dashed,
                },
                new(
                    "limit",
                    search.Found is { } found
                        ? [new(search.IsLength ? found.Length : found.Pressure, found.Outlets.EmissionUniformity)]
                        : []
                )
                {
                    Style = SeriesStyle.Points,
                },
            ],
        };

    /// <summary>All rows get this many outlets. A taper keeps its first sections, and its last grows.</summary>
    private static LateralDesign WithCount(LateralDesign design, int count)
    {
        LateralSection[] sections = [.. design.ResolvedSections(count)];
        sections[^1] = sections[^1] with
        {
            Count = sections[^1].Count + count - sections.Sum(section => section.Count),
        };
        return design with { Count = count, LastCount = null, Counts = [], Sections = [.. sections] };
    }

    private bool Meets(Trial trial) =>
        trial.Outlets is { Count: > 0, Dry: 0, BelowRange: 0 } outlets
        && !(outlets.EmissionUniformity < leastEu)
        && !(outlets.FlowVariation > mostVariation);

    private Search SearchLength(ExpandedIrrigator zone, ExpandedState state)
    {
        Irrigator irrigator = zone.Element;
        double pressure = context.Options.IsGiven(InletPressure)
            ? context.Options.Get(InletPressure)
            : state.Pressure(zone.Inlet);
        var steps = new List<Trial>();
        int count = 1;
        for (
            ;
            !double.IsNaN(pressure) && Fits(count) && (count < 8 || steps[^1].Outlets.FlowVariation < 0.8);
            count = Math.Max(count + 1, (int)(count * Step))
        )
        {
            steps.Add(Try(irrigator, count, pressure));
        }

        Trial? found = steps.FindLast(Meets);
        for (
            int failing = found is null ? 0 : steps.Find(trial => trial.Count > found.Count)?.Count ?? count;
            found is not null && failing - found.Count > 1;

        )
        {
            int middle = (found.Count + failing) / 2;
            (found, failing) =
                Fits(middle) && Try(irrigator, middle, pressure) is var trial && Meets(trial)
                    ? (trial, failing)
                    : (found, middle);
        }

        if (found is null)
        {
            findings.Add(
                Finding.Error(
                    "target-not-met",
                    irrigator.Id,
                    $"No length of lateral gives {irrigator.Id} {Target}. {Ceiling(steps) ?? "Look at its inlet pressure and its manifold, or lower the target."}"
                )
            );
        }
        else if (!Fits(found.Count + 1) || steps.Exists(trial => trial.Count < found.Count && !Meets(trial)))
        {
            findings.Add(
                Finding.Warning(
                    "limit-doubtful",
                    irrigator.Id,
                    Fits(found.Count + 1)
                        ? $"Some shorter laterals of {irrigator.Id} miss the target: friction has to offset the fall of the ground."
                        : $"{irrigator.Id} still meets the target where its profile, or the search, ends."
                )
            );
        }

        NoteRange(
            irrigator,
            found is null || !Fits(found.Count + 1) ? null : Try(irrigator, found.Count + 1, pressure)
        );
        return new Search(irrigator.Id, true, steps, found);

        bool Fits(int outlets) =>
            outlets <= MostOutlets
            && (long)outlets * 2 * ((irrigator as Block)?.Rows ?? 1) <= Limits.Outlets
            && irrigator.RowDesigns.All(design =>
                design.Profile.IsEmpty
                || WithCount(design, outlets).LengthOf(outlets, irrigator is Block { Layout: not BlockLayout.O1D })
                    <= design.Profile[^1].X
            );
    }

    private Search SearchPressure(Irrigator irrigator)
    {
        var steps = new List<Trial>();
        for (
            double pressure = LowestPressure;
            pressure < HighestPressure && (steps.Find(Meets) is not { } first || pressure < 2 * first.Pressure);
            pressure *= Step
        )
        {
            steps.Add(Try(irrigator, null, pressure));
        }

        Trial? found = steps.Find(Meets);
        for (
            double failing = found is null || found == steps[0] ? double.NaN : found.Pressure / Step;
            found?.Pressure - failing > 1e-4;

        )
        {
            Trial trial = Try(irrigator, null, (found!.Pressure + failing) / 2);
            (found, failing) = Meets(trial) ? (trial, failing) : (found, trial.Pressure);
        }

        if (found is null)
        {
            findings.Add(
                Finding.Error(
                    "target-not-met",
                    irrigator.Id,
                    $"No inlet pressure up to {Measure.Pressure.Format(HighestPressure, context.Units)} gives {irrigator.Id} {Target}. {Ceiling(steps) ?? "Shorten or widen its laterals, close its layout, or lower the target."}"
                )
            );
        }
        else if (found.Outlets.MeanShare is < 0.7 or > 1.4 || found.Outlets.AboveRange > 0)
        {
            findings.Add(
                Finding.Warning(
                    "limit-doubtful",
                    irrigator.Id,
                    $"At that pressure the outlets of {irrigator.Id} give {Measure.Percent.Format(found.Outlets.MeanShare, context.Units)} of their nominal flow{(found.Outlets.AboveRange > 0 ? ", and some are above their range" : "")}. Uniformity is not what should set its pressure."
                )
            );
        }

        NoteRange(irrigator, found is null ? null : Try(irrigator, null, found.Pressure - 2e-4));
        return new Search(irrigator.Id, false, steps, found);
    }

    private string? Ceiling(List<Trial> steps) =>
        steps.Select(trial => trial.Outlets.EmissionUniformity).Aggregate(double.NaN, double.MaxNumber) is var best
        && best < leastEu
            ? $"The best EU is {Measure.Percent.Format(best, context.Units)}, in which the outlets' cv counts too. Lower the target, or choose other outlets or wider pipe."
            : null;

    private void NoteRange(Irrigator irrigator, Trial? justPast)
    {
        if (justPast?.Outlets.BelowRange > 0)
        {
            findings.Add(
                Finding.Info(
                    "limit-by-range",
                    irrigator.Id,
                    $"What limits {irrigator.Id} is not the target: past this, outlets fall below their pressure range."
                )
            );
        }
    }

    /// <summary>Solves the block or lateral alone, on a fixed pressure.</summary>
    private Trial Try(Irrigator irrigator, int? count, double pressure)
    {
        Irrigator resized =
            count is not int outlets ? irrigator
            : irrigator is Block block
                ? block with
                {
                    Lateral = WithCount(block.Lateral, outlets),
                    Opposite = block.Opposite is null ? null : WithCount(block.Opposite, outlets),
                }
            : (Lateral)irrigator with { Design = WithCount(((Lateral)irrigator).Design, outlets) };
        context.Progress?.Report(new SolveProgress($"finding the limits of {irrigator.Id}"));
        ExpandedState state = new LoopedSteadySolver()
            .Prepare(context.Network.Isolate(resized, pressure), steady)
            .Solve(context.Cancellation);
        LineShape longest = state.Expanded.Circuit.Lines.MaxBy(line => line.Shape.Length).Shape;
        return new Trial(
            longest.Count,
            longest.Length,
            pressure,
            state.Convergence.Converged
                ? SteadyAnalysis.Of(state, steady.Threads, context.Cancellation).Farm
                : new OutletTally()
        );
    }

    private sealed record Trial(int Count, double Length, double Pressure, OutletTally Outlets);

    private sealed record Search(string Id, bool IsLength, List<Trial> Steps, Trial? Found);
}
