namespace NetSim;

/// <summary>
/// A saved run: a solver and its options, under a name. A study stays in the network even if its solver is not
/// installed.
/// </summary>
public sealed record Study : Element
{
    /// <summary>The name of the solver.</summary>
    public required string Solver { get; init; }

    /// <summary>The values of the solver's options, as the user wrote them.</summary>
    public DataMap Options { get; init; } = DataMap.Empty;

    internal override string Section => "studies";
}
