using System.Diagnostics.CodeAnalysis;
using System.Globalization;

namespace NetSim;

/// <summary>Numbers as people type them, the same under every system locale.</summary>
internal static class NumberText
{
    /// <summary>How many characters at the start of the text belong to a number.</summary>
    public static int Measure(ReadOnlySpan<char> text)
    {
        int end = text.Length > 0 && text[0] is '+' or '-' or '−' or '–' ? 1 : 0;
        while (
            end < text.Length && (char.IsAsciiDigit(text[end]) || text[end] is '.' or ',' || IsGroupSpace(text, end))
        )
        {
            end++;
        }

        if (end > 0 && end + 1 < text.Length && text[end] is 'e' or 'E')
        {
            int digit = text[end + 1] is '+' or '-' ? end + 2 : end + 1;
            while (digit < text.Length && char.IsAsciiDigit(text[digit]))
            {
                end = ++digit;
            }
        }

        return end;
    }

    public static bool TryParse(ReadOnlySpan<char> text, out double value, [NotNullWhen(false)] out string? error)
    {
        error = null;
        if (
            double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out value) && double.IsFinite(value)
        )
        {
            return true;
        }

        string typed = Words.Clip(text.ToString());
        string plain = string.Concat(typed.Where(letter => !char.IsWhiteSpace(letter)))
            .Replace('−', '-')
            .Replace('–', '-');
        int comma = plain.LastIndexOf(','),
            point = plain.LastIndexOf('.');
        if (comma >= 0 && point < 0 && comma == plain.IndexOf(',', StringComparison.Ordinal))
        {
            if (IsGrouped(plain, ','))
            {
                error =
                    $"the comma in '{typed}' is ambiguous: it may mark thousands or decimals. Write {plain.Remove(comma, 1)} or {plain.Replace(',', '.')}.";
                return false;
            }

            plain = plain.Replace(',', '.');
        }
        else if (comma > point && point >= 0 && IsGrouped(plain[..comma], '.'))
        {
            plain = plain.Replace(".", "", StringComparison.Ordinal).Replace(',', '.');
        }
        else if (comma >= 0 && IsGrouped(point > comma ? plain[..point] : plain, ','))
        {
            plain = plain.Replace(",", "", StringComparison.Ordinal);
        }

        if (
            double.TryParse(plain, NumberStyles.Float, CultureInfo.InvariantCulture, out value)
            && double.IsFinite(value)
        )
        {
            return true;
        }

        error = $"'{typed}' is not a number. Write it like 12.5.";
        return false;
    }

    /// <summary>A space before exactly three digits, as in "1 200".</summary>
    private static bool IsGroupSpace(ReadOnlySpan<char> text, int at) =>
        at > 0
        && char.IsWhiteSpace(text[at])
        && char.IsAsciiDigit(text[at - 1])
        && at + 3 < text.Length
        && char.IsAsciiDigit(text[at + 1])
        && char.IsAsciiDigit(text[at + 2])
        && char.IsAsciiDigit(text[at + 3])
        && (at + 4 == text.Length || !char.IsAsciiDigit(text[at + 4]));

    private static bool IsGrouped(string whole, char separator)
    {
        string[] groups = whole.TrimStart('+', '-').Split(separator);
        return groups[0].Length is >= 1 and <= 3
            && groups[0][0] != '0'
            && groups.Skip(1).All(group => group.Length == 3)
            && groups.All(group => group.All(char.IsAsciiDigit));
    }
}
