using System.Collections.Immutable;

namespace NetSim;

/// <summary>Surge protection. It does not change a steady solution.</summary>
public sealed record Device : Element
{
    /// <summary>As in the network file: "air-vessel", "standpipe" and so on.</summary>
    public required string Kind { get; init; }

    /// <summary>The junction that it stands on or, for a check valve or a bypass, the link that it belongs to.</summary>
    public required string At { get; init; }

    /// <summary>Its sizes and settings in SI, under their keys in the network file.</summary>
    public ImmutableDictionary<string, double> Values { get; init; } = ImmutableDictionary<string, double>.Empty;

    /// <summary>Whether <see cref="At"/> names a link, and not a junction.</summary>
    public bool IsOnLink => DeviceKind.Find(Kind) is { OnLink: true };

    internal override string Section => "devices";
}

internal sealed record DeviceValue(
    string Key,
    UnitChoice Units,
    bool Required = false,
    bool MayBeZero = false,
    string? Below = null
);

/// <summary>What each kind of device takes. Reading, writing and checking all follow this table.</summary>
internal sealed record DeviceKind(string Name, bool OnLink, params DeviceValue[] Values)
{
    private static readonly DeviceValue Cost = new("cost", UnitChoice.Plain, MayBeZero: true);

    private static readonly DeviceValue[] Connection =
    [
        new("diameter", UnitChoice.Diameter),
        new("inflow_loss", UnitChoice.Plain, MayBeZero: true),
        new("outflow_loss", UnitChoice.Plain, MayBeZero: true),
        Cost,
    ];

    public static DeviceKind[] All { get; } =
    [
        new(
            "air-vessel",
            false,
            [
                new("volume", UnitChoice.Volume, Required: true),
                new("air", UnitChoice.Volume, Required: true, Below: "volume"),
                new("polytropic", UnitChoice.Plain),
                new("height", UnitChoice.Length),
                .. Connection,
            ]
        ),
        new(
            "standpipe",
            false,
            [new("area", UnitChoice.Area, Required: true), new("height", UnitChoice.Length), .. Connection]
        ),
        new(
            "surge-tank",
            false,
            [new("area", UnitChoice.Area, Required: true), new("height", UnitChoice.Length), .. Connection]
        ),
        new(
            "one-way-tank",
            false,
            [
                new("area", UnitChoice.Area, Required: true),
                new("level", UnitChoice.Length, Required: true),
                .. Connection,
            ]
        ),
        new(
            "relief-valve",
            false,
            new("diameter", UnitChoice.Diameter, Required: true),
            new("opens_at", UnitChoice.Pressure, Required: true),
            new("closes_at", UnitChoice.Pressure, Below: "opens_at"),
            new("delay", UnitChoice.Time, MayBeZero: true),
            new("minor_loss", UnitChoice.Plain),
            Cost
        ),
        new(
            "air-valve",
            false,
            new("inflow_diameter", UnitChoice.Diameter, Required: true),
            new("outflow_diameter", UnitChoice.Diameter, MayBeZero: true),
            Cost
        ),
        new("check-valve", true, new("delay", UnitChoice.Time, MayBeZero: true), Cost),
        new("two-stage-check-valve", true, new("closing_time", UnitChoice.Time, Required: true), Cost),
        new(
            "bypass",
            true,
            new("diameter", UnitChoice.Diameter, Required: true),
            new("minor_loss", UnitChoice.Plain),
            Cost
        ),
    ];

    public static DeviceKind? Find(string name) => Array.Find(All, kind => kind.Name == name);
}
