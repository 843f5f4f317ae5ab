using System.Text;

namespace NetSim;

internal sealed record UnitDefinition(string Symbol, Dimension Dimension, double Factor, double Zero = 0)
{
    public double ToSi(double value) => (value - Zero) * Factor;

    public double FromSi(double value) => (value / Factor) + Zero;
}

/// <summary>Every unit that NetSim reads, with the ways people spell it.</summary>
internal static class UnitTable
{
    public const double Foot = 0.3048;
    public const double Inch = 0.0254;
    public const double UsGallon = 231 * Inch * Inch * Inch;
    public const double ImperialGallon = 4.54609e-3;
    public const double CubicFoot = Foot * Foot * Foot;
    public const double AcreFoot = 43_560 * CubicFoot;
    public const double KiloPascal = 1 / Si.Gravity;
    public const double Psi = 0.45359237 / (Inch * Inch) / 1000;
    public const double Horsepower = 550 * Foot * 0.45359237 * Si.Gravity;

    private static readonly Dictionary<string, UnitDefinition> Spellings = Build();

    /// <summary>The unit with this spelling, whatever it measures.</summary>
    public static UnitDefinition? Find(string spelling)
    {
        if (Spellings.TryGetValue(spelling, out UnitDefinition? unit))
        {
            return unit;
        }

        string plain = Normalise(spelling);
        return Spellings.TryGetValue(plain, out unit) ? unit : Quotient(plain);
    }

    public static bool Measures(UnitDefinition unit, Dimension dimension) =>
        unit.Dimension == dimension
        || (
            dimension == Dimension.Pressure
            && unit.Dimension == Dimension.Length
            && unit.Symbol is "m" or "ft" or "cm" or "mm"
        )
        || (dimension == Dimension.Slope && unit.Dimension == Dimension.Ratio);

    public static string[] Usual(Dimension dimension) =>
        dimension switch
        {
            Dimension.Ratio => ["%"],
            Dimension.Slope => ["%", "m/m"],
            Dimension.Length => ["m", "mm", "cm", "km", "ft", "in"],
            Dimension.Area => ["m2", "cm2", "ha", "ft2", "acre"],
            Dimension.Volume => ["m3", "L", "gal", "ft3"],
            Dimension.Time => ["s", "min", "h", "d"],
            Dimension.Flow => ["L/s", "L/h", "L/min", "m3/h", "m3/s", "gpm", "gph"],
            Dimension.Pressure => ["bar", "kPa", "m", "psi", "ft"],
            Dimension.Velocity => ["m/s", "ft/s"],
            Dimension.Power => ["kW", "W", "hp"],
            Dimension.Temperature => ["°C", "°F"],
            Dimension.Viscosity => ["m2/s", "cSt"],
            Dimension.Density => ["g/cm3", "kg/m3", "lb/ft3"],
            Dimension.Inertia => ["kgm2", "lbft2"],
            Dimension.Angle => ["deg"],
            _ => [],
        };

    public static string Example(Dimension dimension) =>
        dimension == Dimension.Number ? "2.5" : $"2 {Usual(dimension)[0]}";

    public static string Name(Dimension dimension) =>
        dimension == Dimension.Ratio ? "share" : dimension.ToString().ToLowerInvariant();

    /// <summary>Flows, velocities and slopes in any pairing, such as "gallons per hour" or "ft/min".</summary>
    private static UnitDefinition? Quotient(string plain)
    {
        string[] parts = plain.Split('/');
        if (
            parts.Length != 2
            || !Spellings.TryGetValue(parts[0], out UnitDefinition? top)
            || !Spellings.TryGetValue(parts[1], out UnitDefinition? bottom)
        )
        {
            return null;
        }

        Dimension? dimension = (top.Dimension, bottom.Dimension) switch
        {
            (Dimension.Volume, Dimension.Time) => Dimension.Flow,
            (Dimension.Length, Dimension.Time) => Dimension.Velocity,
            (Dimension.Area, Dimension.Time) => Dimension.Viscosity,
            (Dimension.Length, Dimension.Length) => Dimension.Slope,
            _ => null,
        };
        return dimension is null ? null : new UnitDefinition(plain, dimension.Value, top.Factor / bottom.Factor);
    }

    private static string Normalise(string spelling)
    {
        var plain = new StringBuilder();
        foreach (char letter in spelling.ToLowerInvariant().Replace(" per ", "/", StringComparison.Ordinal))
        {
            if (!char.IsWhiteSpace(letter) && letter is not ('^' or '.' or '°' or 'º'))
            {
                plain.Append(
                    letter switch
                    {
                        '²' or '₂' => '2',
                        '³' => '3',
                        'µ' or 'μ' => 'u',
                        'ℓ' => 'l',
                        '″' or '”' or '“' => '"',
                        '′' or '’' => '\'',
                        _ => letter,
                    }
                );
            }
        }

        return plain.ToString();
    }

    private static Dictionary<string, UnitDefinition> Build()
    {
        var spellings = new Dictionary<string, UnitDefinition>(256, StringComparer.Ordinal);
        Add(Dimension.Ratio, 0.01, "% percent pct");
        Add(Dimension.Slope, 0.001, "‰");
        Add(Dimension.Length, 1, "m metre metres meter meters");
        Add(Dimension.Length, 1e-3, "mm millimetre millimetres millimeter millimeters");
        Add(Dimension.Length, 1e-2, "cm centimetre centimetres centimeter centimeters");
        Add(Dimension.Length, 1e3, "km kilometre kilometres kilometer kilometers");
        Add(Dimension.Length, 1e-6, "um micron microns");
        Add(Dimension.Length, Foot, "ft foot feet '");
        Add(Dimension.Length, Inch, "in inch inches \" ''");
        Add(Dimension.Length, 3 * Foot, "yd yard yards");
        Add(Dimension.Length, 5280 * Foot, "mi mile miles");
        Add(Dimension.Area, 1, "m2 sqm");
        Add(Dimension.Area, 1e-4, "cm2");
        Add(Dimension.Area, 1e-6, "mm2");
        Add(Dimension.Area, 1e4, "ha hectare hectares");
        Add(Dimension.Area, Foot * Foot, "ft2 sqft");
        Add(Dimension.Area, Inch * Inch, "in2 sqin");
        Add(Dimension.Area, 43_560 * Foot * Foot, "acre acres ac");
        Add(Dimension.Volume, 1, "m3 cum");
        Add(Dimension.Volume, 1e-3, "L l lt ltr litre litres liter liters");
        Add(Dimension.Volume, UsGallon, "gal gallon gallons usgal");
        Add(Dimension.Volume, ImperialGallon, "impgal");
        Add(Dimension.Volume, CubicFoot, "ft3 cuft");
        Add(Dimension.Volume, AcreFoot, "acre-ft af");
        Add(Dimension.Time, 1, "s sec secs second seconds");
        Add(Dimension.Time, 1e-3, "ms");
        Add(Dimension.Time, 60, "min mins minute minutes");
        Add(Dimension.Time, 3600, "h hr hrs hour hours");
        Add(Dimension.Time, 86_400, "d day days");
        Add(Dimension.Flow, 1e-3, "L/s l/s lps");
        Add(Dimension.Flow, 1e-3 / 60, "L/min l/min lpm");
        Add(Dimension.Flow, 1e-3 / 3600, "L/h l/h lph");
        Add(Dimension.Flow, 1, "m3/s cms cumec cumecs");
        Add(Dimension.Flow, 1.0 / 3600, "m3/h cmh");
        Add(Dimension.Flow, 1.0 / 86_400, "m3/d cmd");
        Add(Dimension.Flow, 1e3 / 86_400, "ML/d ml/d ml/day mld");
        Add(Dimension.Flow, UsGallon / 60, "gpm usgpm");
        Add(Dimension.Flow, UsGallon / 3600, "gph usgph");
        Add(Dimension.Flow, ImperialGallon / 60, "igpm");
        Add(Dimension.Flow, CubicFoot, "cfs cusec cusecs");
        Add(Dimension.Flow, 1e6 * UsGallon / 86_400, "mgd");
        Add(Dimension.Flow, 1e6 * ImperialGallon / 86_400, "imgd");
        Add(Dimension.Flow, AcreFoot / 86_400, "afd");
        Add(Dimension.Pressure, 100 * KiloPascal, "bar bars barg");
        Add(Dimension.Pressure, 0.1 * KiloPascal, "mbar hpa");
        Add(Dimension.Pressure, KiloPascal, "kPa kpa");
        Add(Dimension.Pressure, 1e-3 * KiloPascal, "Pa pa");
        Add(Dimension.Pressure, 1e3 * KiloPascal, "MPa mpa");
        Add(Dimension.Pressure, 1e6 * KiloPascal, "GPa gpa");
        Add(Dimension.Pressure, 101.325 * KiloPascal, "atm");
        Add(Dimension.Pressure, Psi, "psi psig");
        Add(Dimension.Pressure, 10, "kgf/cm2 kg/cm2");
        Add(Dimension.Pressure, 1, "mH2O mh2o mwc mca mce");
        Add(Dimension.Pressure, Foot, "ftH2O fth2o");
        Add(Dimension.Velocity, 1, "m/s mps");
        Add(Dimension.Velocity, Foot, "ft/s fps");
        Add(Dimension.Power, 1, "W w watt watts");
        Add(Dimension.Power, 1e3, "kW kw kilowatt kilowatts");
        Add(Dimension.Power, Horsepower, "hp horsepower");
        Add(Dimension.Temperature, 1, "°C c degc celsius");
        Add(Dimension.Temperature, 5.0 / 9, "°F f degf fahrenheit", zero: 32);
        Add(Dimension.Temperature, 1, "K k kelvin", zero: 273.15);
        Add(Dimension.Viscosity, 1e-6, "cSt cst");
        Add(Dimension.Density, 1000, "g/cm3 g/cc t/m3 mg/m3 kg/l");
        Add(Dimension.Density, 1, "kg/m3");
        Add(Dimension.Density, 0.45359237 / CubicFoot, "lb/ft3");
        Add(Dimension.Inertia, 1, "kgm2 kg·m2 kg*m2 kg-m2");
        Add(Dimension.Inertia, 0.45359237 * Foot * Foot, "lbft2 lb·ft2 lb*ft2 lb-ft2");
        Add(Dimension.Angle, Math.PI / 180, "deg ° º degree degrees");
        Add(Dimension.Angle, 1, "rad");
        return spellings;

        void Add(Dimension dimension, double factor, string names, double zero = 0)
        {
            string[] all = names.Split(' ');
            var unit = new UnitDefinition(all[0], dimension, factor, zero);
            foreach (string name in all)
            {
                spellings.Add(name, unit);
            }
        }
    }
}
