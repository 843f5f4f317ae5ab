using System.Collections.Immutable;

namespace NetSim;

/// <summary>A piece of surge protection. It does not change a steady solution.</summary>
public sealed record Device : Element
{
    /// <summary>The kind as in the network file: "air-vessel", "standpipe" and so on.</summary>
    public required string Kind { get; init; }

    /// <summary>
    /// The id of the junction that the device stands on. For a check valve or a bypass, it is the id of a link.
    /// </summary>
    public required string At { get; init; }

    /// <summary>The device's sizes and settings in SI, under their keys in the network file.</summary>
    public ImmutableDictionary<string, double> Values { get; init; } = ImmutableDictionary<string, double>.Empty;

    /// <summary>Whether <see cref="At"/> names a link, and not a junction.</summary>
    public bool IsOnLink => DeviceKind.Find(Kind) is { OnLink: true };

    internal override string Section => "devices";
}
