using System.Diagnostics.CodeAnalysis;

namespace NetSim;

/// <summary>Reads one value of a file or an option. Each error says what is wrong and what to write instead.</summary>
internal static class ScalarParser
{
    public static bool TryQuantity(
        DataNode node,
        Dimension dimension,
        out double value,
        [NotNullWhen(false)] out string? error
    )
    {
        value = double.NaN;
        if (node is DataScalar { Number: double number })
        {
            value = number;
            error = double.IsFinite(number) ? null : "is not a finite number.";
            return error is null;
        }

        if (node is not DataScalar { IsEmpty: false } scalar)
        {
            error = $"needs one value, such as {UnitTable.Example(dimension)}.";
            return false;
        }

        return QuantityText.TryParse(scalar.Text, dimension, out value, out error);
    }

    public static bool TryInteger(DataNode node, out int value, [NotNullWhen(false)] out string? error)
    {
        value = 0;
        if (
            node is DataScalar { Number: null, Text: [_, .., '.' or ',', _, _, _] grouped }
            && grouped.Length <= 7
            && grouped.Count(char.IsAsciiDigit) == grouped.Length - 1
        )
        {
            error =
                $"'{grouped}' is ambiguous: the mark in it may part thousands or decimals. Write a whole number with digits alone, such as {grouped.Remove(grouped.Length - 4, 1)}.";
            return false;
        }

        if (!TryQuantity(node, Dimension.Number, out double number, out error))
        {
            return false;
        }

        if (number != Math.Round(number) || Math.Abs(number) > int.MaxValue)
        {
            error =
                Math.Abs(number) > int.MaxValue ? $"'{node}' is far too large." : $"'{node}' is not a whole number.";
            return false;
        }

        value = (int)number;
        return true;
    }

    public static bool TryFlag(DataNode node, out bool value, [NotNullWhen(false)] out string? error)
    {
        string? text = (node as DataScalar)?.Text.Trim().ToLowerInvariant();
        value = text is "true" or "yes" or "on";
        error = value || text is "false" or "no" or "off" ? null : "must be true or false.";
        return error is null;
    }

    public static bool TryText(DataNode node, out string value, [NotNullWhen(false)] out string? error)
    {
        value = node is DataScalar scalar ? scalar.Text : "";
        error = node switch
        {
            DataScalar { IsEmpty: true } => "has no value. Give one, or take the key out.",
            DataScalar => null,
            _ => "needs one word or name here, not a list or a map. Put it in quotes if it has brackets or a colon.",
        };
        return error is null;
    }

    public static bool TryChoice(
        DataNode node,
        IReadOnlyList<string> choices,
        out int index,
        [NotNullWhen(false)] out string? error
    )
    {
        index = -1;
        if (!TryText(node, out string text, out error))
        {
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
}
