namespace NetSim.Hosting;

/// <summary>
/// All the named exports of one kind, such as all the solvers. An export is a class that a plugin offers to the host.
/// Names match in any letter case, and where two exports have the same name, the first to be registered is used. An
/// export is created when it is first asked for.
/// </summary>
/// <typeparam name="TContract">The type that plugins export, such as <see cref="Solver"/>.</typeparam>
/// <typeparam name="TInstalled">The type in which the host keeps such an export with its name.</typeparam>
/// <param name="noun">What messages call an export of this kind.</param>
/// <param name="install">Wraps a newly created export for the host. It may refuse the export by throwing.</param>
/// <param name="failureLog">Where duplicates, and exports that cannot be created, are noted.</param>
internal sealed class ExportRegistry<TContract, TInstalled>(
    string noun,
    Func<PluginExport, TContract, TInstalled> install,
    PluginFailureLog failureLog
) : IExportRegistry
    where TContract : class
    where TInstalled : Installed
{
    private readonly Dictionary<string, Registration> registrations = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>Every registered name, including the names of exports that cannot be created.</summary>
    public IEnumerable<string> Names => registrations.Keys;

    /// <summary>The export of this name. Null if there is none, or if it cannot be created.</summary>
    public TInstalled? Find(string name)
    {
        if (!registrations.TryGetValue(name, out Registration? registration))
        {
            return null;
        }

        return registration.Instance.Value;
    }

    /// <summary>Every export that can be created, in the order of their names.</summary>
    public IReadOnlyList<TInstalled> CreateAll()
    {
        List<TInstalled> exports = [];
        foreach (string name in Names.Order(StringComparer.Ordinal))
        {
            TInstalled? export = Find(name);
            if (export is not null)
            {
                exports.Add(export);
            }
        }

        return exports;
    }

    public void Register(Plugin plugin)
    {
        foreach (PluginExport export in plugin.Exports)
        {
            if (export.Contract != typeof(TContract) || export.Name is not string name)
            {
                continue;
            }

            if (registrations.TryGetValue(name, out Registration? earlier))
            {
                failureLog.Add(
                    plugin.Path,
                    $"Its {noun} '{name}' is a duplicate of the one in {earlier.Export.Plugin.Path}, and is not used. "
                        + "Rename it, or remove one of the plugins."
                );
                continue;
            }

            registrations.Add(name, new Registration(export, new Lazy<TInstalled?>(() => TryCreate(export))));
        }
    }

    /// <summary>The export that holds a name, or null if none does. Nothing is created.</summary>
    public PluginExport? ExportOf(string name) => registrations.GetValueOrDefault(name)?.Export;

    /// <summary>
    /// Adds an export of another kind that the host adapts to this kind, such as a steady solver run as a solver.
    /// Nothing is added if the name is taken.
    /// </summary>
    public void AddIfNameIsFree(PluginExport export, Func<TInstalled?> create) =>
        registrations.TryAdd(export.Name!, new Registration(export, new Lazy<TInstalled?>(create)));

    public void DiscoverFailures() => CreateAll();

    private TInstalled? TryCreate(PluginExport export) =>
        failureLog.Try(
            export.Plugin.Path,
            () => install(export, (TContract)export.Plugin.Create(export)),
            preface: $"Its {noun} '{export.Name}' could not be created. "
        );

    /// <summary>The export that holds a name, and its instance, which is null if it could not be created.</summary>
    private sealed record Registration(PluginExport Export, Lazy<TInstalled?> Instance);
}
