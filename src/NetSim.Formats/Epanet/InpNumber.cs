using System.Buffers.Text;

namespace NetSim.Formats;

/// <summary>Reads a number straight from the bytes of an EPANET file. A large file has millions of numbers.</summary>
internal static class InpNumber
{
    /// <summary>A double holds any whole number of this many digits exactly.</summary>
    private const int MostExactDigits = 15;

    /// <summary>
    /// Models give numbers such as 1e100 for "no limit", and 1e-100 for "next to nothing". This size and its inverse
    /// have the same effect, and nothing that is derived from them overflows.
    /// </summary>
    private const double Largest = 1e30;

    /// <summary>Succeeds if the whole word is a number, which is then brought <see cref="WithinRange"/>.</summary>
    public static bool TryParse(ReadOnlySpan<byte> word, out double value)
    {
        if (TryParseShortDecimal(word, out value))
        {
            return true;
        }

        bool startsWithNumber = Utf8Parser.TryParse(word, out value, out int bytesUsed);
        if (!startsWithNumber || bytesUsed != word.Length || double.IsNaN(value))
        {
            return false;
        }

        value = WithinRange(value);
        return true;
    }

    /// <summary>The number itself, unless it is so large or so small that its exact size cannot matter.</summary>
    public static double WithinRange(double value) =>
        value == 0 ? value : Math.CopySign(Math.Clamp(Math.Abs(value), 1 / Largest, Largest), value);

    /// <summary>Reads "inf", which is how programs in C and Python write infinity.</summary>
    public static bool TryParseInfinity(string word, out double value)
    {
        value = word.StartsWith('-') ? -Largest : Largest;
        return word.TrimStart('+', '-').Equals("inf", StringComparison.OrdinalIgnoreCase);
    }

    /// <summary>
    /// Reads a number that is followed only by signs beyond ASCII, such as "12°" or a space of no width. EPANET stops
    /// at the first such sign without complaint.
    /// </summary>
    public static bool TryParseBeforeSign(ReadOnlySpan<byte> word, out double value)
    {
        const byte LastAscii = 0x7F;

        int length = word.LastIndexOfAnyInRange((byte)0, LastAscii) + 1;
        return TryParse(word[..length], out value);
    }

    /// <summary>
    /// The fast way for the usual number, such as 12.75, which has no sign and no exponent. Its digits as a whole
    /// number (1275) and its power of ten (100) are both exact, so their quotient is correctly rounded.
    /// </summary>
    private static bool TryParseShortDecimal(ReadOnlySpan<byte> word, out double value)
    {
        value = 0;
        if (word.IsEmpty || word.Length > MostExactDigits)
        {
            return false;
        }

        long digits = 0;
        bool hasPoint = false;
        int decimalPlaces = 0;
        for (int index = 0; index < word.Length; index++)
        {
            // A byte below '0' wraps round to a large number, so one comparison tests both ends of the range.
            uint digit = (uint)(word[index] - '0');
            if (digit <= 9)
            {
                digits = (digits * 10) + digit;
            }
            else if (word[index] == '.' && !hasPoint && word.Length > 1)
            {
                hasPoint = true;
                decimalPlaces = word.Length - 1 - index;
            }
            else
            {
                return false;
            }
        }

        value = hasPoint ? digits / PowersOfTen.Exact[decimalPlaces] : digits;
        return true;
    }
}
