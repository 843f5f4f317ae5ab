namespace NetSim.Transient;

/// <summary>
/// One end by which a <see cref="LumpedIrrigator"/> is fed. From that end to the mean head of the outlets, the head
/// falls by HeadOffset + Friction·Q·|Q| + Inertance·dQ/dt.
/// </summary>
internal sealed record IrrigatorFeed
{
    /// <summary>The node of the network at this end.</summary>
    public required int Node { get; init; }

    /// <summary>The steady flow into the irrigator, m³/s.</summary>
    public required double Flow { get; init; }

    /// <summary>The resistance of the irrigator's pipes, s²/m⁵.</summary>
    public required double Friction { get; init; }

    /// <summary>The part of the steady fall in head that the friction does not account for, m.</summary>
    public required double HeadOffset { get; init; }

    /// <summary>The inertia of the water in the irrigator, s²/m². For a single pipe it would be L/(g·A).</summary>
    public required double Inertance { get; init; }

    /// <summary>The impedance a/(g·A) of the irrigator's first pipe, s/m².</summary>
    public required double Impedance { get; init; }

    /// <summary>
    /// The resistance of the whole irrigator, outlets included: the pressure at this end over the square of the flow
    /// there, s²/m⁵. The loss of the irrigator's valve is scaled from it, so that a half-open valve halves the flow.
    /// </summary>
    public required double WholeResistance { get; init; }
}
