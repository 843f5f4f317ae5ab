namespace NetSim.Hosting;

/// <summary>
/// The "kit" is the set of NetSim assemblies that plugins are compiled against. The host and every plugin share one
/// copy of each.
/// </summary>
internal static class Kit
{
    private static readonly string[] AssemblyNames = ["NetSim.Core", "NetSim.Hydraulics", "NetSim.Analysis"];

    public static bool HasAssembly(string? assemblyName) => Array.IndexOf(AssemblyNames, assemblyName) >= 0;

    /// <summary>Whether a type is part of the kit, and so means the same to every plugin.</summary>
    public static bool Defines(Type type) => HasAssembly(type.Assembly.GetName().Name);
}
