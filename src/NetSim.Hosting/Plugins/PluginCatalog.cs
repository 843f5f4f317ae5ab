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
    private readonly List<Plugin> plugins = [];
    private readonly List<IExportRegistry> registries = [];
    private readonly PluginFailureLog failureLog = new();

    private PluginCatalog()
    {
        Solvers = AddRegistry<Solver, InstalledSolver>(InstalledSolver.Noun, (name, pluginPath, solver) =>
            new InstalledSolver(name, pluginPath, solver)
        );
        Laws = AddRegistry<CustomLaw, InstalledLaw>(InstalledLaw.Noun, (name, pluginPath, law) =>
            new InstalledLaw(name, pluginPath, law)
        );
    }

    public ExportRegistry<Solver, InstalledSolver> Solvers { get; }

    public ExportRegistry<CustomLaw, InstalledLaw> Laws { get; }

    /// <summary>
    /// The failures so far. That an export cannot be created is known only once the export has been asked for.
    /// </summary>
    public IReadOnlyList<PluginFailure> KnownFailures => failureLog.Failures;

    /// <summary>
    /// A sentence for each known failure, each with a space before it. They follow the message that something is not
    /// installed, because one of the failures may be the reason.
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

    /// <summary>The steady solver of the first plugin that exports one.</summary>
    /// <exception cref="InvalidOperationException">No plugin exports a steady solver.</exception>
    public SteadySolver GetSteadySolver()
    {
        Plugin? exporter = plugins.Find(plugin => plugin.Exports(typeof(SteadySolver)));
        if (exporter is null)
        {
            throw new InvalidOperationException(
                $"No plugin offers a steady solver. {PluginSearchPath.MissingShippedPluginsAdvice}"
            );
        }

        return exporter.Create<SteadySolver>(name: null);
    }

    public void Dispose()
    {
        foreach (Plugin plugin in plugins)
        {
            plugin.Dispose();
        }
    }

    private ExportRegistry<TContract, TInstalled> AddRegistry<TContract, TInstalled>(
        string noun,
        Func<string, string, TContract, TInstalled> install
    )
        where TContract : class
        where TInstalled : Installed
    {
        var registry = new ExportRegistry<TContract, TInstalled>(noun, install, failureLog);
        registries.Add(registry);
        return registry;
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
        Plugin? plugin = failureLog.Try(path, () => Plugin.Load(path, services));
        if (plugin is null)
        {
            return;
        }

        plugins.Add(plugin);
        if (plugin.ExportsNothing)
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
