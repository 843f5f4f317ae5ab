using NetSim.Analysis;

namespace NetSim.Hosting;

/// <summary>
/// What plugins offer to each other: every export that has no name and is exported as a type from the shared assemblies
/// (see <c>Kit</c>), such as a <see cref="SteadyStudy"/>. Each is created once, when it is first imported. An export
/// that cannot be created is logged as a failure and left out, so that the plugin which imports it goes on working.
/// </summary>
internal sealed class SharedExports(PluginFailureLog failureLog) : IExportRegistry
{
    private readonly List<Registration> registrations = [];
    private readonly StudyInstaller studyInstaller = new();

    public void Register(Plugin plugin)
    {
        foreach (PluginExport export in plugin.Exports)
        {
            if (export.Name is null && Kit.Defines(export.Contract))
            {
                registrations.Add(new Registration(export, new Lazy<object?>(() => TryCreate(export))));
            }
        }
    }

    /// <summary>
    /// The instances of one type that the other plugins offer to the importer. They come in the order in which the
    /// plugins were found and, within a plugin, in the order of the classes in its assembly.
    /// </summary>
    public List<object> OfferedTo(Plugin importer, Type contract)
    {
        List<object> instances = [];
        foreach (Registration registration in registrations)
        {
            PluginExport export = registration.Export;
            if (export.Contract == contract && export.Plugin != importer && registration.Instance.Value is { } instance)
            {
                instances.Add(instance);
            }
        }

        return instances;
    }

    /// <summary>The exports of a contract, without creating them.</summary>
    public IEnumerable<PluginExport> Of(Type contract) =>
        registrations.Select(registration => registration.Export).Where(export => export.Contract == contract);

    public void DiscoverFailures()
    {
        foreach (Registration registration in registrations)
        {
            // Reading the value creates the export, which logs any failure.
            _ = registration.Instance.Value;
        }
    }

    private object? TryCreate(PluginExport export)
    {
        string noun = export.Contract == typeof(SteadyStudy) ? InstalledStudy.Noun : "export";
        return failureLog.Try(
            export.Plugin.Path,
            () => Create(export),
            preface: $"Its {noun} '{export.Class.Name}' could not be created. "
        );
    }

    /// <summary>
    /// Creates an export. For a study, <c>StudyInstaller</c> also checks the names of the options, and may wrap the
    /// study so that a fault in it names its plugin.
    /// </summary>
    private object Create(PluginExport export)
    {
        object instance = export.Plugin.Create(export);
        if (export.Contract == typeof(SteadyStudy))
        {
            return studyInstaller.Install(export, (SteadyStudy)instance);
        }

        return instance;
    }

    /// <summary>An export and its one instance, which is null if it could not be created.</summary>
    private sealed record Registration(PluginExport Export, Lazy<object?> Instance);
}
