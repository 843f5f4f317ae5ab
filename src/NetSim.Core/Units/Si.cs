namespace NetSim;

/// <summary>
/// Converts values to the units that the library works in: m, s, m³/s, W, and metres of water for pressure.
/// </summary>
public static class Si
{
    /// <summary>Standard gravity, in m/s².</summary>
    public const double Gravity = 9.80665;

    /// <summary>The density that relates head to pressure and power, in kg/m³.</summary>
    public const double WaterDensity = 1000;

    /// <summary>Reads text such as "1.4 bar" or "6 in", by the rules of a network file.</summary>
    /// <exception cref="FormatException">The text is not a value of this dimension.</exception>
    public static double Parse(string text, Dimension dimension)
    {
        if (!QuantityText.TryParse(text, dimension, out double value, out string? error))
        {
            throw new FormatException(error);
        }

        return value;
    }

    /// <summary>
    /// Converts a value from any unit that a network file may use, such as "gpm" or "psi". The size of a unit is
    /// therefore <c>Si.From(1, "ft")</c>.
    /// </summary>
    /// <exception cref="ArgumentException">The unit is not known.</exception>
    public static double From(double value, string unit)
    {
        UnitDefinition definition = UnitTable.Find(unit)
            ?? throw new ArgumentException($"The unit '{unit}' is not known.", nameof(unit));
        return definition.ToSi(value);
    }

    /// <summary>Converts millimetres to metres.</summary>
    public static double Millimetres(double value) => From(value, "mm");

    /// <summary>Converts bar to metres of water.</summary>
    public static double Bar(double value) => From(value, "bar");

    /// <summary>Converts L/s to m³/s.</summary>
    public static double LitresPerSecond(double value) => From(value, "L/s");

    /// <summary>Converts L/h to m³/s.</summary>
    public static double LitresPerHour(double value) => From(value, "L/h");
}
