using NetSim.Analysis;

namespace NetSim.Hosting;

/// <summary>A steady solver that a plugin exports under a name, for <see cref="HostOptions.Steady"/>.</summary>
internal sealed class InstalledSteadySolver : Installed
{
    /// <summary>What messages call this kind of export.</summary>
    public const string Noun = "steady solver";

    private InstalledSteadySolver(string name, string pluginPath, CustomSteadySolver solver)
        : base(name, pluginPath, solver.Description, options: [])
    {
        Solver = PluginSearchPath.IsShipped(pluginPath) ? solver : new GuardedSteadySolver(this, solver);
    }

    /// <summary>
    /// The solver. Unless it comes with NetSim, it is wrapped so that a fault in it names its plugin.
    /// </summary>
    public CustomSteadySolver Solver { get; }

    /// <exception cref="NotSupportedException">The solver does not derive from the kit's base class.</exception>
    public static InstalledSteadySolver Install(PluginExport export, SteadySolver solver)
    {
        if (solver is not CustomSteadySolver customSolver)
        {
            throw new NotSupportedException("Derive it from CustomSteadySolver.");
        }

        return new InstalledSteadySolver(export.Name!, export.Plugin.Path, customSolver);
    }
}
