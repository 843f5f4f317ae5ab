using System.Globalization;

namespace NetSim;

/// <summary>
/// The units in which one kind of value may be written to a file, with the preferred unit first. A value is held in SI,
/// and the unit that it was typed in is not stored. <c>Format</c> looks for a unit in which a short number reads back
/// to exactly the same double. As a rule only the typed unit gives such a number, so "1.4 bar" is written as "1.4 bar"
/// again.
/// </summary>
internal sealed class UnitChoice(Dimension dimension, params string[] symbols)
{
    /// <summary>A number of up to this many characters is short enough, so no less preferred unit is tried.</summary>
    private const int ShortEnough = 4;

    /// <summary>How many characters a less preferred unit has to save before it is chosen.</summary>
    private const int LeastSaving = 2;

    public static UnitChoice Plain { get; } = new(Dimension.Number);

    /// <summary>A share that is written in per cent, such as "78 %".</summary>
    public static UnitChoice Ratio { get; } = new(Dimension.Ratio, "%");

    /// <summary>A share that is written as a bare number, such as "0.78".</summary>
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

    /// <summary>A value in the preferred unit, for a message that shows what to write.</summary>
    public string Example => symbols.Length == 0 ? "2.5" : $"20 {symbols[0]}";

    /// <summary>
    /// Writes an SI value in the unit that gives a short, exact number. If no unit gives the value exactly, it is
    /// written as a bare SI number.
    /// </summary>
    public string Format(double value)
    {
        string? bestNumber = null;
        string? bestSymbol = null;
        foreach (string symbol in symbols)
        {
            string? number = FormatExactly(value, UnitTable.Find(symbol)!);
            if (number is null)
            {
                continue;
            }

            if (bestNumber is null || bestNumber.Length - number.Length >= LeastSaving)
            {
                bestNumber = number;
                bestSymbol = symbol;
            }

            if (bestNumber.Length <= ShortEnough)
            {
                break;
            }
        }

        if (bestNumber is null)
        {
            return value.ToString("R", CultureInfo.InvariantCulture);
        }

        return $"{bestNumber} {bestSymbol}";
    }

    /// <summary>The number that reads back in this unit to exactly this SI value, or null if none is found.</summary>
    private static string? FormatExactly(double value, UnitDefinition unit)
    {
        // Converting to SI and back can spoil the last digit or two. Rounding to 14 digits recovers what was typed.
        double converted = unit.FromSi(value);
        string fourteenDigits = converted.ToString("G14", CultureInfo.InvariantCulture);
        double rounded = double.Parse(fourteenDigits, CultureInfo.InvariantCulture);
        if (unit.ToSi(rounded) == value)
        {
            return FormatInFull(rounded);
        }

        if (unit.ToSi(converted) == value)
        {
            return FormatInFull(converted);
        }

        return null;
    }

    private static string FormatInFull(double number) =>
        number.ToString("R", CultureInfo.InvariantCulture).Replace('E', 'e');
}
