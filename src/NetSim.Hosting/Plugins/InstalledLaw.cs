namespace NetSim.Hosting;

/// <summary>A friction law or an outlet law that a network may name.</summary>
public sealed class InstalledLaw : Installed
{
    /// <summary>What messages call this kind of export.</summary>
    internal const string Noun = "law";

    internal InstalledLaw(string name, string pluginPath, CustomLaw law)
        : base(name, pluginPath, law.Description, law.Options)
    {
        if (law is not (CustomFrictionLaw or CustomOutletLaw))
        {
            throw new NotSupportedException("Derive it from CustomFrictionLaw or CustomOutletLaw.");
        }

        Law = law;
    }

    /// <summary>Either a <see cref="CustomFrictionLaw"/> or a <see cref="CustomOutletLaw"/>.</summary>
    internal CustomLaw Law { get; }
}
