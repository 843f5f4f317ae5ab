using System.Composition;
using System.Composition.Hosting;
using System.Reflection;

namespace NetSim.Hosting;

/// <summary>One plugin assembly. It has a MEF container of its own, so that a fault in it cannot spoil another.</summary>
internal sealed class Plugin : IDisposable
{
    private readonly Lazy<CompositionHost> container;

    /// <summary>Loads the assembly and reads what it exports. No code of the plugin runs until an export is asked for.</summary>
    public Plugin(string path, HostServices services)
    {
        Path = path;
        Assembly assembly = new PluginLoadContext(path, services.Assemblies).LoadFromAssemblyPath(path);
        AssemblyName contract = typeof(Solver).Assembly.GetName();
        if (
            Array.Find(assembly.GetReferencedAssemblies(), name => name.Name == contract.Name)?.Version is { } builtFor
            && builtFor > contract.Version
        )
        {
            throw new NotSupportedException(
                $"It was built for NetSim {builtFor.ToString(3)}, which is newer than this one ({contract.Version!.ToString(3)}). Upgrade NetSim."
            );
        }

        var parts = new List<Type>();
        foreach (Type type in assembly.GetTypes())
        {
            foreach (
                ExportAttribute export in type.IsClass ? type.GetCustomAttributes<ExportAttribute>(inherit: false) : []
            )
            {
                parts.Add(type);
                Exports.Add(export.ContractType ?? type);
                if (export.ContractName is { } name)
                {
                    (
                        export.ContractType == typeof(Solver) ? SolverNames
                        : export.ContractType == typeof(CustomLaw) ? LawNames
                        : null
                    )?.Add(name);
                }
            }
        }

        container = new(() =>
            new ContainerConfiguration()
                .WithParts(parts.Distinct())
                .WithProvider(new ServiceExports(services, Exports))
                .CreateContainer()
        );
    }

    public string Path { get; }

    public List<string> SolverNames { get; } = [];

    public List<string> LawNames { get; } = [];

    public List<Type> Exports { get; } = [];

    public T Get<T>(string? name) => container.Value.GetExport<T>(name);

    public void Dispose()
    {
        if (container.IsValueCreated)
        {
            container.Value.Dispose();
        }
    }
}
