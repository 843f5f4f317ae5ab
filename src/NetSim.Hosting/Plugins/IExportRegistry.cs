namespace NetSim.Hosting;

/// <summary>The steps that <c>PluginCatalog</c> takes for every kind of export, such as solvers or laws.</summary>
internal interface IExportRegistry
{
    /// <summary>Notes a plugin's exports of this kind. Nothing is created yet.</summary>
    void Register(Plugin plugin);

    /// <summary>Creates every export, so that each export that cannot be created is logged as a failure.</summary>
    void DiscoverFailures();
}
