namespace NetSim.Hosting;

/// <summary>What the catalogue does alike with each <see cref="ExportRegistry{TContract, TInstalled}"/>.</summary>
internal interface IExportRegistry
{
    /// <summary>Notes the names under which a plugin exports this kind of thing. Nothing is created yet.</summary>
    void Register(Plugin plugin);

    /// <summary>Creates every export, so that each export that cannot be created is logged as a failure.</summary>
    void DiscoverFailures();
}
