using System.Globalization;

namespace NetSim;

/// <summary>A unit that results are shown in.</summary>
/// <param name="Symbol">As people read it: "L/s".</param>
/// <param name="Suffix">As it ends a JSON key or a CSV header: "lps".</param>
/// <param name="Size">One of it in SI.</param>
/// <param name="Decimals">How many decimals a person needs, or −1 for three significant digits.</param>
public sealed record DisplayUnit(string Symbol, string Suffix, double Size, int Decimals);

/// <summary>What a result's number measures. Solvers give SI, and reports convert with this.</summary>
public sealed class Measure(DisplayUnit metric, DisplayUnit us)
{
    public Measure(DisplayUnit both)
        : this(both, both) { }

    public static Measure Count { get; } = new(new("", "", 1, 0));

    public static Measure Number { get; } = new(new("", "", 1, -1));

    /// <summary>From a share of 1.</summary>
    public static Measure Percent { get; } = new(new("%", "percent", 0.01, 1));

    public static Measure Length { get; } = new(new("m", "m", 1, 1), new("ft", "ft", UnitTable.Foot, 1));

    /// <summary>Of land.</summary>
    public static Measure Area { get; } =
        new(new("ha", "ha", 1e4, 2), new("acre", "acre", 43_560 * UnitTable.Foot * UnitTable.Foot, 2));

    /// <summary>A depth of water in a time, from m/s.</summary>
    public static Measure ApplicationRate { get; } =
        new(new("mm/h", "mmph", 1e-3 / 3600, 2), new("in/h", "inph", UnitTable.Inch / 3600, 3));

    public static Measure Diameter { get; } = new(new("mm", "mm", 1e-3, 1), new("in", "in", UnitTable.Inch, 2));

    /// <summary>Also for elevations.</summary>
    public static Measure Head { get; } = new(new("m", "m", 1, 2), new("ft", "ft", UnitTable.Foot, 1));

    public static Measure Pressure { get; } = new(new("m", "m", 1, 2), new("psi", "psi", UnitTable.Psi, 1));

    public static Measure Flow { get; } =
        new(new("L/s", "lps", 1e-3, 2), new("gpm", "gpm", UnitTable.UsGallon / 60, 1));

    public static Measure OutletFlow { get; } =
        new(new("L/h", "lph", 1e-3 / 3600, 2), new("gph", "gph", UnitTable.UsGallon / 3600, 3));

    public static Measure Velocity { get; } = new(new("m/s", "mps", 1, 2), new("ft/s", "fps", UnitTable.Foot, 1));

    public static Measure Power { get; } = new(new("kW", "kw", 1e3, 2), new("hp", "hp", UnitTable.Horsepower, 2));

    public static Measure Energy { get; } = new(new("kWh", "kwh", 3.6e6, 1));

    public static Measure Volume { get; } = new(new("m³", "m3", 1, 1), new("gal", "gal", UnitTable.UsGallon, 0));

    /// <summary>In whatever currency the prices are in.</summary>
    public static Measure Cost { get; } = new(new("", "", 1, 0));

    public static Measure Hours { get; } = new(new("h", "h", 3600, 1));

    public static Measure Time { get; } = new(new("s", "s", 1, 3));

    public DisplayUnit In(UnitSystem units) => units == UnitSystem.US ? us : metric;

    /// <summary>An SI value with its unit, for the message of a finding.</summary>
    public string Format(double value, UnitSystem units) =>
        $"{FormatNumber(value, units)} {In(units).Symbol}".TrimEnd();

    /// <summary>The same as <see cref="FormatNumber"/>.</summary>
    internal string Digits(double value, UnitSystem units) => FormatNumber(value, units);

    /// <summary>An SI value converted and rounded, without its unit, as for the first number in "12 to 15 m".</summary>
    public string FormatNumber(double value, UnitSystem units)
    {
        DisplayUnit unit = In(units);
        double shown = value / unit.Size;
        if (unit.Decimals < 0 || Math.Abs(shown) >= 1e12)
        {
            return shown.ToString("G3", CultureInfo.InvariantCulture).Replace('E', 'e');
        }

        // Adding zero turns a rounded −0 into 0.
        return (Math.Round(shown, unit.Decimals) + 0.0).ToString(
            unit.Decimals == 0 ? "N0" : $"F{unit.Decimals}",
            CultureInfo.InvariantCulture
        );
    }
}
