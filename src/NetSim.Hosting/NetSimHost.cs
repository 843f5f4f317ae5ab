using System.Diagnostics;
using Microsoft.Extensions.DependencyInjection;
using NetSim.Formats;

namespace NetSim.Hosting;

public sealed record HostOptions
{
    /// <summary>Searched after <c>plugins</c> beside the program. Each is a plugin's folder, or a folder of such folders.</summary>
    public IReadOnlyList<string> PluginFolders { get; init; } = [];

    /// <summary>Also searches <c>.netsim/plugins</c> in the user's home folder, last, as the command does.</summary>
    public bool UserPlugins { get; init; }

    /// <summary>The code page of the CSV files that solvers read, where they are not Unicode. It is inferred if not given.</summary>
    public string? Encoding { get; init; }

    /// <summary>Adds services that plugins can import, or replaces the host's.</summary>
    public Action<IServiceCollection>? ConfigureServices { get; init; }
}

/// <summary>Finds the solver plugins and runs them. It may be used from several threads at once.</summary>
public sealed class NetSimHost : IDisposable
{
    internal const string DefaultSolver = "looped";

    internal const string NoShippedPlugins =
        "The shipped solvers belong in 'plugins' beside the program, where the package NetSim puts them.";

    /// <summary>The one key of a study that is the host's and not the solver's.</summary>
    private const string ShiftKey = "shift";

    private const string EveryShift = "all";

    private static readonly string Shipped = Path.Combine(AppContext.BaseDirectory, "plugins");

    private readonly HostServices services;
    private readonly Lazy<PluginCatalog> catalog;

    public NetSimHost()
        : this(new HostOptions()) { }

    /// <exception cref="InputException">A plugin folder does not exist.</exception>
    public NetSimHost(HostOptions options)
    {
        if (options.PluginFolders.FirstOrDefault(folder => !Directory.Exists(folder)) is { } missing)
        {
            throw new InputException(
                new SourceLocation(missing, 0),
                "this plugin folder does not exist. Name the folder that holds the plugin's .dll, or a folder of such folders."
            );
        }

        string[] named =
        [
            .. options.PluginFolders.Select(folder => Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder))),
        ];
        string[] folders = options.UserPlugins ? [Shipped, .. named, PluginFolders.OfUser] : [Shipped, .. named];
        services = new HostServices(
            collection =>
                collection
                    .AddSingleton<SteadySolver>(_ => new BindingSteadySolver(Catalog.Steady(), WithLaws))
                    .AddSingleton<FileReader>(_ => new CsvReader(options.Encoding))
                    .AddSingleton(TimeProvider.System),
            options.ConfigureServices
        );
        catalog = new(() => new PluginCatalog(folders.Where(Directory.Exists), named, services));
    }

    public IReadOnlyList<InstalledSolver> Solvers =>
        [.. Catalog.SolverNames.Order(StringComparer.Ordinal).Select(Catalog.FindSolver).OfType<InstalledSolver>()];

    public IReadOnlyList<InstalledLaw> Laws =>
        [.. Catalog.LawNames.Order(StringComparer.Ordinal).Select(Catalog.FindLaw).OfType<InstalledLaw>()];

    public IReadOnlyList<PluginFailure> Failures
    {
        get
        {
            _ = (Solvers, Laws);
            return Catalog.Failures;
        }
    }

    /// <summary>For preparing a network once and solving it many times.</summary>
    public SteadySolver Steady => services.Provider.GetRequiredService<SteadySolver>();

    /// <summary>Those that are known without creating every solver and law.</summary>
    internal IReadOnlyList<PluginFailure> KnownFailures => Catalog.Failures;

    private PluginCatalog Catalog => catalog.Value;

    /// <summary>Runs the default solver with everything open.</summary>
    public SolverRun Run(Network network) => Run(network, new RunRequest());

    /// <exception cref="InputException">A name or an option is wrong, or the solver cannot take this network.</exception>
    /// <exception cref="PluginFailedException">The solver, or a plugin's law, threw.</exception>
    public SolverRun Run(Network network, RunRequest request)
    {
        long start = Stopwatch.GetTimestamp();
        Study? study = Named(network.Studies, request.Study, "study", default);
        (InstalledSolver solver, SolveContext context) = Prepare(WithLaws(network), study, request);

        // The shipped solvers' tables may have a million rows, and go unguarded.
        bool isShipped = solver.PluginPath.StartsWith(Path.Combine(Shipped, "NetSim."), StringComparison.Ordinal);
        SolverResult result = PluginFailedException.Guard(
            "solver",
            solver,
            () => isShipped ? solver.Solver.Solve(context) : ResultCheck.Of(solver.Solver.Solve(context), solver),
            request.Cancellation
        );
        return new SolverRun
        {
            Solver = solver.Name,
            Network = network,
            Result = result,
            Study = study?.Id,
            Shift = context.EveryShift ? EveryShift : context.Shift?.Id,
            Units = context.Units,
            SolveTime = Stopwatch.GetElapsedTime(start),
        };
    }

    /// <summary>Runs every combination of some values, and ranks them in the table "variants".</summary>
    /// <exception cref="InputException">A path leads nowhere, or no variant is valid input.</exception>
    public SolverRun Compare(Network network, CompareRequest request) =>
        Compare(new LoadedNetwork(network, []), request);

    /// <summary>The same for a network from a file, whose problems then have their lines.</summary>
    /// <inheritdoc cref="Compare(Network, CompareRequest)"/>
    public SolverRun Compare(LoadedNetwork source, CompareRequest request)
    {
        long start = Stopwatch.GetTimestamp();
        SolverResult result = new Comparison(this, source, request).Run();
        return new SolverRun
        {
            Solver = "compare",
            Network = source.Network,
            Result = result,
            Study = request.Run.Study,
            Shift = request.Run.Shift,
            Units = request.Run.Units ?? source.Network.Settings.DisplayUnits,
            SolveTime = Stopwatch.GetElapsedTime(start),
        };
    }

    /// <summary>The network with its plugins' laws looked up, which writing it for EPANET needs. Runs and <see cref="Steady"/> do this themselves.</summary>
    /// <exception cref="InputException">A law is not installed, or does not take its options.</exception>
    public Network WithLaws(Network network) => LawBinder.Bind(network, () => Catalog);

    public void Dispose()
    {
        if (catalog.IsValueCreated)
        {
            catalog.Value.Dispose();
        }

        services.Dispose();
    }

    /// <summary>Loads a solver and lets it get ready. Whatever goes wrong here goes wrong again in the run, where it is reported.</summary>
    internal void WarmUp(string solver)
    {
        try
        {
            Catalog.FindSolver(solver)?.Solver.WarmUp();
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            Debug.WriteLine(error);
        }
    }

    /// <summary>Throws what <see cref="Run(Network, RunRequest)"/> would before it solves.</summary>
    internal void Check(Network network, RunRequest request) =>
        Prepare(WithLaws(network), Named(network.Studies, request.Study, "study", default), request);

    /// <summary>Checks the laws, and the options of each study whose solver is installed, and notes the other studies.</summary>
    internal void CheckPluginUse(Network network, List<Problem> problems, List<Finding> findings)
    {
        try
        {
            _ = problems.Count == 0 ? WithLaws(network) : null;
        }
        catch (InputException error)
        {
            problems.AddRange(error.Problems);
        }

        bool isValid = problems.Count == 0;
        foreach (Study study in network.Studies.Where(study => study.Solver.Length > 0))
        {
            if (Catalog.FindSolver(study.Solver) is null)
            {
                findings.Add(
                    Finding.Warning(
                        "unknown-solver",
                        study.Id,
                        $"Study {study.Id} was not checked: no solver '{study.Solver}' is installed. {Words.Suggest(study.Solver, Catalog.SolverNames)}"
                    )
                );
                continue;
            }

            try
            {
                (InstalledSolver solver, SolveContext context) = Prepare(network, study, new RunRequest());
                _ = isValid && PluginFailedException.Guard("solver", solver, () =>
                    {
                        solver.Solver.Check(context);
                        return true;
                    });
            }
            catch (InputException error)
            {
                problems.AddRange(
                    error.Problems.Select(problem =>
                        problem with
                        {
                            Path = $"studies.{study.Id}.{problem.Path}".TrimEnd('.'),
                        }
                    )
                );
            }
        }
    }

    private static T? Named<T>(ElementList<T> list, string? id, string noun, SourceLocation location)
        where T : Element =>
        id is null
            ? null
            : list.Find(id)
                ?? throw new InputException(
                    location,
                    $"the network has no {noun} '{id}'. {Words.Suggest(id, list.Ids)}"
                );

    private (InstalledSolver Solver, SolveContext Context) Prepare(Network network, Study? study, RunRequest request)
    {
        string name = request.Solver ?? study?.Solver ?? DefaultSolver;
        InstalledSolver solver = Catalog.FindSolver(name)
            ?? throw new InputException(
                $"no solver '{name}' is installed. {(Directory.Exists(Shipped) ? Words.Suggest(name, Catalog.SolverNames.Where(known => !known.Equals(name, StringComparison.OrdinalIgnoreCase))) : NoShippedPlugins)}{Catalog.FailureNotes}"
            );
        DataEntry? studyShift = study?.Options.FindKeyword(ShiftKey);
        (string? shift, SourceLocation shiftLocation) = request.Shift is null
            ? (studyShift?.Value.ToString(), studyShift?.Location ?? default)
            : (request.Shift, default);
        bool every = EveryShift.Equals(shift, StringComparison.OrdinalIgnoreCase) && network.Shifts.Find(shift) is null;
        if (every && (network.Shifts.Count == 0 || !solver.SolvesEveryShift))
        {
            throw new InputException(
                shiftLocation,
                network.Shifts.Count == 0
                    ? "the network has no shifts. Add them under 'shifts', or leave the shift out."
                    : $"the solver '{solver.Name}' takes one shift at a time. Name one."
            );
        }

        return (
            solver,
            new SolveContext
            {
                Network = network,
                Shift = every ? null : Named(network.Shifts, shift, "shift", shiftLocation),
                EveryShift = every,
                WantsCharts = request.WantsCharts,
                Options = OptionValues.Read(
                    solver.Options,
                    (study?.Options ?? DataMap.Empty)
                        .Where(entry => !ReferenceEquals(entry, studyShift))
                        .Concat(request.Options)
                ),
                Units = request.Units ?? network.Settings.DisplayUnits,
                Progress = request.Progress,
                Cancellation = request.Cancellation,
            }
        );
    }
}
