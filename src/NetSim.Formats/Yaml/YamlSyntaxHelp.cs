using YamlDotNet.Core;

namespace NetSim.Formats;

/// <summary>Turns the usual slips in hand-typed YAML into messages that name the cause.</summary>
internal static class YamlSyntaxHelp
{
    /// <summary>
    /// Text pasted from a page or a word processor has no-break spaces where YAML needs plain ones: in the indentation, and
    /// after a colon, a comma or a dash. Those between a number and its unit, or inside quotes, are left alone.
    /// </summary>
    public static string WithPlainSpaces(string text)
    {
        if (!text.Contains('\u00A0', StringComparison.Ordinal))
        {
            return text;
        }

        char[] letters = text.ToCharArray();
        char quote = '\0';
        for (int at = 0; at < letters.Length; at++)
        {
            char letter = letters[at],
                before = at == 0 ? '\n' : letters[at - 1];
            quote =
                letter == '\n' || (letter == quote && before != '\\') ? '\0'
                : quote == '\0' && letter is '"' or '\'' && before is ' ' or '\n' or '[' or '{' ? letter
                : quote;
            if (
                letter == '\u00A0'
                && quote == '\0'
                && (
                    before is '\n' or ' ' or ':' or ',' or '-' or '{' or '[' or '}' or ']'
                    || (at + 1 < letters.Length && letters[at + 1] == '#')
                )
            )
            {
                letters[at] = ' ';
            }
        }

        return new string(letters);
    }

    /// <summary>Whether <c>{diameter: 73,7 mm}</c> has been read as the value 73 and a key "7 mm".</summary>
    public static bool IsSplitNumber(DataNode valueBefore, DataScalar key, DataNode value) =>
        valueBefore is DataScalar { IsQuoted: false, Text: [.., >= '0' and <= '9'] number }
        && NumberText.Measure(number) == number.Length
        && key is { IsQuoted: false, Text: [>= '0' and <= '9', ..] }
        && value is DataScalar { IsEmpty: true };

    public static string Unsplit(string head, string tail) =>
        tail.TakeWhile(char.IsAsciiDigit).Count() != 3 || head.TrimStart('-') == "0" ? $"{head}.{tail}"
        : tail.Length == 3 ? $"{head}{tail}, with a point if it has decimals"
        : $"{head}{tail} or {head}.{tail}";

    public static (long Line, string Message) Explain(string text, long line, YamlException? error)
    {
        string[] lines = text.TrimEnd().Split('\n');
        line = Math.Clamp(line, 1, lines.Length);
        long last = Math.Clamp(error?.End.Line ?? line, line, lines.Length);
        for (
            long at = line;
            at
                <= (
                    error?.Message.Contains("tab", StringComparison.Ordinal) == true
                        ? lines.Length
                        : Math.Min(last + 1, lines.Length)
                );
            at++
        )
        {
            if (lines[at - 1].TakeWhile(char.IsWhiteSpace).Contains('\t') && lines[at - 1].Trim().Length > 0)
            {
                return (at, "this line is indented with a tab, which YAML does not allow. Use spaces.");
            }
        }

        if (Unclosed(lines) is var (opened, bracket) && opened <= last)
        {
            return (opened, $"the '{bracket}' on this line is never closed. Add the '{(bracket == '{' ? '}' : ']')}'.");
        }

        string cause = error is null ? "" : $" ({error.Message.TrimEnd('.')})";
        return (
            line,
            $"this is not valid YAML{cause}. Check the indentation, that each key has a colon and a space after it, and that commas part the entries in braces."
        );
    }

    private static (long Line, char Bracket)? Unclosed(string[] lines)
    {
        var open = new Stack<(long Line, char Bracket)>();
        for (int index = 0; index < lines.Length; index++)
        {
            foreach (char letter in lines[index].TakeWhile(letter => letter != '#'))
            {
                if (letter is '{' or '[')
                {
                    open.Push((index + 1, letter));
                }
                else if (
                    letter is '}' or ']'
                    && open.TryPop(out (long Line, char Bracket) top)
                    && top.Bracket != (letter == '}' ? '{' : '[')
                )
                {
                    return top;
                }
            }
        }

        return open.Count > 0 ? open.Peek() : null;
    }
}
