using System.Text.RegularExpressions;

namespace NetSim.Formats;

/// <summary>
/// Knows the words that YAML readers take for something other than text. NetSim itself reads the id <c>1e3</c> or
/// <c>no</c> as text, but a script that opens the same file would get 1000 or false unless the id is in quotes.
/// </summary>
internal static partial class YamlTypes
{
    /// <summary>The length of "false", the longest of the words for true, false and null.</summary>
    private const int LongestKeyword = 5;

    /// <summary>
    /// True if a reader of YAML 1.1 or 1.2 may take the text, without quotes, for a number, a flag, a date or null. The
    /// test is a little wider than either standard, since readers differ and needless quotes do no harm.
    /// </summary>
    public static bool NeedsQuotesToStayText(string text)
    {
        if (text.Length == 0 || (text.Length <= LongestKeyword && IsKeyword(text.ToLowerInvariant())))
        {
            return true;
        }

        // Ruby reads ":name" as a symbol, and other readers may take the colon for the end of an empty key.
        if (text[0] == ':')
        {
            return true;
        }

        bool startsLikeNumber = char.IsAsciiDigit(text[0]) || text[0] is '+' or '-' or '.';
        return startsLikeNumber && NumberOrDate().IsMatch(text);
    }

    /// <summary>In YAML 1.1, "&lt;&lt;" merges maps and "=" stands for a default value.</summary>
    private static bool IsKeyword(string word) =>
        word is "~" or "null" or "true" or "false" or "yes" or "no" or "y" or "n" or "on" or "off" or "<<" or "=";

    [GeneratedRegex(
        """
            ^( [-+]? [0-9._] [0-9._,:]* (e [-+]? [0-9]+)?                     # 12, 1_000, 1.5e3, and 12:30 in base 60
             | [-+]? 0 [xob] [0-9a-f_]+                                       # in base 16, 8 or 2
             | [-+]? \. (inf|nan)
             | [0-9]{4} - [0-9]{1,2} - [0-9]{1,2} ((t|\s+) [0-9]{1,2} : .*)?  # a date, perhaps with a time
            )$
            """,
        RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace | RegexOptions.CultureInvariant
    )]
    private static partial Regex NumberOrDate();
}
