using NetSim.Analysis;

namespace NetSim.Hosting;

/// <summary>
/// A plugin's <see cref="SteadyStudy"/>. Unlike a study in a network file it has no name, so messages use the name of
/// its class.
/// </summary>
internal sealed class InstalledStudy(PluginExport export, SteadyStudy study)
    : Installed(export.Class.Name, export.Plugin.Path, description: null, study.Options)
{
    /// <summary>What messages call this kind of export.</summary>
    public const string Noun = "study";
}
