using System.Collections.Immutable;

namespace NetSim;

/// <summary>What is irrigated at one time. Every block and lateral that it does not name is shut.</summary>
public sealed record Shift : Element
{
    public required ImmutableArray<string> Run { get; init; }

    /// <summary>s.</summary>
    public double? Duration { get; init; }

    internal override string Section => "shifts";
}

/// <summary>A solver and its options under a name. It is kept whether or not that solver is installed.</summary>
public sealed record Study : Element
{
    public required string Solver { get; init; }

    public DataMap Options { get; init; } = DataMap.Empty;

    internal override string Section => "studies";
}
