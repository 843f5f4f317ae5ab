using System.Text;

namespace NetSim.Formats;

/// <summary>Reads the words on a line of an EPANET file as numbers.</summary>
internal static class InpLineValues
{
    /// <summary>
    /// A word as a number, in the file's units. Returns the fallback if the line ends before the word. If the word is
    /// not a number, reports that and returns the fallback too. The default fallback is 1 because validation accepts 1
    /// as a length or a diameter, and so does not report the same word again.
    /// </summary>
    public static double Value(this InpLine line, int word, string noun, double fallback = 1)
    {
        if (!line.HasWord(word))
        {
            return fallback;
        }

        return InpNumber.TryParse(line.Bytes(word), out double value)
            ? value
            : UnusualValue(line, word, noun, fallback);
    }

    /// <summary>
    /// Like <see cref="Value"/>, for a number without which EPANET can do. Scripts write NaN for an empty cell, and
    /// here that gives the fallback with a warning.
    /// </summary>
    public static double DispensableValue(this InpLine line, int word, string noun, double fallback)
    {
        if (!line.HasWord(word))
        {
            return fallback;
        }

        if (InpNumber.TryParse(line.Bytes(word), out double value))
        {
            return value;
        }

        if (Ascii.EqualsIgnoreCase(line.Bytes(word), "NaN"u8))
        {
            line.Doubt(InpDoubts.NotANumber);
            return fallback;
        }

        return UnusualValue(line, word, noun, fallback);
    }

    /// <summary>Reads a word as a number if it is one, and reports nothing if it is not.</summary>
    public static bool TryValue(this InpLine line, int word, out double value) =>
        InpNumber.TryParse(line.Bytes(word), out value) || NumberText.TryParse(line.Chars(word), out value, out _);

    /// <summary>The second and third words as a point of the map, or null after noting that they are not one.</summary>
    public static PlanPoint? Point(this InpLine line)
    {
        if (line.TryValue(1, out double x) && line.TryValue(2, out double y))
        {
            return new PlanPoint(x, y);
        }

        line.Doubt(InpDoubts.UnreadPoint);
        return null;
    }

    private static double UnusualValue(InpLine line, int word, string noun, double fallback)
    {
        // The general parser is slower, but knows the decimal comma and can say what is wrong with a word.
        if (NumberText.TryParse(line.Chars(word), out double value, out string? error))
        {
            return InpNumber.WithinRange(value);
        }

        if (InpNumber.TryParseInfinity(line[word], out value))
        {
            return value;
        }

        if (line.Bytes(word).IsEmpty)
        {
            line.Doubt(InpDoubts.EmptyQuotes);
            return 0;
        }

        if (InpNumber.TryParseBeforeSign(line.Bytes(word), out value))
        {
            line.Doubt(InpDoubts.SignAfterNumber);
            return value;
        }

        line.Report($"{noun}: {error}");
        return fallback;
    }
}
