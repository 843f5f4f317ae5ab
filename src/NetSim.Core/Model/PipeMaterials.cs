namespace NetSim;

/// <summary>Young's moduli under a short load, and the wave speed that follows from them.</summary>
internal static class PipeMaterials
{
    private const double WaterModulus = 2.19e9;

    /// <summary>Pa.</summary>
    public static Dictionary<string, double> Moduli { get; } =
        new(StringComparer.OrdinalIgnoreCase)
        {
            ["steel"] = 207e9,
            ["ductile-iron"] = 170e9,
            ["cast-iron"] = 100e9,
            ["copper"] = 120e9,
            ["aluminium"] = 70e9,
            ["aluminum"] = 70e9,
            ["concrete"] = 30e9,
            ["asbestos-cement"] = 24e9,
            ["grp"] = 20e9,
            ["pvc"] = 3e9,
            ["pe"] = 1e9,
            ["hdpe"] = 1e9,
            ["ldpe"] = 0.2e9,
        };

    /// <summary>Null where the type gives no way to find it.</summary>
    public static double? WaveSpeed(PipeType type) =>
        type.WaveSpeed
        ?? (
            (
                type.Modulus * Si.WaterDensity * Si.Gravity ?? (type.Material is null ? null : Moduli[type.Material]),
                type.Wall
            )
                is (double modulus, double wall)
                ? 1
                    / Math.Sqrt(
                        Si.WaterDensity
                            * ((1 / WaterModulus) + ((type.Restraint ?? 1) * type.Diameter / (modulus * wall)))
                    )
                : null
        );
}
