using System.Globalization;

namespace NetSim;

/// <summary>
/// The units in which one kind of value is written to a file, the preferred one first. The text always reads back to the
/// same double. Since only the unit that a value was typed in gives short text that does so, "1.4 bar" survives storage in SI.
/// </summary>
internal sealed class UnitChoice(Dimension dimension, params string[] symbols)
{
    public static UnitChoice Plain { get; } = new(Dimension.Number);

    public static UnitChoice Ratio { get; } = new(Dimension.Ratio, "%");

    public static UnitChoice Fraction { get; } = new(Dimension.Ratio);

    public static UnitChoice Slope { get; } = new(Dimension.Slope, "%", "m/m");

    public static UnitChoice Length { get; } = new(Dimension.Length, "m", "ft", "in", "cm", "mm");

    public static UnitChoice Diameter { get; } = new(Dimension.Length, "mm", "in", "ft", "m");

    public static UnitChoice Area { get; } = new(Dimension.Area, "m2", "ft2", "cm2");

    public static UnitChoice Volume { get; } = new(Dimension.Volume, "m3", "gal", "ft3", "L");

    public static UnitChoice Time { get; } = new(Dimension.Time, "s", "min", "h");

    public static UnitChoice Hours { get; } = new(Dimension.Time, "h", "min", "s");

    public static UnitChoice Flow { get; } =
        new(Dimension.Flow, "L/s", "m3/h", "gpm", "L/min", "L/h", "cfs", "mgd", "m3/d", "ML/d", "m3/s");

    public static UnitChoice OutletFlow { get; } =
        new(Dimension.Flow, "L/h", "L/s", "m3/h", "L/min", "gph", "gpm", "m3/s");

    public static UnitChoice Head { get; } = new(Dimension.Pressure, "m", "ft", "bar", "kPa", "psi");

    public static UnitChoice Pressure { get; } = new(Dimension.Pressure, "bar", "m", "psi", "kPa", "ft");

    public static UnitChoice Velocity { get; } = new(Dimension.Velocity, "m/s", "ft/s");

    public static UnitChoice Power { get; } = new(Dimension.Power, "kW", "hp", "W");

    public static UnitChoice Temperature { get; } = new(Dimension.Temperature, "°C", "°F");

    public static UnitChoice Viscosity { get; } = new(Dimension.Viscosity, "m2/s");

    public Dimension Dimension => dimension;

    public string Example => symbols.Length == 0 ? "2.5" : $"20 {symbols[0]}";

    public string Format(double value)
    {
        string? best = null,
            bestSymbol = null;
        foreach (string symbol in symbols)
        {
            // Lengths of a few characters are all short enough: among them the order of preference decides.
            if (
                Exact(value, UnitTable.Find(symbol)!) is { } number
                && (best is null || number.Length + 1 < best.Length)
            )
            {
                (best, bestSymbol) = (number, symbol);
                if (best.Length <= 4)
                {
                    break;
                }
            }
        }

        return best is null ? value.ToString("R", CultureInfo.InvariantCulture) : $"{best} {bestSymbol}";
    }

    private static string? Exact(double value, UnitDefinition unit)
    {
        double converted = unit.FromSi(value);
        double rounded = double.Parse(
            converted.ToString("G14", CultureInfo.InvariantCulture),
            CultureInfo.InvariantCulture
        );
        double? exact =
            unit.ToSi(rounded) == value ? rounded
            : unit.ToSi(converted) == value ? converted
            : null;
        return exact?.ToString("R", CultureInfo.InvariantCulture).Replace('E', 'e');
    }
}
