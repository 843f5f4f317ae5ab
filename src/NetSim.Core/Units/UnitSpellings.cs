using System.Text;
using static NetSim.UnitTable;

namespace NetSim;

/// <summary>Every unit that NetSim reads, with the ways in which people spell it.</summary>
internal static class UnitSpellings
{
    /// <summary>
    /// The units by their spellings. Each line gives a dimension, a size in SI, and spellings with spaces between them.
    /// The first spelling is the unit's symbol. The others are in the form that <see cref="Normalise"/> gives.
    /// </summary>
    public static Dictionary<string, UnitDefinition> ListAll()
    {
        var units = new Dictionary<string, UnitDefinition>(capacity: 256, StringComparer.Ordinal);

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
        Add(Dimension.Area, Hectare, "ha hectare hectares");
        Add(Dimension.Area, Foot * Foot, "ft2 sqft");
        Add(Dimension.Area, Inch * Inch, "in2 sqin");
        Add(Dimension.Area, Acre, "acre acres ac");

        Add(Dimension.Volume, 1, "m3 cum");
        Add(Dimension.Volume, 1e-3, "L l lt ltr litre litres liter liters");
        Add(Dimension.Volume, UsGallon, "gal gallon gallons usgal");
        Add(Dimension.Volume, ImperialGallon, "impgal");
        Add(Dimension.Volume, CubicFoot, "ft3 cuft");
        Add(Dimension.Volume, AcreFoot, "acre-ft af");

        Add(Dimension.Time, 1, "s sec secs second seconds");
        Add(Dimension.Time, 1e-3, "ms");
        Add(Dimension.Time, Minute, "min mins minute minutes");
        Add(Dimension.Time, Hour, "h hr hrs hour hours");
        Add(Dimension.Time, Day, "d day days");

        Add(Dimension.Flow, 1e-3, "L/s l/s lps");
        Add(Dimension.Flow, 1e-3 / Minute, "L/min l/min lpm");
        Add(Dimension.Flow, 1e-3 / Hour, "L/h l/h lph");
        Add(Dimension.Flow, 1, "m3/s cms cumec cumecs");
        Add(Dimension.Flow, 1.0 / Hour, "m3/h cmh");
        Add(Dimension.Flow, 1.0 / Day, "m3/d cmd");
        // Spellings are matched in lower case, so "ml" here stands for ML, the megalitre.
        Add(Dimension.Flow, 1e3 / Day, "ML/d ml/d ml/day mld");
        Add(Dimension.Flow, UsGallon / Minute, "gpm usgpm");
        Add(Dimension.Flow, UsGallon / Hour, "gph usgph");
        Add(Dimension.Flow, ImperialGallon / Minute, "igpm");
        Add(Dimension.Flow, CubicFoot, "cfs cusec cusecs");
        Add(Dimension.Flow, 1e6 * UsGallon / Day, "mgd");
        Add(Dimension.Flow, 1e6 * ImperialGallon / Day, "imgd");
        Add(Dimension.Flow, AcreFoot / Day, "afd");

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

        // Spellings are matched in lower case, so "mg" here stands for Mg, the megagram or tonne.
        Add(Dimension.Density, 1000, "g/cm3 g/cc t/m3 mg/m3 kg/l");
        Add(Dimension.Density, 1, "kg/m3");
        Add(Dimension.Density, Pound / CubicFoot, "lb/ft3");

        Add(Dimension.Inertia, 1, "kgm2 kg·m2 kg*m2 kg-m2");
        Add(Dimension.Inertia, Pound * Foot * Foot, "lbft2 lb·ft2 lb*ft2 lb-ft2");

        Add(Dimension.Angle, Math.PI / 180, "deg ° º degree degrees");
        Add(Dimension.Angle, 1, "rad");

        return units;

        void Add(Dimension dimension, double factor, string spacedSpellings, double zero = 0)
        {
            string[] spellings = spacedSpellings.Split(' ');
            var unit = new UnitDefinition(spellings[0], dimension, factor, zero);
            foreach (string spelling in spellings)
            {
                units.Add(spelling, unit);
            }
        }
    }

    /// <summary>
    /// Takes out the differences that do not matter in a unit: letter case, spaces, points, degree signs and
    /// typographic characters. Both "M^3 per h" and "m³/h" become "m3/h".
    /// </summary>
    public static string Normalise(string spelling)
    {
        string lowerCase = spelling.ToLowerInvariant().Replace(" per ", "/", StringComparison.Ordinal);
        var normalised = new StringBuilder();
        foreach (char letter in lowerCase)
        {
            bool isIgnored = char.IsWhiteSpace(letter) || letter is '^' or '.' or '°' or 'º';
            if (!isIgnored)
            {
                normalised.Append(KeyboardForm(letter));
            }
        }

        return normalised.ToString();
    }

    /// <summary>The character on a plain keyboard that stands for a typographic character.</summary>
    private static char KeyboardForm(char letter) =>
        letter switch
        {
            '²' or '₂' => '2',
            '³' => '3',

            // The micro sign and the Greek letter mu look alike, but are different characters.
            '\u00B5' or '\u03BC' => 'u',
            'ℓ' => 'l',

            // These are typed for inches and for feet.
            '″' or '”' or '“' => '"',
            '′' or '’' => '\'',
            _ => letter,
        };
}
