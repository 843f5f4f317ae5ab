namespace NetSim.Hydraulics;

/// <summary>The properties of water and of the atmosphere. Pressures are absolute, in metres of water.</summary>
internal static class WaterAndAir
{
    private const double ViscosityAt20Degrees = 1.004e-6;

    /// <summary>
    /// Kinematic viscosity from 0 to 100 °C, m²/s. The value at 20 °C is scaled by Kestin's formula for the dynamic
    /// viscosity, and by Thiesen's formula for the density.
    /// </summary>
    public static double Viscosity(double celsius)
    {
        double below20 = 20 - celsius;
        double polynomial = 1.2364 - (1.37e-3 * below20) + (5.7e-6 * below20 * below20);
        double dynamicRatio = Math.Pow(10, below20 / (celsius + 96) * polynomial);
        return ViscosityAt20Degrees * dynamicRatio * RelativeDensity(20) / RelativeDensity(celsius);
    }

    /// <summary>The pressure of the standard atmosphere at a height above the sea.</summary>
    public static double AirPressure(double altitude)
    {
        double temperatureRatio = Math.Max(1 - (2.25577e-5 * altitude), 0);
        return 101.325 * UnitTable.KiloPascal * Math.Pow(temperatureRatio, 5.25588);
    }

    /// <summary>The pressure at which water boils, by Buck's equation.</summary>
    public static double VapourPressure(double celsius) =>
        0.61121 * UnitTable.KiloPascal * Math.Exp((18.678 - (celsius / 234.5)) * celsius / (257.14 + celsius));

    private static double RelativeDensity(double celsius)
    {
        double fromDensest = celsius - 3.9863;
        return 1 - ((celsius + 288.9414) * fromDensest * fromDensest / (508_929.2 * (celsius + 68.12963)));
    }
}
