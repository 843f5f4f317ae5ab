using System.Composition.Hosting.Core;
using Microsoft.Extensions.DependencyInjection;

namespace NetSim.Hosting;

/// <summary>
/// Offers the host's services to one plugin's MEF container. The container asks here for each type that a class of the
/// plugin imports. An import that the plugin can meet with an export of its own is left to the plugin.
/// </summary>
internal sealed class ServiceExports(HostServices services, Plugin plugin) : ExportDescriptorProvider
{
    public override IEnumerable<ExportDescriptorPromise> GetExportDescriptors(
        CompositionContract contract,
        DependencyAccessor descriptorAccessor
    )
    {
        // Services are known by their type alone, so none can meet an import that asks for a name or for metadata.
        if (contract.ContractName is not null || contract.MetadataConstraints is not null)
        {
            return NoExportDescriptors;
        }

        Type type = contract.ContractType;
        if (plugin.Exports(type) || !services.Has(type))
        {
            return NoExportDescriptors;
        }

        CompositeActivator getService = (_, _) => services.Provider.GetRequiredService(type);
        var promise = new ExportDescriptorPromise(
            contract,
            origin: "the NetSim host",
            isShared: true,
            NoDependencies,
            getDescriptor: _ => ExportDescriptor.Create(getService, NoMetadata)
        );
        return [promise];
    }
}
