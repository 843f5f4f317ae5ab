using YamlDotNet.Core;

namespace NetSim.Formats;

/// <summary>
/// Recognises the usual mistakes in YAML that was typed or pasted by hand, and gives each a message that names the
/// cause.
/// </summary>
internal static class YamlSyntaxHelp
{
    /// <summary>A comma that separates thousands is followed by exactly this many digits.</summary>
    private const int DigitsInThousandsGroup = 3;

    /// <summary>
    /// Whether a comma has split a number in two. YAML reads <c>{diameter: 73,7 mm}</c> as the value 73, followed by
    /// a key "7 mm" that has no value.
    /// </summary>
    public static bool IsSplitNumber(DataNode previousValue, DataScalar key, DataNode value)
    {
        if (value is not DataScalar { IsEmpty: true } || previousValue is not DataScalar head)
        {
            return false;
        }

        if (head.IsQuoted || key.IsQuoted)
        {
            return false;
        }

        bool hasDigitsAroundComma = head.Text is [.., >= '0' and <= '9'] && key.Text is [>= '0' and <= '9', ..];
        return hasDigitsAroundComma && NumberText.LengthOfNumber(head.Text) == head.Text.Length;
    }

    /// <summary>
    /// What to write in place of a number that a comma has split. In "73,7 mm" the head is "73" and the tail "7 mm".
    /// </summary>
    public static string AdviseOnSplitNumber(string head, string tail)
    {
        int digitsAfterComma = tail.TakeWhile(char.IsAsciiDigit).Count();
        bool maySeparateThousands = digitsAfterComma == DigitsInThousandsGroup && head.TrimStart('-') != "0";
        if (!maySeparateThousands)
        {
            return $"{head}.{tail}";
        }

        // Exactly three digits and no unit, as in "1,250", are most likely a group of thousands. Any decimals may have
        // been split off by a second comma, so the advice mentions them.
        if (tail.Length == DigitsInThousandsGroup)
        {
            return $"{head}{tail}, with a point if it has decimals";
        }

        return $"{head}{tail} or {head}.{tail}";
    }

    /// <summary>
    /// Finds the likely cause of a syntax error, which is often not on the line where the parser stops.
    /// </summary>
    /// <param name="text">The whole of the YAML.</param>
    /// <param name="line">The line, from 1, at which the parser stopped.</param>
    /// <param name="error">The parser's own account of the error, if it gave one.</param>
    public static (long Line, string Message) Explain(string text, long line, YamlException? error)
    {
        string[] lines = text.TrimEnd().Split('\n');
        long firstLine = Math.Clamp(line, 1, lines.Length);
        long lastLine = Math.Clamp(error?.End.Line ?? firstLine, firstLine, lines.Length);

        if (lines[firstLine - 1].StartsWith("```", StringComparison.Ordinal))
        {
            return (firstLine, "this line of backticks was copied with the text, and is not YAML. Take it out.");
        }

        // When the parser blames a tab, it gives the start of the value, and the tab may be many lines further on.
        bool parserBlamesTab = error is not null && error.Message.Contains("tab", StringComparison.Ordinal);
        long lastLineToSearch = parserBlamesTab ? lines.Length : Math.Min(lastLine + 1, lines.Length);
        for (long suspect = firstLine; suspect <= lastLineToSearch; suspect++)
        {
            if (IsIndentedWithTab(lines[suspect - 1]))
            {
                return (suspect, "this line is indented with a tab, which YAML does not allow. Use spaces.");
            }
        }

        Bracket? unclosed = FindUnclosedBracket(lines);
        if (unclosed is not null && unclosed.Line <= lastLine)
        {
            string advice = $"the '{unclosed.Opening}' on this line is never closed. Add the '{unclosed.Closing}'.";
            return (unclosed.Line, advice);
        }

        string cause = error is null ? "" : $" ({error.Message.TrimEnd('.')})";
        string generalAdvice =
            $"this is not valid YAML{cause}. Check the indentation, that each key has a colon and a space after it, "
            + "and that commas part the entries in braces.";
        return (firstLine, generalAdvice);
    }

    private static bool IsIndentedWithTab(string line) =>
        !string.IsNullOrWhiteSpace(line) && line.TakeWhile(char.IsWhiteSpace).Contains('\t');

    /// <summary>
    /// The first bracket that is closed by the wrong kind of bracket, or else the last one that is still open at the
    /// end of the text. Comments are skipped.
    /// </summary>
    private static Bracket? FindUnclosedBracket(string[] lines)
    {
        var open = new Stack<Bracket>();
        for (int index = 0; index < lines.Length; index++)
        {
            string beforeComment = lines[index].Split('#', 2)[0];
            foreach (char character in beforeComment)
            {
                if (character is '{' or '[')
                {
                    open.Push(new Bracket(index + 1, character));
                }
                else if (character is '}' or ']' && open.Count > 0)
                {
                    Bracket innermost = open.Pop();
                    if (innermost.Closing != character)
                    {
                        return innermost;
                    }
                }
            }
        }

        return open.Count > 0 ? open.Peek() : null;
    }

    /// <summary>An opening bracket or brace, and its line from 1.</summary>
    private sealed record Bracket(long Line, char Opening)
    {
        public char Closing => Opening == '{' ? '}' : ']';
    }
}
