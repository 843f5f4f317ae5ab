using System.Buffers.Text;

namespace NetSim.Formats;

/// <summary>Reads a number straight from the bytes of an EPANET file. A large file has millions of numbers.</summary>
internal static class InpNumber
{
    /// <summary>A double holds any whole number of this many digits exactly.</summary>
    private const int MostExactDigits = 15;

    /// <summary>Succeeds if the whole word is a finite number.</summary>
    public static bool TryParse(ReadOnlySpan<byte> word, out double value)
    {
        if (TryParseShortDecimal(word, out value))
        {
            return true;
        }

        bool startsWithNumber = Utf8Parser.TryParse(word, out value, out int bytesUsed);
        return startsWithNumber && bytesUsed == word.Length && double.IsFinite(value);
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
