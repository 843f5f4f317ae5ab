namespace NetSim.Hosting;

/// <summary>
/// The plugins that a host has found, and their exports by name. A plugin that cannot be loaded is noted as a failure,
/// and the others go on working.
/// </summary>
/// <remarks>
/// Each kind of named export has a registry. To add a kind, derive a class from <see cref="Installed"/> to hold it, and
/// give this class one more registry, made with <see cref="AddRegistry"/> in the constructor.
/// </remarks>
internal sealed class PluginCatalog : IDisposable
{
    private const string DefaultSteadySolver = "looped";

    private readonly List<Plugin> plugins = [];
    private readonly List<IExportRegistry> registries = [];
    private readonly PluginFailureLog failureLog = new();
    private readonly SharedExports sharedExports;

    private PluginCatalog()
    {
        Solvers = AddRegistry<Solver, InstalledSolver>(InstalledSolver.Noun, (export, solver) =>
            new InstalledSolver(export, solver)
        );
        Laws = AddRegistry<CustomLaw, InstalledLaw>(InstalledLaw.Noun, (export, law) =>
            new InstalledLaw(export.Name!, export.Plugin.Path, law)
        );
        SteadySolvers = AddRegistry<SteadySolver, InstalledSteadySolver>(
            InstalledSteadySolver.Noun,
            InstalledSteadySolver.Install
        );
        sharedExports = new SharedExports(failureLog);
        registries.Add(sharedExports);
    }

    /// <summary>Every solver. Each steady solver is listed here too, unless a solver already has its name.</summary>
    public ExportRegistry<Solver, InstalledSolver> Solvers { get; }

    public ExportRegistry<SteadySolver, InstalledSteadySolver> SteadySolvers { get; }

    public ExportRegistry<CustomLaw, InstalledLaw> Laws { get; }

    /// <summary>
    /// The failures so far. Exports are created on demand, so one that cannot be created is listed only after it has
    /// been asked for.
    /// </summary>
    public IReadOnlyList<PluginFailure> KnownFailures => failureLog.Failures;

    /// <summary>
    /// Text to append to a message that something is not installed, since a plugin that failed may be the reason. It
    /// has one sentence for each known failure, each with a space before it.
    /// </summary>
    public string FailureNotes =>
        string.Concat(KnownFailures.Select(failure => $" {failure.Path} failed to load: {failure.Reason}"));

    /// <summary>Loads every plugin on the search path. The services are what the plugins may import.</summary>
    public static PluginCatalog Load(PluginSearchPath searchPath, HostServices services)
    {
        var catalog = new PluginCatalog();
        HashSet<string> seenPaths = [];
        foreach (string folder in searchPath.Folders)
        {
            foreach (string path in catalog.FindPlugins(folder, searchPath))
            {
                // A plugin is found twice if the search path has both its folder and the folder above.
                bool isNew = seenPaths.Add(path);
                if (isNew)
                {
                    catalog.LoadPlugin(path, services);
                }
            }
        }

        catalog.OfferSteadySolversAsSolvers();
        return catalog;
    }

    /// <summary>Creates every export of every kind, and then lists all that has gone wrong.</summary>
    public IReadOnlyList<PluginFailure> FindAllFailures()
    {
        foreach (IExportRegistry registry in registries)
        {
            registry.DiscoverFailures();
        }

        return KnownFailures;
    }

    /// <summary>The steady solver that the user has named.</summary>
    /// <exception cref="InputException">There is no such steady solver, or it cannot be used.</exception>
    public InstalledSteadySolver GetSteadySolver(string name)
    {
        // A steady solver that imports the host's steady solver cannot also be the host's: it would import itself.
        if (SteadySolvers.ExportOf(name) is PluginExport export && export.Plugin.ImportsSteadySolver(export.Class))
        {
            throw new InputException(
                $"the steady solver '{name}' imports the host's steady solver, and so would stand on itself. "
                    + $"Run it with --solver {name}."
            );
        }

        InstalledSteadySolver? solver = SteadySolvers.Find(name);
        if (solver is null)
        {
            throw NotInstalled(InstalledSteadySolver.Noun, name, SteadySolvers.Names);
        }

        return solver;
    }

    /// <summary>The steady solver that is used unless the user names another.</summary>
    /// <exception cref="InvalidOperationException">The shipped plugins are missing.</exception>
    public InstalledSteadySolver GetDefaultSteadySolver() =>
        SteadySolvers.Find(DefaultSteadySolver)
        ?? throw new InvalidOperationException(
            $"No plugin offers a steady solver. {PluginSearchPath.MissingShippedPluginsAdvice}"
        );

    /// <exception cref="InputException">There is no such solver, or it cannot be created.</exception>
    public InstalledSolver GetSolver(string name) =>
        Solvers.Find(name) ?? throw NotInstalled(InstalledSolver.Noun, name, Solvers.Names);

    public void Dispose()
    {
        foreach (Plugin plugin in plugins)
        {
            plugin.Dispose();
        }
    }

    private ExportRegistry<TContract, TInstalled> AddRegistry<TContract, TInstalled>(
        string noun,
        Func<PluginExport, TContract, TInstalled> install
    )
        where TContract : class
        where TInstalled : Installed
    {
        var registry = new ExportRegistry<TContract, TInstalled>(noun, install, failureLog);
        registries.Add(registry);
        return registry;
    }

    private InputException NotInstalled(string noun, string name, IEnumerable<string> knownNames)
    {
        string advice = PluginSearchPath.MissingShippedPluginsAdvice;
        if (Directory.Exists(PluginSearchPath.ShippedFolder))
        {
            // The names include exports that could not be created. The name that was asked for is left out, so that the
            // message does not suggest the very name that failed.
            IEnumerable<string> otherNames = knownNames.Where(known =>
                !known.Equals(name, StringComparison.OrdinalIgnoreCase)
            );
            advice = Words.Suggest(name, otherNames);
        }

        return new InputException($"no {noun} '{name}' is installed. {advice}{FailureNotes}");
    }

    /// <summary>
    /// Lets each steady solver run by itself as --solver NAME. This comes after every plugin has been loaded, so that a
    /// solver with the same name, in any plugin, takes precedence.
    /// </summary>
    private void OfferSteadySolversAsSolvers()
    {
        foreach (string name in SteadySolvers.Names)
        {
            Solvers.AddIfNameIsFree(SteadySolvers.ExportOf(name)!, () => SolverOfSteadySolver(name));
        }
    }

    private InstalledSolver? SolverOfSteadySolver(string name)
    {
        InstalledSteadySolver? steady = SteadySolvers.Find(name);
        if (steady is null)
        {
            return null;
        }

        return new InstalledSolver(name, steady.PluginPath, new SteadyReportSolver(steady.Solver));
    }

    private List<string> FindPlugins(string folder, PluginSearchPath searchPath)
    {
        if (!Directory.Exists(folder))
        {
            return [];
        }

        List<string> paths = failureLog.Try(folder, () => PluginFinder.FindPlugins(folder)) ?? [];
        if (paths.Count == 0 && searchPath.WasNamed(folder))
        {
            failureLog.Add(
                folder,
                "There is no plugin in it. Name the folder that 'dotnet publish' wrote, or a folder of such folders."
            );
        }

        return paths;
    }

    private void LoadPlugin(string path, HostServices services)
    {
        Plugin? plugin = failureLog.Try(path, () => Plugin.Load(path, services, sharedExports));
        if (plugin is null)
        {
            return;
        }

        plugins.Add(plugin);
        if (plugin.Exports.Count == 0)
        {
            failureLog.Add(
                path,
                "It exports nothing, so nothing of it is used. Mark its solver class with [ExportSolver(\"name\")]."
            );
        }

        foreach (IExportRegistry registry in registries)
        {
            registry.Register(plugin);
        }
    }
}
