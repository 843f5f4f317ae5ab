using System.Reflection;
using System.Runtime.Loader;

namespace NetSim.Hosting;

/// <summary>Gives a plugin its own dependencies, and the host's copy of every assembly whose types cross between them.</summary>
internal sealed class PluginLoadContext(string path, IReadOnlyList<Assembly> ofServices)
    : AssemblyLoadContext(Path.GetFileNameWithoutExtension(path))
{
    private static readonly string[] Shared =
    [
        "NetSim.Core",
        "NetSim.Hydraulics",
        "QuikGraph",
        "System.Composition.AttributedModel",
        "System.Composition.Runtime",
    ];

    private readonly string folder = Path.GetDirectoryName(path)!;
    private AssemblyDependencyResolver? resolver;

    private AssemblyDependencyResolver Resolver => resolver ??= new AssemblyDependencyResolver(path);

    protected override Assembly? Load(AssemblyName assemblyName)
    {
        if (Array.IndexOf(Shared, assemblyName.Name) >= 0)
        {
            return null;
        }

        if (ofServices.FirstOrDefault(assembly => assembly.GetName().Name == assemblyName.Name) is { } shared)
        {
            return shared;
        }

        // The resolver is slow to start, and is needed only to choose between files for different platforms.
        string? file = Directory.Exists(Path.Combine(folder, "runtimes"))
            ? Resolver.ResolveAssemblyToPath(assemblyName)
            : Path.Combine(folder, assemblyName.Name + ".dll");
        return File.Exists(file) ? LoadFromAssemblyPath(file) : null;
    }

    protected override nint LoadUnmanagedDll(string unmanagedDllName) =>
        Resolver.ResolveUnmanagedDllToPath(unmanagedDllName) is { } file ? LoadUnmanagedDllFromPath(file) : 0;
}
