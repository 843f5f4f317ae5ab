using System.Composition;
using System.Composition.Hosting;
using System.Reflection;

namespace NetSim.Hosting;

/// <summary>
/// One plugin assembly, and the classes that it exports. System.Composition (MEF) creates those classes and supplies
/// their imports. Each plugin has a MEF container of its own, so that a fault in one plugin cannot spoil another.
/// </summary>
internal sealed class Plugin : IDisposable
{
    private readonly List<Export> exports;
    private readonly HostServices services;
    private readonly Lazy<CompositionHost> container;

    private Plugin(string path, List<Export> exports, HostServices services)
    {
        Path = path;
        this.exports = exports;
        this.services = services;
        container = new Lazy<CompositionHost>(CreateContainer);
    }

    /// <summary>The path of the plugin's main assembly.</summary>
    public string Path { get; }

    public bool ExportsNothing => exports.Count == 0;

    /// <summary>
    /// Loads the assembly and reads what it exports. No code of the plugin runs until an export is asked for.
    /// </summary>
    /// <exception cref="NotSupportedException">The plugin was built for a newer NetSim.</exception>
    public static Plugin Load(string path, HostServices services)
    {
        var loadContext = new PluginLoadContext(path, services.Assemblies);
        Assembly assembly = loadContext.LoadFromAssemblyPath(path);
        RefuseIfBuiltForNewerVersion(assembly);
        return new Plugin(path, ReadExports(assembly), services);
    }

    /// <summary>Whether the plugin exports anything as this type, with a name or without.</summary>
    public bool Exports(Type contract) => exports.Exists(export => export.Contract == contract);

    /// <summary>The names under which the plugin exports this type, such as the names of its solvers.</summary>
    public List<string> NamesOf(Type contract)
    {
        List<string> names = [];
        foreach (Export export in exports)
        {
            if (export.Contract == contract && export.Name is not null)
            {
                names.Add(export.Name);
            }
        }

        return names;
    }

    /// <summary>Creates the export of this type and name. A null name asks for the export that has no name.</summary>
    public TContract Create<TContract>(string? name) => container.Value.GetExport<TContract>(name);

    public void Dispose()
    {
        if (container.IsValueCreated)
        {
            container.Value.Dispose();
        }
    }

    private static void RefuseIfBuiltForNewerVersion(Assembly assembly)
    {
        AssemblyName ourCore = typeof(Solver).Assembly.GetName();
        AssemblyName? itsCore = Array.Find(assembly.GetReferencedAssemblies(), name => name.Name == ourCore.Name);
        Version ourVersion = ourCore.Version!;
        Version? builtFor = itsCore?.Version;
        if (builtFor is not null && builtFor > ourVersion)
        {
            throw new NotSupportedException(
                $"It was built for NetSim {builtFor.ToString(fieldCount: 3)}, "
                    + $"which is newer than this one ({ourVersion.ToString(fieldCount: 3)}). Upgrade NetSim."
            );
        }
    }

    private static List<Export> ReadExports(Assembly assembly)
    {
        List<Export> exports = [];
        foreach (Type type in assembly.GetTypes())
        {
            if (!type.IsClass)
            {
                continue;
            }

            foreach (ExportAttribute attribute in type.GetCustomAttributes<ExportAttribute>(inherit: false))
            {
                exports.Add(new Export(type, attribute.ContractType ?? type, attribute.ContractName));
            }
        }

        return exports;
    }

    private CompositionHost CreateContainer()
    {
        IEnumerable<Type> classes = exports.Select(export => export.Class).Distinct();
        return new ContainerConfiguration()
            .WithParts(classes)
            .WithProvider(new ServiceExports(services, this))
            .CreateContainer();
    }

    /// <summary>One export attribute on one class of the plugin.</summary>
    /// <param name="Class">The class that has the attribute.</param>
    /// <param name="Contract">The type by which the export is asked for, such as <see cref="Solver"/>.</param>
    /// <param name="Name">The name by which the export is asked for, if it has one.</param>
    private sealed record Export(Type Class, Type Contract, string? Name);
}
