using System.Diagnostics.CodeAnalysis;

namespace NetSim;

/// <summary>Reads one value of a file or an option. Each error says what is wrong and what to write instead.</summary>
internal static class ScalarParser
{
    /// <summary>The length of a comma or point and the three digits after it, as in ",200".</summary>
    private const int DigitGroupLength = 4;

    /// <summary>The length of the longest whole number with one mark for thousands, "999,999".</summary>
    private const int LongestWithOneGroup = 7;

    /// <summary>Reads a number with its unit into SI.</summary>
    public static bool TryQuantity(
        DataNode node,
        Dimension dimension,
        out double value,
        [NotNullWhen(false)] out string? error
    )
    {
        if (node is DataScalar { Number: double alreadyInSi })
        {
            value = alreadyInSi;
            error = double.IsFinite(alreadyInSi) ? null : "is not a finite number.";
            return error is null;
        }

        if (node is not DataScalar scalar || scalar.IsEmpty)
        {
            value = double.NaN;
            error = $"needs one value, such as {UnitTable.Example(dimension)}.";
            return false;
        }

        return QuantityText.TryParse(scalar.Text, dimension, out value, out error);
    }

    public static bool TryInteger(DataNode node, out int value, [NotNullWhen(false)] out string? error)
    {
        value = 0;
        if (node is DataScalar { Number: null } typed && HasAmbiguousMark(typed.Text))
        {
            string digitsAlone = typed.Text.Remove(typed.Text.Length - DigitGroupLength, 1);
            error =
                $"'{typed.Text}' is ambiguous: the mark in it may part thousands or decimals. "
                + $"Write a whole number with digits alone, such as {digitsAlone}.";
            return false;
        }

        if (!TryQuantity(node, Dimension.Number, out double number, out error))
        {
            return false;
        }

        if (Math.Abs(number) > int.MaxValue)
        {
            error = $"'{node}' is far too large.";
            return false;
        }

        if (number != Math.Round(number))
        {
            error = $"'{node}' is not a whole number.";
            return false;
        }

        value = (int)number;
        return true;
    }

    public static bool TryFlag(DataNode node, out bool value, [NotNullWhen(false)] out string? error)
    {
        string? word = (node as DataScalar)?.Text.Trim().ToLowerInvariant();
        value = word is "true" or "yes" or "on";
        if (value || word is "false" or "no" or "off")
        {
            error = null;
            return true;
        }

        error = "must be true or false.";
        return false;
    }

    public static bool TryText(DataNode node, out string value, [NotNullWhen(false)] out string? error)
    {
        if (node is not DataScalar scalar)
        {
            value = "";
            error = "needs one word or name here, not a list or a map. Put it in quotes if it has brackets or a colon.";
            return false;
        }

        value = scalar.Text;
        error = scalar.IsEmpty ? "has no value. Give one, or take the key out." : null;
        return error is null;
    }

    /// <summary>
    /// Finds which of some keywords the node names. Letter case does not matter, and a space or an underscore may
    /// stand for a hyphen. The index has no meaning where the result is false.
    /// </summary>
    public static bool TryChoice(
        DataNode node,
        IReadOnlyList<string> choices,
        out int index,
        [NotNullWhen(false)] out string? error
    )
    {
        if (!TryText(node, out string text, out error))
        {
            index = -1;
            return false;
        }

        string keyword = text.Trim().Replace('_', '-').Replace(' ', '-');
        for (index = 0; index < choices.Count; index++)
        {
            if (choices[index].Equals(keyword, StringComparison.OrdinalIgnoreCase))
            {
                return true;
            }
        }

        error = $"'{Words.Clip(text)}' is not known. {Words.Suggest(text, choices)}";
        return false;
    }

    /// <summary>
    /// True for text such as "2.000" or "2,000", which means two in some countries and two thousand in others.
    /// </summary>
    private static bool HasAmbiguousMark(string text)
    {
        if (text.Length is <= DigitGroupLength or > LongestWithOneGroup)
        {
            return false;
        }

        bool hasMarkBeforeLastThree = text[^DigitGroupLength] is '.' or ',';
        return hasMarkBeforeLastThree && text.Count(char.IsAsciiDigit) == text.Length - 1;
    }
}
