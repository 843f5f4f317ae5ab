namespace NetSim.Reports;

/// <summary>Turns the cells of a table into text for people. <see cref="FileNumbers"/> does so for programs.</summary>
internal static class Cells
{
    /// <summary>A cell's text, or its number rounded and without the unit. Null if the cell has no value.</summary>
    public static string? ForPeople(Column column, int row, UnitSystem units)
    {
        if (column.Measure is null)
        {
            return column.TextAt(row);
        }

        double value = column.NumberAt(row);
        return double.IsFinite(value) ? column.Measure.FormatNumber(value, units) : null;
    }

    /// <summary>The symbol of a column's unit, such as "L/s". It is empty for text and for a pure number.</summary>
    public static string UnitSymbol(Column column, UnitSystem units) => column.Measure?.In(units).Symbol ?? "";

    /// <summary>A value between the heading and the unit of its column, as in "flow 2.50 L/s".</summary>
    public static string Labelled(Column column, string value, UnitSystem units) =>
        $"{column.Heading} {value} {UnitSymbol(column, units)}".TrimEnd();

    /// <summary>
    /// Replaces control characters, because a name from a file must not be able to move the cursor or to recolour the
    /// terminal.
    /// </summary>
    public static string Printable(string text)
    {
        if (!text.Any(char.IsControl))
        {
            return text;
        }

        return string.Concat(text.Select(PrintableLetter));
    }

    private static char PrintableLetter(char letter)
    {
        if (letter is '\n' or '\t' or '\r')
        {
            return ' ';
        }

        return char.IsControl(letter) ? '?' : letter;
    }
}
