namespace NetSim;

/// <summary>Anything in a network that has a name. All values are SI, with pressures in metres of water.</summary>
public abstract record Element
{
    private protected Element() { }

    /// <summary>The name by which other elements and the results refer to this element.</summary>
    public required string Id { get; init; }

    /// <summary>What plugins and users keep on this element. NetSim stores it and does not read it.</summary>
    public DataMap Data { get; init; } = DataMap.Empty;

    /// <summary>The key of the network file under which the element stands, such as "pipes".</summary>
    internal abstract string Section { get; }
}
