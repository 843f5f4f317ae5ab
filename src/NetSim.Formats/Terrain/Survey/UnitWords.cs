using System.Text;

namespace NetSim.Formats;

/// <summary>The words for units of length in the headings, titles and comments of a survey.</summary>
internal static class UnitWords
{
    /// <summary>The mark for feet, as it is typed and as word processors change it.</summary>
    private const string FootMarks = "'′’´";

    /// <summary>The length of a unit, m, or null if the word is no unit.</summary>
    /// <param name="key">The word in lower case, with only its letters and digits.</param>
    public static double? LengthOf(string key) =>
        key switch
        {
            "ift" or "intft" or "intlft" or "internationalfoot" or "internationalfeet" => UnitTable.Foot,
            "intfeet" or "intlfeet" or "ftamsl" or "ftmsl" or "fasl" => UnitTable.Foot,
            "sft" or "usfeet" or "usfoot" or "ussurveyft" or "surveyfeet" => CoordinateSystem.UsSurveyFoot,
            "surveyfoot" or "surveyft" or "feetus" or "ussft" => CoordinateSystem.UsSurveyFoot,

            // The singulars "pie", "pé" and "pied" are left out, since they also mean the toe of a bank.
            "pies" or "pés" or "pes" or "pieds" or "piedi" or "fuß" or "fuss" or "voet" or "voeten" => UnitTable.Foot,
            "fot" or "fod" or "stopy" or "фут" or "футы" or "英尺" => UnitTable.Foot,
            "metros" or "mètres" or "metri" or "metern" or "mts" or "м" or "米" => 1,
            _ => key.All(char.IsLetter) ? KeywordPrjReader.LengthOf(key) : null,
        };

    public static bool IsFoot(double? length) => length is { } known && LevelUnit.AreSame(known, UnitTable.Foot);

    /// <summary>The words of a text in lower case. A capital letter begins a word too, as in "GroundFt".</summary>
    public static string[] Split(string text)
    {
        var spaced = new StringBuilder();
        char previous = ' ';
        foreach (char letter in text)
        {
            if (char.IsUpper(letter) && char.IsLower(previous))
            {
                spaced.Append(' ');
            }

            spaced.Append(char.IsLetterOrDigit(letter) ? char.ToLowerInvariant(letter) : ' ');
            previous = letter;
        }

        return spaced.ToString().Split(' ', StringSplitOptions.RemoveEmptyEntries);
    }

    /// <summary>True where a text has a word for feet anywhere, even against a number as in "10ft".</summary>
    public static bool MentionFeet(string text)
    {
        string withoutDigits = string.Concat(text.Select(letter => char.IsDigit(letter) ? ' ' : letter));
        return HasFootMark(text) || Array.Exists(Split(withoutDigits), word => IsFoot(LengthOf(word)));
    }

    /// <summary>True for a heading such as "Elev (')".</summary>
    public static bool HasFootMark(string heading) => InBrackets(heading) is [char mark] && FootMarks.Contains(mark);

    /// <summary>True for a heading such as "GROUNDFT" or "Elev'", whose end may mean feet or something else.</summary>
    public static bool MayEndInFeet(string heading)
    {
        string letters = string.Concat(heading.Where(char.IsLetter));
        bool endsInMark = heading is [char first, .., char last] && FootMarks.Contains(last) && char.IsLetter(first);
        return endsInMark
            || letters.EndsWith("ft", StringComparison.OrdinalIgnoreCase)
            || letters.Contains("feet", StringComparison.OrdinalIgnoreCase);
    }

    /// <summary>The text in the last brackets of a heading, which is empty if there are none.</summary>
    public static string InBrackets(string heading)
    {
        int start = heading.AsSpan().LastIndexOfAny('(', '[');
        int end = heading.AsSpan().LastIndexOfAny(')', ']');
        return start >= 0 && end > start ? heading[(start + 1)..end].Trim() : "";
    }
}
