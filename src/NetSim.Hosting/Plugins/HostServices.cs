using System.Reflection;
using Microsoft.Extensions.DependencyInjection;

namespace NetSim.Hosting;

/// <summary>
/// The services that plugins can import, such as the steady solver and the file reader. Their dependency injection
/// container is built on first use. An ordinary steady solve imports no service, and so saves the time of building it.
/// </summary>
internal sealed class HostServices : IDisposable
{
    private readonly Dictionary<Type, Func<object>> ownServices;
    private readonly Action<IServiceCollection>? addProgramServices;
    private readonly Lazy<IServiceCollection> registrations;
    private readonly Lazy<ServiceProvider> provider;

    /// <param name="ownServices">The type of each of the host's own services, and how to create the service.</param>
    /// <param name="addProgramServices">Adds the services of the calling program, which may replace the host's.</param>
    public HostServices(Dictionary<Type, Func<object>> ownServices, Action<IServiceCollection>? addProgramServices)
    {
        this.ownServices = ownServices;
        this.addProgramServices = addProgramServices;
        registrations = new Lazy<IServiceCollection>(Register);
        provider = new Lazy<ServiceProvider>(() => registrations.Value.BuildServiceProvider());

        // The types of the host's own services are in assemblies that every plugin shares in any case.
        if (addProgramServices is not null)
        {
            Assemblies = FindServiceAssemblies();
        }
    }

    /// <summary>
    /// The assemblies that define the services. A plugin must use the host's copies of these, because a type from the
    /// plugin's own copy would not match the type of any service.
    /// </summary>
    public IReadOnlyList<Assembly> Assemblies { get; } = [];

    public IServiceProvider Provider => provider.Value;

    public bool IsBuilt => provider.IsValueCreated;

    /// <summary>Whether there is a service of this type. Asking does not create the service.</summary>
    public bool Has(Type type)
    {
        // Even an ordinary steady solve comes here, to ask whether SteadyStudy is a service. Unless the calling program
        // has added services, a type from the assemblies shared with plugins (see Kit) can be looked up without
        // building the container.
        if (addProgramServices is null && Kit.Defines(type))
        {
            return ownServices.ContainsKey(type);
        }

        return Provider.GetRequiredService<IServiceProviderIsService>().IsService(type);
    }

    public void Dispose()
    {
        if (IsBuilt)
        {
            provider.Value.Dispose();
        }
    }

    private ServiceCollection Register()
    {
        var collection = new ServiceCollection();
        foreach ((Type type, Func<object> create) in ownServices)
        {
            collection.AddSingleton(type, _ => create());
        }

        addProgramServices?.Invoke(collection);
        return collection;
    }

    private Assembly[] FindServiceAssemblies() =>
        registrations.Value.Select(service => service.ServiceType.Assembly).Distinct().ToArray();
}
