using System.Globalization;

namespace NetSim.Reports;

internal static class Cells
{
    public const int LongestNumber = 32;

    private static readonly double[] PowersOfTen =
    [
        1,
        1e1,
        1e2,
        1e3,
        1e4,
        1e5,
        1e6,
        1e7,
        1e8,
        1e9,
        1e10,
        1e11,
        1e12,
        1e13,
        1e14,
        1e15,
    ];

    /// <summary>
    /// A number for a file, or nothing where the cell has none. Twelve digits are far more than any solver resolves, and hide
    /// the rounding of the unit's conversion.
    /// </summary>
    public static ReadOnlySpan<byte> Number(Column column, int row, UnitSystem units, Span<byte> buffer)
    {
        double value = (column.NumberAt(row) / column.Measure!.In(units).Size) + 0.0;
        int length = 0;
        if (Math.Abs(value) is >= 1e-4 and < 1e11)
        {
            return Plain(value, buffer);
        }

        _ = double.IsFinite(value) && value.TryFormat(buffer, out length, "g12", CultureInfo.InvariantCulture);
        return buffer[..length];
    }

    /// <summary>Rounded, and without its unit. Null where the cell has no value.</summary>
    public static string? ForPeople(Column column, int row, UnitSystem units) =>
        column.Measure is not { } measure ? column.TextAt(row)
        : column.NumberAt(row) is var value && double.IsFinite(value) ? measure.Digits(value, units)
        : null;

    public static string Describe(SolverRun run) =>
        string.Join(
            ", ",
            new[]
            {
                run.Solver,
                run.Study is null ? null : $"study {run.Study}",
                run.Shift is null ? null : $"shift {run.Shift}",
            }.OfType<string>()
        );

    public static string Word(Severity severity) =>
        severity switch
        {
            Severity.Error => "error",
            Severity.Warning => "warning",
            _ => "info",
        };

    /// <summary>A name from a file must not be able to move the cursor or recolour the terminal.</summary>
    public static string Printable(string text) =>
        text.Any(char.IsControl)
            ? string.Concat(
                text.Select(letter =>
                    letter is '\n' or '\t' or '\r' ? ' '
                    : char.IsControl(letter) ? '?'
                    : letter
                )
            )
            : text;

    /// <summary>The general formatter takes five times as long, which is most of the time that a table of a million rows needs.</summary>
    private static Span<byte> Plain(double value, Span<byte> buffer)
    {
        int decimals = PowersOfTen.Length - 1,
            at = buffer.Length;
        while (Math.Abs(value) * PowersOfTen[decimals] >= 1e12)
        {
            decimals--;
        }

        long digits = (long)((Math.Abs(value) * PowersOfTen[decimals]) + 0.5);
        for (; decimals > 0 && digits % 10 == 0; decimals--)
        {
            digits /= 10;
        }

        for (; digits > 0 || decimals >= 0; digits /= 10)
        {
            buffer[--at] = (byte)('0' + (digits % 10));
            if (--decimals == 0)
            {
                buffer[--at] = (byte)'.';
            }
        }

        buffer[at - 1] = (byte)'-';
        return buffer[(value < 0 ? at - 1 : at)..];
    }
}
