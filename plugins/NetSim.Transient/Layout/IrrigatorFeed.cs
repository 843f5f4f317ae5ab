namespace NetSim.Transient;

/// <summary>
/// One end by which a <see cref="LumpedIrrigator"/> is fed. From there to the mean outlet, the head falls by
/// HeadOffset + Friction·Q·|Q| + Inertance·dQ/dt.
/// </summary>
internal sealed record IrrigatorFeed
{
    /// <summary>The node of the network at this end.</summary>
    public required int Node { get; init; }

    /// <summary>The steady flow into the irrigator, m³/s.</summary>
    public required double Flow { get; init; }

    /// <summary>In s²/m⁵.</summary>
    public required double Friction { get; init; }

    /// <summary>The part of the steady fall in head that the friction does not account for, m.</summary>
    public required double HeadOffset { get; init; }

    /// <summary>In s²/m².</summary>
    public required double Inertance { get; init; }

    /// <summary>The impedance of the irrigator's first pipe, s/m².</summary>
    public required double Impedance { get; init; }

    /// <summary>
    /// The pressure at this end over the square of its flow, s²/m⁵. It sizes the irrigator's valve, so that the valve
    /// halves the flow when it is half open.
    /// </summary>
    public required double WholeResistance { get; init; }
}
