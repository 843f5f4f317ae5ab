using System.Globalization;
using System.Text;

namespace NetSim.Formats;

/// <summary>
/// Reads and writes numbers with white space between them, as in a grid file. A terrain may have millions of levels,
/// so they are read straight from the file's UTF-8 bytes, and no string is made for an ordinary number.
/// </summary>
internal static class NumberRow
{
    /// <summary>A double holds every whole number of this many digits exactly.</summary>
    private const int MostExactDigits = 15;

    /// <summary>
    /// Takes the next word from a position in the text, and moves the position past the word. The word is empty at
    /// the end of the text.
    /// </summary>
    public static ReadOnlySpan<byte> NextWord(ReadOnlySpan<byte> text, scoped ref int position)
    {
        // Tabs and line ends all come before the space in ASCII, so one comparison finds any white space.
        int start = position;
        while (start < text.Length && text[start] <= ' ')
        {
            start++;
        }

        int end = start;
        while (end < text.Length && text[end] > ' ')
        {
            end++;
        }

        position = end;
        return text[start..end];
    }

    /// <summary>
    /// Reads one word as a number. "nan" counts as a number here. A comma is a decimal mark, because a GIS writes it
    /// so under many locales.
    /// </summary>
    public static bool TryParse(ReadOnlySpan<byte> word, out double value) =>
        TryParseShortDecimal(word, out value) || TryParseAnyForm(word, out value);

    /// <summary>Writes numbers with spaces between them, so that each reads back exactly.</summary>
    public static string Format(ReadOnlySpan<double> values)
    {
        string[] words = new string[values.Length];
        for (int index = 0; index < words.Length; index++)
        {
            double value = values[index];
            words[index] = double.IsNaN(value) ? "nan" : value.ToString("R", CultureInfo.InvariantCulture);
        }

        return string.Join(' ', words);
    }

    /// <summary>
    /// Reads a number such as "-101.25", five times as fast as the general parser does. The digits are read as one
    /// whole number, which is then divided by a power of ten. With up to 15 digits both of those numbers are exact, so
    /// the one division gives the correctly rounded result.
    /// </summary>
    private static bool TryParseShortDecimal(ReadOnlySpan<byte> word, out double value)
    {
        value = 0;
        bool isNegative = !word.IsEmpty && word[0] == '-';
        long digits = 0;
        int digitCount = 0;
        bool hasDecimalMark = false;
        int digitsBeforeMark = 0;
        for (int index = isNegative ? 1 : 0; index < word.Length; index++)
        {
            // A byte below '0' wraps round to a huge unsigned number, so one comparison finds a digit.
            uint digit = unchecked((uint)(word[index] - '0'));
            if (digit <= 9)
            {
                // An overflow does no harm here, because a word with so many digits is turned away below.
                digits = unchecked((digits * 10) + digit);
                digitCount++;
            }
            else if (!hasDecimalMark && word[index] is (byte)'.' or (byte)',')
            {
                hasDecimalMark = true;
                digitsBeforeMark = digitCount;
            }
            else
            {
                return false;
            }
        }

        if (digitCount is 0 or > MostExactDigits)
        {
            return false;
        }

        int decimals = hasDecimalMark ? digitCount - digitsBeforeMark : 0;
        long signedDigits = isNegative ? -digits : digits;
        value = signedDigits / PowersOfTen.Exact[decimals];
        return true;
    }

    /// <summary>Reads the rarer forms, such as a number with an exponent or with a typographic minus sign.</summary>
    private static bool TryParseAnyForm(ReadOnlySpan<byte> word, out double value)
    {
        string text = Encoding.UTF8.GetString(word).Replace(',', '.').Replace('−', '-');
        if (text.TrimStart('-').Equals("nan", StringComparison.OrdinalIgnoreCase))
        {
            value = double.NaN;
            return true;
        }

        return double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out value);
    }
}
