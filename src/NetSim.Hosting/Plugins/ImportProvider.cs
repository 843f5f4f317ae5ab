using System.Composition.Hosting.Core;
using Microsoft.Extensions.DependencyInjection;

namespace NetSim.Hosting;

/// <summary>
/// Offers the host's services, and the exports of the other plugins, to one plugin's MEF container. The container asks
/// here for each type that a class of the plugin imports.
/// </summary>
internal sealed class ImportProvider(HostServices services, SharedExports sharedExports, Plugin plugin)
    : ExportDescriptorProvider
{
    public override IEnumerable<ExportDescriptorPromise> GetExportDescriptors(
        CompositionContract contract,
        DependencyAccessor descriptorAccessor
    )
    {
        // Services and shared exports are matched by type alone, so they cannot satisfy an import that asks for a name
        // or for metadata. An [ImportMany] is turned away here too, but the container then asks again with the type of
        // one item.
        if (contract.ContractName is not null || contract.MetadataConstraints is not null)
        {
            return NoExportDescriptors;
        }

        Type type = contract.ContractType;
        if (services.Has(type))
        {
            // If the plugin exports this type itself, its own export is used in place of the host's service.
            if (plugin.UnnamedExportsOf(type).Count > 0)
            {
                return NoExportDescriptors;
            }

            return [Promise(contract, "the NetSim host", () => services.Provider.GetRequiredService(type))];
        }

        List<object> instances = sharedExports.OfferedTo(plugin, type);
        return instances.ConvertAll(instance => Promise(contract, "another plugin", () => instance));
    }

    private static ExportDescriptorPromise Promise(CompositionContract contract, string origin, Func<object> get) =>
        new(contract, origin, isShared: true, NoDependencies, getDescriptor: _ =>
            ExportDescriptor.Create((_, _) => get(), NoMetadata)
        );
}
