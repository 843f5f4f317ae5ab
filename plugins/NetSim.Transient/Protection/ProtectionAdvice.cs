using static System.FormattableString;
using static NetSim.Transient.TransientOptions;

namespace NetSim.Transient;

/// <summary>Simulates each remedy from small to large, finds the smallest that keeps the limits, and ranks them.</summary>
internal sealed class ProtectionAdvice(SurgeReport bare, SteadySolver steady, int[] recorded)
{
    private const int Rungs = 9;
    private const double Freeboard = 0.5;
    private const double LongestTrial = 1800;

    private readonly StartingState start = bare.Run.Start;
    private readonly SolveContext context = bare.Run.Start.Context;
    private double phase;

    public SolverResult Result(int joint, PriceList prices)
    {
        if (bare.Breach <= 0)
        {
            return new SolverResult { Summary = [new("advice", "none needed")] }.Before(bare.Result(null));
        }

        if (
            bare.Pipes.FirstOrDefault(pipe => pipe.Points.Any(point => point.Steady - point.Ground > pipe.Limit)) is
            { } overloaded
        )
        {
            Finding hopeless = Finding.Error(
                "no-protection",
                overloaded.Id,
                $"Pipe {overloaded.Id} is over its limit before anything happens, so no device can help. Use stronger pipe, or lower the pressure."
            );
            return new SolverResult { Converged = false, Findings = [hopeless] }.Before(bare.Result(null));
        }

        var main = new MainLine(start, bare.Run.Scenario, start.Scenes(bare.Run.Scenario)[0]);
        phase = main.Length > 0 ? main.Phase : 0;
        Remedy[] remedies = main.Length > 0 ? [.. Remedies.For(bare, main, joint)] : [];
        var trials = new Trial[remedies.Length];
        Workers.Run(
            Environment.ProcessorCount,
            remedies.Length,
            (_, index) => trials[index] = Smallest(remedies[index], prices),
            context.Cancellation
        );
        trials =
        [
            .. trials
                .OrderBy(trial => !trial.Works)
                .ThenBy(trial => trial.Works ? double.MinNumber(trial.Cost, double.MaxValue) : trial.Breach)
                .ThenBy(trial => !trial.Remedy.FitsPractice)
                .ThenBy(trial => trial.Report.MaxPressure),
        ];
        Trial? best = trials.FirstOrDefault(trial => trial.Works);
        return new SolverResult
        {
            Converged = best is not null,
            Network = best?.Network,
            Summary =
            [
                new("advice", best is null ? null : $"{best.Remedy.Kind} of {Size(best)}"),
                new("unprotected_max_pressure", Measure.Pressure, bare.MaxPressure),
                new("unprotected_min_pressure", Measure.Pressure, bare.MinPressure),
            ],
            Tables =
            [
                new Table(
                    "protection",
                    trials.Length,
                    Column.Text("id", row => trials[row].Remedy.Kind),
                    Column.Text("verdict", row => trials[row].Works ? "works" : "fails"),
                    Column.Text("usual_here", row => trials[row].Remedy.FitsPractice ? "yes" : "no"),
                    Column.Text("size", row => Size(trials[row])),
                    Column.Number("size_si", Measure.Number, row => trials[row].Size) with
                    {
                        IsDetail = true,
                    },
                    Column.Number("cost", Measure.Cost, row => trials[row].Cost),
                    Column.Number("max_pressure", Measure.Pressure, row =>
                        trials[row].Report.Run.Failure is null ? trials[row].Report.MaxPressure : double.NaN
                    ),
                    Column.Number("min_pressure", Measure.Pressure, row =>
                        trials[row].Report.Run.Failure is null ? trials[row].Report.MinPressure : double.NaN
                    )
                ),
            ],
            Findings = best is not null
                ? []
                :
                [
                    Finding.Error(
                        "no-protection",
                        null,
                        "No single remedy keeps the pressure within its limits"
                            + (
                                trials.Length > 0
                                    ? $"; {trials[0].Remedy.Kind} of {Size(trials[0])} comes nearest. Add that under 'devices' and ask again,"
                                    : ". Add devices by hand,"
                            )
                            + " choose another 'protect_at', or use stronger pipe. The results are for the network as given."
                    ),
                ],
        }.Before(best?.Report.Result(bare) ?? bare.Result(null));
    }

    private string Size(Trial trial) =>
        trial.Remedy.Dimension == Dimension.Number
            ? Words.Count((long)trial.Size, trial.Remedy.Kind == Remedy.ReverseFlow ? "pump" : "valve")
            : trial.Remedy.Measure.Format(trial.Size, context.Units)
                + (double.IsNaN(trial.Height) ? "" : $", {Measure.Length.Format(trial.Height, context.Units)} tall");

    /// <summary>Larger is not always better, so sizes are tried in turn before the last step is halved.</summary>
    private Trial Smallest(Remedy remedy, PriceList prices)
    {
        bool isCount = remedy.Dimension == Dimension.Number;
        double[] sizes =
        [
            .. Enumerable
                .Range(0, Rungs)
                .Select(rung => remedy.Least * Math.Pow(remedy.Most / remedy.Least, rung / (Rungs - 1.0)))
                .Select(size => isCount ? Math.Round(size) : Remedies.Tidy(size, 2))
                .Distinct(),
        ];
        (Trial? best, double failing) = (null, double.NaN);
        foreach (double size in sizes.TakeWhile(_ => best?.Works != true))
        {
            Trial trial = Try(remedy, size, prices);
            (best, failing) = (best is null || trial.Breach < best.Breach ? trial : best, trial.Works ? failing : size);
        }

        while (
            best!.Works
            && !isCount
            && !double.IsNaN(failing)
            && Remedies.Tidy(Math.Sqrt(failing * best.Size), 2) is var size
            && size < best.Size
            && size > failing
        )
        {
            Trial trial = Try(remedy, size, prices);
            (best, failing) = trial.Works ? (trial, failing) : (best, size);
        }

        return best;
    }

    private Trial Try(Remedy remedy, double size, PriceList prices)
    {
        context.Progress?.Report(new SolveProgress($"trying {remedy.Kind}"));
        (Scenario scenario, Device[] added, Network given) = (
            bare.Run.Scenario,
            [.. remedy.Devices(size)],
            context.Network
        );
        double stretch = remedy.Kind == Remedy.SlowerClosing ? size / scenario.Stroke : 1,
            duration = Math.Max(bare.Run.Duration, scenario.End + (6 * phase)) + ((stretch - 1) * scenario.Stroke);
        HashSet<string> freed =
            remedy.Kind == Remedy.ReverseFlow ? [.. scenario.Trips.Keys.Select(link => given.Links[link].Id)] : [];
        StartingState from =
            freed.Count == 0
                ? start
                : new StartingState(
                    new SolveContext
                    {
                        Network = Protected(),
                        Shift = context.Shift,
                        Options = context.Options,
                        Units = context.Units,
                        WantsCharts = context.WantsCharts,
                        Cancellation = context.Cancellation,
                    },
                    steady,
                    scenario
                );
        SurgeReport report = Simulate();

        // A store has shown nothing until it has swung both ways.
        while (
            report.Breach <= 0
            && duration < LongestTrial
            && report.Run.Model.Parts.OfType<Store>().Any(store => store.IsInFirstSwing)
        )
        {
            duration *= 2;
            report = Simulate();
        }

        // A store that runs dry lets air in, whatever the pressures say.
        bool runsDry = report
            .Run.Model.Parts.OfType<Store>()
            .Any(store => added.Contains(store.Device) && !double.IsNaN(store.EmptiedAt));
        double height =
            Array
                .Find(report.Run.Others, history => history.Name == "level" && history.Id == added.FirstOrDefault()?.Id)
                ?.Most + Freeboard
            ?? double.NaN;
        added = double.IsNaN(height)
            ? added
            : [added[0] with { Values = added[0].Values.Add("height", Remedies.Tidy(height, 3)) }];
        return new Trial(
            remedy,
            size,
            height,
            Math.Max(added.Length, 1) * prices.Of(remedy, size),
            Protected(),
            report,
            report.Run.Failure is not null ? double.MaxValue
                : runsDry ? Math.Max(report.Breach, 1e-3)
                : report.Breach
        );

        SurgeReport Simulate() =>
            new(
                new Simulation(from, scenario.Stretched(stretch), [.. given.Devices, .. added], recorded, duration).Run(
                    null
                )
            );

        Network Protected() =>
            new NetworkBuilder()
                .Settings(given.Settings)
                .AddRange(added)
                .AddRange(
                    given
                        .Elements.Concat(OwnStudy())
                        .Select(element =>
                            element switch
                            {
                                Pump pump when freed.Contains(pump.Id) => pump with { CheckValve = false },
                                Study study
                                    when study.Options.FindKeyword(Events.Name)?.Value == context.Options.Get(Events) =>
                                    AsProtected(study, stretch, duration),
                                _ => element,
                            }
                        )
                )
                .Build();
    }

    /// <summary>A study for events that came from the command line, so that the written network can be run as it was advised.</summary>
    private Study[] OwnStudy()
    {
        DataEntry[] entries =
        [
            new(Events.Name, context.Options.Get(Events)!),
            .. context.Shift is null ? Array.Empty<DataEntry>() : [new("shift", new DataScalar(context.Shift.Id))],
            .. new[]
            {
                (Option: WaveSpeed, Unit: "m/s"),
                (Option: MaxPressure, Unit: "m"),
                (Option: MinPressure, Unit: "m"),
            }
                .Where(known => context.Options.IsGiven(known.Option))
                .Select(known => new DataEntry(
                    known.Option.Name,
                    new DataScalar(Invariant($"{context.Options.Get(known.Option)} {known.Unit}"))
                )),
        ];
        return context.Network.Studies.Any(study => study.Options.FindKeyword(Events.Name)?.Value == entries[0].Value)
            ? []
            :
            [
                new Study
                {
                    Id = Enumerable
                        .Range(0, 1000)
                        .Select(copy => "protected" + new string('+', copy))
                        .First(id => context.Network.Studies.Find(id) is null),
                    Solver = "transient",
                    Options = new DataMap(entries),
                },
            ];
    }

    /// <summary>The study as it should be run on the protected network.</summary>
    private Study AsProtected(Study study, double stretch, double duration)
    {
        string[] spent = [Protect.Name, ProtectAt.Name, Prices.Name, Stretch.Name, Duration.Name];
        double whole = stretch * context.Options.Get(Stretch);
        DataMap options = new DataMap(
            study.Options.Where(entry => !spent.Contains(entry.Key, StringComparer.OrdinalIgnoreCase))
        ).With(Duration.Name, new DataScalar(Invariant($"{Math.Ceiling(duration)} s")));
        return study with
        {
            Options = whole == 1 ? options : options.With(Stretch.Name, new DataScalar(Invariant($"{whole}"))),
        };
    }

    private sealed record Trial(
        Remedy Remedy,
        double Size,
        double Height,
        double Cost,
        Network Network,
        SurgeReport Report,
        double Breach
    )
    {
        public bool Works => Breach <= 0;
    }
}
