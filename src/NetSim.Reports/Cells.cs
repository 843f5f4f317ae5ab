using System.Globalization;

namespace NetSim.Reports;

internal static class Cells
{
    public const int LongestNumber = 32;

    /// <summary>
    /// A number for a file, or nothing where the cell has none. Twelve digits are far more than any solver resolves, and hide
    /// the rounding of the unit's conversion.
    /// </summary>
    public static ReadOnlySpan<byte> Number(Column column, int row, UnitSystem units, Span<byte> buffer)
    {
        double value = (column.NumberAt(row) / column.Measure!.In(units).Size) + 0.0;
        int length = 0;
        _ = double.IsFinite(value) && (value == (int)value
            ? ((int)value).TryFormat(buffer, out length, default, CultureInfo.InvariantCulture)
            : value.TryFormat(buffer, out length, "g12", CultureInfo.InvariantCulture));
        return buffer[..length];
    }

    public static string Word(Severity severity) => severity switch { Severity.Error => "error", Severity.Warning => "warning", _ => "info" };

    /// <summary>A name from a file must not be able to move the cursor or recolour the terminal.</summary>
    public static string Printable(string text) =>
        text.Any(char.IsControl) ? string.Concat(text.Select(letter => letter is '\n' or '\t' or '\r' ? ' ' : char.IsControl(letter) ? '?' : letter)) : text;
}
