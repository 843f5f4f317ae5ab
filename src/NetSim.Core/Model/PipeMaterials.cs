namespace NetSim;

/// <summary>The stiffness of pipe walls, and the speed of a pressure wave that follows from it.</summary>
internal static class PipeMaterials
{
    /// <summary>The bulk modulus of water, Pa.</summary>
    private const double WaterModulus = 2.19e9;

    /// <summary>Young's modulus of each material under a short-term load, Pa.</summary>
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

    /// <inheritdoc cref="PipeType.FindWaveSpeed"/>
    public static double? WaveSpeed(PipeType type)
    {
        if (type.WaveSpeed is double given)
        {
            return given;
        }

        if (ModulusOf(type) is not double modulus || type.Wall is not double wall)
        {
            return null;
        }

        // a = 1 / √(ρ·(1/K + c₁·D / (E·e))), for the water's bulk modulus K, the restraint c₁, the bore D, and a wall
        // of modulus E and thickness e.
        double wallCompliance = (type.Restraint ?? 1) * type.Diameter / (modulus * wall);
        return 1 / Math.Sqrt(Si.WaterDensity * ((1 / WaterModulus) + wallCompliance));
    }

    /// <summary>Young's modulus of a type's wall, Pa, or null where it is not known.</summary>
    private static double? ModulusOf(PipeType type)
    {
        // A given modulus is held in metres of water, like every other pressure.
        if (type.Modulus is double metresOfWater)
        {
            return metresOfWater * Si.WaterDensity * Si.Gravity;
        }

        if (type.Material is not null && Moduli.TryGetValue(type.Material, out double modulus))
        {
            return modulus;
        }

        return null;
    }
}
