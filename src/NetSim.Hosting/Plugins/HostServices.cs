using System.Reflection;
using Microsoft.Extensions.DependencyInjection;

namespace NetSim.Hosting;

/// <summary>
/// The services that plugins can import, such as the steady solver and the file reader. Their container is built on
/// first use. A plain solve imports no service, and so is spared the time that building the container takes.
/// </summary>
internal sealed class HostServices : IDisposable
{
    private readonly Lazy<IServiceCollection> registrations;
    private readonly Lazy<ServiceProvider> provider;

    /// <param name="addOwnServices">Adds the host's own services.</param>
    /// <param name="addProgramServices">Adds the services of the calling program, which may replace the host's.</param>
    public HostServices(Action<IServiceCollection> addOwnServices, Action<IServiceCollection>? addProgramServices)
    {
        registrations = new Lazy<IServiceCollection>(() => Register(addOwnServices, addProgramServices));
        provider = new Lazy<ServiceProvider>(() => registrations.Value.BuildServiceProvider());

        // The types of the host's own services are in assemblies that every plugin shares in any case.
        if (addProgramServices is not null)
        {
            Assemblies = FindServiceAssemblies();
        }
    }

    /// <summary>
    /// The assemblies that define the services. A plugin must use these, because the types in a copy of its own would
    /// match none of the services.
    /// </summary>
    public IReadOnlyList<Assembly> Assemblies { get; } = [];

    public IServiceProvider Provider => provider.Value;

    /// <summary>Whether there is a service of this type. Asking does not create the service.</summary>
    public bool Has(Type type) => Provider.GetRequiredService<IServiceProviderIsService>().IsService(type);

    public void Dispose()
    {
        if (provider.IsValueCreated)
        {
            provider.Value.Dispose();
        }
    }

    private static ServiceCollection Register(
        Action<IServiceCollection> addOwnServices,
        Action<IServiceCollection>? addProgramServices
    )
    {
        var collection = new ServiceCollection();
        addOwnServices(collection);
        addProgramServices?.Invoke(collection);
        return collection;
    }

    private Assembly[] FindServiceAssemblies() =>
        registrations.Value.Select(service => service.ServiceType.Assembly).Distinct().ToArray();
}
