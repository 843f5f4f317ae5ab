using System.Diagnostics.CodeAnalysis;

namespace NetSim;

/// <summary>Reads a number with its unit into SI.</summary>
internal static class QuantityText
{
    public static bool TryParse(
        string text,
        Dimension dimension,
        out double value,
        [NotNullWhen(false)] out string? error
    )
    {
        ReadOnlySpan<char> trimmed = text.AsSpan().Trim();
        int length = NumberText.Measure(trimmed);
        if (length == 0)
        {
            value = double.NaN;
            error = $"'{Words.Clip(text)}' is not a number. Write it like {UnitTable.Example(dimension)}.";
            return false;
        }

        if (!NumberText.TryParse(trimmed[..length], out value, out error))
        {
            return false;
        }

        string spelling = trimmed[length..].Trim().ToString();
        if (spelling.Length == 0)
        {
            // Zero is zero in every unit but those of temperature.
            bool needsUnit =
                dimension is not (Dimension.Number or Dimension.Ratio)
                && (value != 0 || dimension == Dimension.Temperature);
            error = needsUnit ? $"'{trimmed}' has no unit. Add one: {Choices(dimension)}." : null;
            return error is null;
        }

        UnitDefinition? unit = UnitTable.Find(spelling);
        if (unit is null || !UnitTable.Measures(unit, dimension))
        {
            error = Mismatch(Words.Clip(text), Words.Clip(spelling), unit, dimension);
            return false;
        }

        value = unit.ToSi(value);
        error = double.IsFinite(value) ? null : $"'{Words.Clip(text)}' is far too large.";
        return error is null;
    }

    private static string Mismatch(string text, string spelling, UnitDefinition? unit, Dimension dimension)
    {
        if (dimension == Dimension.Number)
        {
            return $"'{text}' must be a plain number. Take out '{spelling}'.";
        }

        if (
            dimension == Dimension.Slope
            && (spelling is "°" or "º" || spelling.StartsWith("deg", StringComparison.OrdinalIgnoreCase))
        )
        {
            return $"'{text}' is an angle. Give the rise over the length in %: each degree is about 1.75 %.";
        }

        if (unit is not null)
        {
            return $"'{text}' has a unit of {UnitTable.Name(unit.Dimension)}, not of {UnitTable.Name(dimension)}. Use {Choices(dimension)}.";
        }

        return Words.Nearest(spelling, UnitTable.Usual(dimension)) is { } nearest
            ? $"the unit '{spelling}' is not known. Did you mean '{nearest}'?"
            : $"the unit '{spelling}' is not known. Use {Choices(dimension)}.";
    }

    private static string Choices(Dimension dimension) => string.Join(", ", UnitTable.Usual(dimension));
}
