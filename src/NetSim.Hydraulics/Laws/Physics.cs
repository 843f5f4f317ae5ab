namespace NetSim.Hydraulics;

/// <summary>The constants that a network is solved with, and the pipe laws that follow from them.</summary>
internal sealed class Physics(NetworkSettings settings)
{
    private const double HazenWilliamsExponent = 1.852;
    private const double ScobeyExponent = 1.9;

    /// <summary>A plugin's friction law is not asked about slower water, m/s.</summary>
    private const double Creeping = 1e-6;

    /// <summary>4.727 in feet and cubic feet a second, which is 10.66683 in SI.</summary>
    private static readonly double HazenWilliams =
        4.727 * Math.Pow(UnitTable.Foot, 4.871) / Math.Pow(UnitTable.CubicFoot, HazenWilliamsExponent);

    /// <summary>4.1e6 in L/s and mm.</summary>
    private static readonly double Scobey = 4.1e6 * Math.Pow(1000, ScobeyExponent - 4.9);

    private readonly double viscosity = settings.Water.Viscosity ?? WaterViscosity(settings.Water.Temperature);

    /// <summary>EPANET rounds its factors between flow units, so its formulas see a flow that is off by up to a hundred parts in a million.</summary>
    private readonly double flowRounding = settings.EpanetUnits?.Rounding() ?? 1;
    private readonly bool isEpanet = settings.EpanetUnits is not null;

    public double Viscosity => viscosity;

    /// <summary>Power over flow and head, N/m³. EPANET has 8.814 ft·cfs to a horsepower of 0.7457 kW.</summary>
    public double SpecificWeight =>
        isEpanet ? 745.7 * flowRounding / (8.814 * UnitTable.Foot * UnitTable.CubicFoot) : Si.WaterDensity * Si.Gravity;

    public double Gravity => isEpanet ? 32.2 * UnitTable.Foot : Si.Gravity;

    /// <summary>
    /// Kinematic viscosity from 0 to 100 °C: Kestin's ratio of dynamic viscosities over Thiesen's form of the density, scaled to
    /// 1.004e-6 m²/s at 20 °C.
    /// </summary>
    public static double WaterViscosity(double celsius)
    {
        double below = 20 - celsius;
        double ratio = Math.Pow(10, below / (celsius + 96) * (1.2364 - (1.37e-3 * below) + (5.7e-6 * below * below)));
        return 1.004e-6 * ratio * Density(20) / Density(celsius);

        static double Density(double t) =>
            1 - ((t + 288.9414) * (t - 3.9863) * (t - 3.9863) / (508_929.2 * (t + 68.12963)));
    }

    /// <summary>At sea level, m.</summary>
    public double Atmosphere { get; } = AirPressure(0);

    /// <summary>The pressure at which the water boils at sea level, m.</summary>
    public double Boiling => -Npsh(0, 0);

    /// <summary>The net positive suction head of water at this pressure.</summary>
    public double Npsh(double pressure, double altitude) =>
        AirPressure(altitude) + pressure - VapourPressure(settings.Water.Temperature);

    /// <summary>Of the standard atmosphere, in metres of water.</summary>
    private static double AirPressure(double altitude) =>
        101.325 * UnitTable.KiloPascal * Math.Pow(Math.Max(1 - (2.25577e-5 * altitude), 0), 5.25588);

    /// <summary>By Buck's equation, in metres of water.</summary>
    private static double VapourPressure(double celsius) =>
        0.61121 * UnitTable.KiloPascal * Math.Exp((18.678 - (celsius / 234.5)) * celsius / (257.14 + celsius));

    public static double AreaOf(double diameter) => Math.PI / 4 * diameter * diameter;

    /// <summary>The bore in which a flow has this velocity.</summary>
    public static double BoreFor(double flow, double velocity) => Math.Sqrt(flow / velocity * 4 / Math.PI);

    /// <summary>The loss over Q² of so many velocity heads.</summary>
    public double MinorLoss(double k, double area) =>
        isEpanet
            ? 0.02517 / UnitTable.Foot * k * Math.Pow(Math.PI / 4 * flowRounding / area, 2)
            : VelocityHeads(k, area);

    /// <inheritdoc cref="MinorLoss"/>
    public static double VelocityHeads(double k, double area) => k / (2 * Si.Gravity * area * area);

    /// <summary>The flow for each root of a metre through an opening that loses so many velocity heads.</summary>
    public static double Orifice(double area, double k = 1) => area * Math.Sqrt(2 * Si.Gravity / k);

    /// <summary>The head of a wave over the change of flow that makes it.</summary>
    public static double Impedance(double waveSpeed, double area) => waveSpeed / (Si.Gravity * area);

    /// <summary>The head that speeds up a column, over dQ/dt.</summary>
    public static double Inertance(double length, double area) => length / (Si.Gravity * area);

    /// <summary>The loss over L·n²·Q². EPANET's 1.49 and 1.333 make its loss about 0.55 % less than Manning's.</summary>
    public double Manning(double diameter) =>
        Math.Pow(flowRounding / AreaOf(diameter), 2)
        * (
            isEpanet
                ? 1 / (Math.Pow(1.49 * UnitTable.Foot, 2) * Math.Pow(diameter / 4 / UnitTable.Foot, 1.333))
                : 1 / Math.Pow(diameter / 4, 4.0 / 3)
        );

    /// <summary>The law of one metre, which holds everything costly to work out. <see cref="Reach"/> scales it.</summary>
    public PipeLaw PerMetre(PipeType type)
    {
        double diameter = type.Diameter,
            area = AreaOf(diameter),
            perFactor = flowRounding * flowRounding / (2 * Gravity * area * area * diameter);
        if (type.DarcyFactor is double factor)
        {
            return new PipeLaw { Area = area, Quadratic = factor * perFactor };
        }

        if (type.Law is { } law)
        {
            return new PipeLaw
            {
                Area = area,
                Custom = new CustomCurve(law.Prepare(type, viscosity), Creeping * area),
                CustomLength = 1,
            };
        }

        switch (type.LawIn(settings.Friction))
        {
            case FrictionLaw.HazenWilliams:
                return new PipeLaw
                {
                    Area = area,
                    PowerExponent = HazenWilliamsExponent,
                    PowerScale =
                        HazenWilliams
                        * Math.Pow(flowRounding / type.HazenWilliamsC!.Value, HazenWilliamsExponent)
                        / Math.Pow(diameter, 4.871),
                };
            case FrictionLaw.Scobey:
                return new PipeLaw
                {
                    Area = area,
                    PowerExponent = ScobeyExponent,
                    PowerScale = Scobey * type.ScobeyKs!.Value / Math.Pow(diameter, 4.9),
                };
            case FrictionLaw.Manning:
                return new PipeLaw { Area = area, Quadratic = Math.Pow(type.ManningN!.Value, 2) * Manning(diameter) };
            default:
                double reynoldsPerFlow = flowRounding * diameter / (area * viscosity),
                    roughness = type.Roughness!.Value / (3.7 * diameter);
                (double square, double cube) = Friction.Transition(roughness);
                return new PipeLaw
                {
                    Area = area,
                    DarcyScale = perFactor / reynoldsPerFlow,
                    ReynoldsPerFlow = reynoldsPerFlow,
                    Roughness = roughness,
                    TransitionSquare = square,
                    TransitionCube = cube,
                };
        }
    }

    public PipeLaw Reach(in PipeLaw perMetre, double length, double minorLoss) =>
        perMetre with
        {
            DarcyScale = perMetre.DarcyScale * length,
            PowerScale = perMetre.PowerScale * length,
            CustomLength = perMetre.CustomLength * length,
            Quadratic = (perMetre.Quadratic * length) + MinorLoss(minorLoss, perMetre.Area),
        };
}
