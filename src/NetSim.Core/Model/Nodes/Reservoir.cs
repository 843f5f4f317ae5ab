namespace NetSim;

/// <summary>Water at a head that no flow changes: a canal, a well, a pressurised supply.</summary>
public sealed record Reservoir : Node
{
    /// <summary>The level of the water surface or, for a pressurised supply, elevation plus pressure, m.</summary>
    public required double Head { get; init; }

    /// <summary>The level at which the reservoir's pipes leave, m. It is the water surface if not given.</summary>
    public double? Elevation { get; init; }

    public override double PressureLevel => Elevation ?? Head;

    internal override string Section => "reservoirs";
}
