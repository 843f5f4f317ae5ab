using System.Collections.Concurrent;
using System.Reflection;

namespace NetSim.Hosting;

/// <summary>A plugin, or one of its solvers, that cannot be used.</summary>
public sealed class PluginFailure
{
    internal PluginFailure(string path, string reason) => (Path, Reason) = (path, reason);

    public string Path { get; }

    public string Reason { get; }
}

/// <summary>A solver that is ready to run.</summary>
public sealed class InstalledSolver
{
    internal InstalledSolver(string name, string pluginPath, Solver solver) =>
        (Name, PluginPath, Solver, Description, Options) = (name, pluginPath, solver, solver.Description, [.. solver.Options]);

    public string Name { get; }

    public string PluginPath { get; }

    public string Description { get; }

    public IReadOnlyList<SolverOption> Options { get; }

    internal Solver Solver { get; }
}

/// <summary>The plugins in some folders. Where two solvers have one name, the first found keeps it.</summary>
internal sealed class PluginCatalog : IDisposable
{
    private readonly List<Plugin> plugins = [];
    private readonly ConcurrentQueue<PluginFailure> failures = [];
    private readonly Dictionary<string, Lazy<InstalledSolver?>> solvers = new(StringComparer.OrdinalIgnoreCase);

    public PluginCatalog(IEnumerable<string> folders, HostServices services)
    {
        foreach (string path in folders.SelectMany(PluginFolders.Assemblies).Distinct())
        {
            if (Attempt(path, "", () => new Plugin(path, services)) is not { } plugin)
            {
                continue;
            }

            plugins.Add(plugin);
            if (plugin.Exports.Count == 0)
            {
                failures.Enqueue(new PluginFailure(path, "It exports nothing. Mark its solver class with [ExportSolver(\"name\")]."));
            }

            foreach (string name in plugin.SolverNames)
            {
                if (!solvers.TryAdd(name, new(() => Attempt(path, $"Its solver '{name}' could not be created. ", () => new InstalledSolver(name, path, plugin.Get<Solver>(name))))))
                {
                    failures.Enqueue(new PluginFailure(path, $"Its solver '{name}' is a duplicate of one found earlier, and is not used. Rename it, or remove one of the plugins."));
                }
            }
        }
    }

    public IEnumerable<string> Names => solvers.Keys;

    /// <summary>Those known so far. A solver that cannot be created is known once it has been asked for.</summary>
    public IReadOnlyList<PluginFailure> Failures => [.. failures];

    public InstalledSolver? Find(string name) => solvers.GetValueOrDefault(name)?.Value;

    public SteadySolver Steady() => plugins.Find(plugin => plugin.Exports.Contains(typeof(SteadySolver)))?.Get<SteadySolver>(null)
        ?? throw new InvalidOperationException("No plugin offers a steady solver. The folder 'plugins/NetSim.Looped' belongs beside the program.");

    public void Dispose() => plugins.ForEach(plugin => plugin.Dispose());

    private T? Attempt<T>(string path, string context, Func<T> load)
        where T : class
    {
        try
        {
            return load();
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            failures.Enqueue(new PluginFailure(path, context + error switch
            {
                BadImageFormatException => "It is not a .NET assembly, or it is damaged.",
                ReflectionTypeLoadException { LoaderExceptions: [{ } first, ..] } => first.Message.Trim(),
                _ => error.GetBaseException().Message.Trim(),
            }));
            return null;
        }
    }
}
