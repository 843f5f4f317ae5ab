using System.Buffers;
using System.Globalization;
using System.Text;

namespace NetSim.Formats;

/// <summary>
/// Writes a value as YAML on one line. Text is put in quotes wherever YAML would misread it without them.
/// </summary>
/// <param name="canEncode">Whether the file's encoding has a text's characters. Other characters are escaped.</param>
/// <param name="bracePadding">What the file puts inside its braces: nothing, or the space of <c>{ a: 1 }</c>.</param>
internal sealed class YamlInlineWriter(Func<string, bool> canEncode, string bracePadding)
{
    private static readonly SearchValues<char> SpecialAtStart = SearchValues.Create(",[]{}#&*!|>'\"%@`?:");
    private static readonly SearchValues<char> SpecialInFlow = SearchValues.Create(",[]{}:?");

    /// <param name="value">The value to write.</param>
    /// <param name="inFlow">Whether the value will stand inside brackets or braces.</param>
    /// <param name="preferred">
    /// How the old value was quoted. The new value gets the same quotes, unless they would change its meaning.
    /// </param>
    public string Value(DataNode value, bool inFlow, YamlForm preferred = YamlForm.Plain) =>
        value switch
        {
            DataScalar scalar => Scalar(scalar, inFlow, preferred),
            DataList list => $"[{string.Join(", ", list.Select(item => Value(item, inFlow: true)))}]",
            _ => InBraces(((DataMap)value).Select(FlowEntry)),
        };

    /// <summary>
    /// Writes <c>{&lt;&lt;: *anchor, key: value}</c>: a copy of the anchor's map, in which the given entries are added
    /// or replaced.
    /// </summary>
    public string MergedMap(string anchor, IEnumerable<DataEntry> ownEntries) =>
        InBraces(ownEntries.Select(FlowEntry).Prepend($"<<: *{anchor}"));

    /// <summary>Writes the key under which a value will stand.</summary>
    public string Key(string key, DataNode value, bool inFlow, YamlForm preferred = YamlForm.Plain)
    {
        // Before a single value, 'y' or 'n' is a coordinate or Manning's n, which nobody types with quotes. It is not
        // an id, because an element is a map.
        bool isSymbol = key is "y" or "n" && value is DataScalar { IsNull: false };
        bool staysText = isSymbol || !YamlTypes.NeedsQuotesToStayText(key);
        bool isPlain = preferred == YamlForm.Plain && staysText && CanBePlain(key, inFlow);
        return isPlain ? key : Quote(key, preferred);
    }

    /// <summary>
    /// Characters that cannot be seen, or that the loader or the parser would take for a space or a line end.
    /// </summary>
    private static bool IsInvisible(char letter) =>
        char.IsControl(letter) || YamlBlanks.HasOddBlanks([letter]) || letter is '\u2028' or '\u2029' or >= '\uFFFD';

    private string FlowEntry(DataEntry entry) =>
        $"{Key(entry.Key, entry.Value, inFlow: true)}: {Value(entry.Value, inFlow: true)}";

    private string InBraces(IEnumerable<string> entries)
    {
        string inside = string.Join(", ", entries);
        return inside.Length == 0 ? "{}" : "{" + bracePadding + inside + bracePadding + "}";
    }

    private string Scalar(DataScalar scalar, bool inFlow, YamlForm preferred)
    {
        // A number with unknown units cannot be written as text. Such a number comes only from a base in .nsim format.
        if (scalar is { Number: not null, Units: null })
        {
            throw new InputException(
                scalar.Location,
                "a number of this file would have to be copied, and its unit is not known. Set the whole list or map."
            );
        }

        if (scalar.IsEmpty)
        {
            return "";
        }

        bool keepsQuotes =
            preferred is YamlForm.SingleQuoted or YamlForm.DoubleQuoted
            && !DocumentComparer.DoQuotesMatter(scalar.Text);
        bool isPlain = !scalar.IsQuoted && !keepsQuotes && CanBePlain(scalar.Text, inFlow);
        return isPlain ? scalar.Text : Quote(scalar.Text, preferred);
    }

    private bool CanBePlain(string text, bool inFlow)
    {
        if (text.Length == 0 || text != text.Trim() || NeedsEscapes(text))
        {
            return false;
        }

        // A leading dash may open an item of a list. "---" and "..." open and end a YAML document.
        bool startsLikeSyntax =
            SpecialAtStart.Contains(text[0])
            || text is "-" or ['-', ' ' or '-', ..]
            || text.StartsWith("...", StringComparison.Ordinal);
        bool holdsSyntax =
            text.EndsWith(':')
            || text.Contains(": ", StringComparison.Ordinal)
            || text.Contains(" #", StringComparison.Ordinal)
            || (inFlow && text.AsSpan().ContainsAny(SpecialInFlow));
        return !startsLikeSyntax && !holdsSyntax;
    }

    private bool NeedsEscapes(string text) => text.Any(IsInvisible) || !canEncode(text);

    private string Quote(string text, YamlForm preferred)
    {
        if (preferred == YamlForm.SingleQuoted && !NeedsEscapes(text))
        {
            return $"'{text.Replace("'", "''", StringComparison.Ordinal)}'";
        }

        var quoted = new StringBuilder("\"");
        foreach (Rune letter in text.EnumerateRunes())
        {
            quoted.Append(Escape(letter));
        }

        return quoted.Append('"').ToString();
    }

    private string Escape(Rune letter) =>
        letter.Value switch
        {
            '"' => "\\\"",
            '\\' => "\\\\",
            '\n' => "\\n",
            '\t' => "\\t",
            _ when !NeedsEscapes(letter.ToString()) => letter.ToString(),
            _ when letter.IsBmp => "\\u" + letter.Value.ToString("X4", CultureInfo.InvariantCulture),
            _ => "\\U" + letter.Value.ToString("X8", CultureInfo.InvariantCulture),
        };
}
