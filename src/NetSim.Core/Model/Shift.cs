using System.Collections.Immutable;

namespace NetSim;

/// <summary>What is irrigated at one time. Every block and lateral that the shift does not name is shut.</summary>
public sealed record Shift : Element
{
    /// <summary>The ids of the blocks and laterals that run.</summary>
    public required ImmutableArray<string> Run { get; init; }

    /// <summary>How long the shift runs, s.</summary>
    public double? Duration { get; init; }

    internal override string Section => "shifts";
}
