using System.Collections.Concurrent;
using System.Reflection;

namespace NetSim.Hosting;

/// <summary>The plugins in some folders. Where two solvers, or two laws, have one name, the first found keeps it.</summary>
internal sealed class PluginCatalog : IDisposable
{
    private readonly List<Plugin> plugins = [];
    private readonly ConcurrentQueue<PluginFailure> failures = [];
    private readonly Dictionary<string, Offer> solvers = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, Offer> laws = new(StringComparer.OrdinalIgnoreCase);

    /// <param name="folders">In the order of their precedence.</param>
    /// <param name="named">Those of them that a user has named, and so expects to hold a plugin.</param>
    /// <param name="services">What plugins may import.</param>
    public PluginCatalog(IEnumerable<string> folders, IEnumerable<string> named, HostServices services)
    {
        HashSet<string> seen = [];
        foreach (string folder in folders)
        {
            List<string> paths = Attempt(folder, "", () => PluginFolders.Assemblies(folder)) ?? [];
            if (paths.Count == 0 && named.Contains(folder))
            {
                failures.Enqueue(
                    new PluginFailure(
                        folder,
                        "There is no plugin in it. Name the folder that 'dotnet publish' wrote, or a folder of such folders."
                    )
                );
            }

            foreach (string path in paths.FindAll(seen.Add))
            {
                Add(path, services);
            }
        }
    }

    public IEnumerable<string> SolverNames => solvers.Keys;

    public IEnumerable<string> LawNames => laws.Keys;

    /// <summary>Those known so far. A solver or a law that cannot be created is known once it has been asked for.</summary>
    public IReadOnlyList<PluginFailure> Failures => [.. failures];

    /// <summary>To follow the message that something is not installed.</summary>
    public string FailureNotes =>
        string.Concat(failures.Select(failure => $" {failure.Path} failed to load: {failure.Reason}"));

    public InstalledSolver? FindSolver(string name) => (InstalledSolver?)solvers.GetValueOrDefault(name)?.Part.Value;

    public InstalledLaw? FindLaw(string name) => (InstalledLaw?)laws.GetValueOrDefault(name)?.Part.Value;

    public SteadySolver Steady() =>
        plugins.Find(plugin => plugin.Exports.Contains(typeof(SteadySolver)))?.Get<SteadySolver>(null)
        ?? throw new InvalidOperationException($"No plugin offers a steady solver. {NetSimHost.NoShippedPlugins}");

    public void Dispose() => plugins.ForEach(plugin => plugin.Dispose());

    private void Add(string path, HostServices services)
    {
        if (Attempt(path, "", () => new Plugin(path, services)) is not { } plugin)
        {
            return;
        }

        plugins.Add(plugin);
        if (plugin.Exports.Count == 0)
        {
            failures.Enqueue(
                new PluginFailure(
                    path,
                    "It exports nothing, so nothing of it is used. Mark its solver class with [ExportSolver(\"name\")]."
                )
            );
        }

        plugin.SolverNames.ForEach(name =>
            Register(solvers, "solver", name, () => new InstalledSolver(name, path, plugin.Get<Solver>(name)))
        );
        plugin.LawNames.ForEach(name =>
            Register(laws, "law", name, () => new InstalledLaw(name, path, plugin.Get<CustomLaw>(name)))
        );

        void Register(Dictionary<string, Offer> offers, string kind, string name, Func<Installed> create)
        {
            if (
                !offers.TryAdd(
                    name,
                    new Offer(path, new(() => Attempt(path, $"Its {kind} '{name}' could not be created. ", create)))
                )
            )
            {
                failures.Enqueue(
                    new PluginFailure(
                        path,
                        $"Its {kind} '{name}' is a duplicate of the one in {offers[name].Path}, and is not used. Rename it, or remove one of the plugins."
                    )
                );
            }
        }
    }

    private T? Attempt<T>(string path, string context, Func<T> load)
        where T : class
    {
        try
        {
            return load();
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            failures.Enqueue(
                new PluginFailure(
                    path,
                    context
                        + error switch
                        {
                            BadImageFormatException => "It is not a .NET assembly, or it is damaged.",
                            ReflectionTypeLoadException { LoaderExceptions: [{ } first, ..] } => first.Message.Trim(),
                            _ => error.GetBaseException().Message.Trim(),
                        }
                )
            );
            return null;
        }
    }

    private sealed record Offer(string Path, Lazy<Installed?> Part);
}
