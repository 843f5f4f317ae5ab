using System.Composition.Hosting.Core;
using System.Reflection;
using Microsoft.Extensions.DependencyInjection;

namespace NetSim.Hosting;

/// <summary>The services that plugins can import. The container is built on first use, which a plain solve never comes to.</summary>
internal sealed class HostServices : IDisposable
{
    private readonly Lazy<ServiceProvider> provider;

    /// <param name="own">Adds the host's services.</param>
    /// <param name="ofProgram">Adds to them, or replaces them.</param>
    public HostServices(Action<IServiceCollection> own, Action<IServiceCollection>? ofProgram)
    {
        var services = new Lazy<IServiceCollection>(() =>
        {
            var collection = new ServiceCollection();
            own(collection);
            ofProgram?.Invoke(collection);
            return collection;
        });
        provider = new(() => services.Value.BuildServiceProvider());
        Assemblies = ofProgram is null
            ? []
            : [.. services.Value.Select(service => service.ServiceType.Assembly).Distinct()];
    }

    /// <summary>Those that define the services. A plugin's own copy of one would have types that match none of them.</summary>
    public IReadOnlyList<Assembly> Assemblies { get; }

    public IServiceProvider Provider => provider.Value;

    public bool Has(Type type) => Provider.GetRequiredService<IServiceProviderIsService>().IsService(type);

    public void Dispose()
    {
        if (provider.IsValueCreated)
        {
            provider.Value.Dispose();
        }
    }
}

/// <summary>Offers the host's services to MEF, for any import that the plugin does not meet itself.</summary>
internal sealed class ServiceExports(HostServices services, List<Type> ownExports) : ExportDescriptorProvider
{
    public override IEnumerable<ExportDescriptorPromise> GetExportDescriptors(
        CompositionContract contract,
        DependencyAccessor descriptorAccessor
    )
    {
        Type type = contract.ContractType;
        if (
            contract.ContractName is not null
            || contract.MetadataConstraints is not null
            || ownExports.Contains(type)
            || !services.Has(type)
        )
        {
            return NoExportDescriptors;
        }

        return
        [
            new ExportDescriptorPromise(contract, "the NetSim host", isShared: true, NoDependencies, _ =>
                ExportDescriptor.Create((_, _) => services.Provider.GetRequiredService(type), NoMetadata)
            ),
        ];
    }
}
