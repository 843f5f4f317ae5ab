using Microsoft.Extensions.DependencyInjection;

namespace NetSim.Hosting;

/// <summary>Where a <see cref="NetSimHost"/> looks for plugins, and which services it gives them.</summary>
public sealed record HostOptions
{
    /// <summary>
    /// Folders to search after the folder <c>plugins</c> beside the program. Each is one plugin's folder, or a folder
    /// of such folders.
    /// </summary>
    public IReadOnlyList<string> PluginFolders { get; init; } = [];

    /// <summary>
    /// Whether to search <c>.netsim/plugins</c> in the user's home folder as well, as the command does. That folder is
    /// searched last.
    /// </summary>
    public bool UserPlugins { get; init; }

    /// <summary>
    /// The code page of the CSV files that solvers read, for files that are not Unicode. It is inferred if not given.
    /// </summary>
    public string? Encoding { get; init; }

    /// <summary>
    /// The name of the steady solver that the host gives to any solver that needs one, and that <see
    /// cref="NetSimHost.Steady"/> gives. It is "looped" if not given. If a name is given, the host refuses to run a
    /// solver that would not use the named steady solver.
    /// </summary>
    public string? Steady { get; init; }

    /// <summary>Adds services that plugins can import, or replaces the host's own services.</summary>
    public Action<IServiceCollection>? ConfigureServices { get; init; }
}
