namespace NetSim;

/// <summary>Converts to the units that the library works in: m, s, m³/s, W, and metres of water for pressure.</summary>
public static class Si
{
    /// <summary>Standard gravity, m/s².</summary>
    public const double Gravity = 9.80665;

    /// <summary>The density that relates head to pressure and power, kg/m³.</summary>
    public const double WaterDensity = 1000;

    /// <summary>Reads text such as "1.4 bar" or "6 in", as a network file would.</summary>
    /// <exception cref="FormatException">The text is not a value of this dimension.</exception>
    public static double Parse(string text, Dimension dimension) =>
        QuantityText.TryParse(text, dimension, out double value, out string? error)
            ? value
            : throw new FormatException(error);

    /// <summary>A value in any unit that a network file may use, such as "gpm" or "psi".</summary>
    public static double From(double value, string unit) =>
        (UnitTable.Find(unit) ?? throw new ArgumentException($"The unit '{unit}' is not known.", nameof(unit))).ToSi(
            value
        );

    public static double Millimetres(double value) => From(value, "mm");

    public static double Bar(double value) => From(value, "bar");

    public static double LitresPerSecond(double value) => From(value, "L/s");

    public static double LitresPerHour(double value) => From(value, "L/h");
}
