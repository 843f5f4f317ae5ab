namespace NetSim.SprinklerDesign;

/// <summary>A sprinkler that the brief offers, with the grid on which it would stand.</summary>
/// <param name="Type">The sprinkler.</param>
/// <param name="Flow">Its flow at its nominal pressure, m³/s.</param>
/// <param name="Spacing">The distance between sprinklers along a lateral, m.</param>
/// <param name="LateralSpacing">The distance between the positions of the laterals, m.</param>
internal sealed record SpacedSprinkler(OutletType Type, double Flow, double Spacing, double LateralSpacing)
{
    /// <summary>For instance, "impact at 12.0 × 18.0 m".</summary>
    public string Describe(UnitSystem units) =>
        $"{Type.Id} at {Measure.Length.FormatNumber(Spacing, units)} × {Measure.Length.Format(LateralSpacing, units)}";
}
