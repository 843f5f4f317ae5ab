namespace NetSim;

/// <summary>
/// Changes a link when the pressure at a node (at a tank, its level) is at or past a threshold, or always if no node is named.
/// Controls apply in order. Those on junctions apply to a first solution, which is then solved again.
/// </summary>
public sealed record Control : Element
{
    public required string Link { get; init; }

    /// <summary>Open runs a pump at full speed and holds a valve fully open. A new setting, in its place, makes the link automatic.</summary>
    public LinkMode? Mode { get; init; }

    /// <summary>The new setting of a pressure valve, m.</summary>
    public double? Pressure { get; init; }

    /// <summary>The new setting of a flow control valve, m³/s.</summary>
    public double? Flow { get; init; }

    public double? Speed { get; init; }

    /// <summary>The new <see cref="ThrottleValve.Setting"/>.</summary>
    public double? LossCoefficient { get; init; }

    public double? Opening { get; init; }

    public string? Node { get; init; }

    public double? Above { get; init; }

    public double? Below { get; init; }

    /// <summary>Null where the control sets something that this kind of link does not have.</summary>
    public Link? Apply(Link link) =>
        (this, link with { Mode = Mode ?? LinkMode.Automatic }) switch
        {
            ({ Mode: LinkMode.Open }, Pump pump) => pump with { Speed = 1 },
            ({ Mode: not null }, var any) => any,
            ({ Speed: double speed }, Pump pump) => pump with { Speed = speed },
            ({ Pressure: double pressure }, PressureReducingValve valve) => valve with { Pressure = pressure },
            ({ Pressure: double pressure }, PressureSustainingValve valve) => valve with { Pressure = pressure },
            ({ Pressure: double pressure }, PressureBreakerValve valve) => valve with { Pressure = pressure },
            ({ Flow: double flow }, FlowControlValve valve) => valve with { Flow = flow },
            ({ LossCoefficient: double setting }, ThrottleValve valve) => valve with { Setting = setting, Opening = 1 },
            ({ Opening: double opening }, ThrottleValve valve) => valve with { Opening = opening },
            _ => null,
        };

    internal override string Section => "controls";
}
