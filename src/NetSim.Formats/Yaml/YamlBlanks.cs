using System.Text.RegularExpressions;

namespace NetSim.Formats;

/// <summary>
/// Puts plain spaces where YAML needs them. People cannot see the difference, so they leave tabs on empty lines, and
/// paste no-break and other odd spaces from web pages and word processors. Blanks inside a value, such as those between
/// a number and its unit, are left alone, and so is all that stands in quotes or in a text block.
/// </summary>
internal sealed partial class YamlBlanks
{
    /// <summary>Unicode's spaces other than the plain one, with the vertical tab and the form feed.</summary>
    private const string OddSpaces =
        "\v\f\u00A0\u1680\u2000\u2001\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009\u200A\u202F\u205F\u3000";

    /// <summary>The zero-width space, the word joiner, and the byte order mark of a file that was pasted in.</summary>
    private const string ZeroWidthMarks = "\u200B\u2060\uFEFF";

    private readonly char[] characters;

    /// <summary>The lines whose indentation has a meaning. That leaves out comments, and lines in brackets.</summary>
    private readonly List<Indentation> indentations = [];

    private int openBrackets;

    /// <summary>The indentation of the line that opened the outermost bracket that is still open.</summary>
    private int bracketIndent;

    /// <summary>The indentation of the line that opened a text block with '|' or '>', or null outside one.</summary>
    private int? textBlockIndent;

    private YamlBlanks(string text)
    {
        characters = text.ToCharArray();
    }

    /// <summary>Whether the text has a tab, or any blank other than a plain space or a line end.</summary>
    public static bool HasOddBlanks(ReadOnlySpan<char> text)
    {
        // A vectorised search would have to be compiled first, which takes longer than this loop does on most files.
        foreach (char letter in text)
        {
            bool isPlainAscii = letter is >= ' ' and <= '~' or '\n';
            if (!isPlainAscii && (IsBlank(letter) || ZeroWidthMarks.Contains(letter)))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Takes out the marks of no width that stand at either end of a word, outside quotes.</summary>
    public static string WithoutZeroWidthMarks(string text) =>
        HasOddBlanks(text) ? QuotedTextOrMarks().Replace(text, "${quoted}") : text;

    /// <summary>The text with plain spaces where YAML needs them. Every character keeps its position.</summary>
    public static string WithPlainSpaces(string text) => WithPlainSpaces(text, out _);

    /// <inheritdoc cref="WithPlainSpaces(string)"/>
    /// <param name="text">The whole of the YAML.</param>
    /// <param name="isIndentedWithTabs">True if the text is indented with tabs, each of which became a space.</param>
    public static string WithPlainSpaces(string text, out bool isIndentedWithTabs)
    {
        isIndentedWithTabs = false;
        if (!HasOddBlanks(text))
        {
            return text;
        }

        var blanks = new YamlBlanks(text);
        foreach (Range line in text.AsSpan().SplitAny('\r', '\n'))
        {
            blanks.MendLine(blanks.characters.AsSpan(line), line.Start.Value);
        }

        isIndentedWithTabs = blanks.IsIndentedWithTabsThroughout();
        if (isIndentedWithTabs)
        {
            foreach (Indentation indentation in blanks.indentations)
            {
                blanks.characters.AsSpan(indentation.Start, indentation.Blanks.Length).Fill(' ');
            }
        }

        return new string(blanks.characters);
    }

    private static bool IsBlank(char letter) => letter is ' ' or '\t' || OddSpaces.Contains(letter);

    /// <summary>Whether blanks between these two parts of a line belong to YAML's syntax, and not to a value.</summary>
    private static bool IsBesideSyntax(ReadOnlySpan<char> before, ReadOnlySpan<char> after)
    {
        bool followsSyntax = before is [] or [.., ':' or ',' or '-' or '{' or '[' or '}' or ']'];
        bool precedesColon = after is [':', ..] && (after.Length == 1 || IsBlank(after[1]));
        return followsSyntax || precedesColon || after is [] or ['#' or ',' or '}' or ']', ..];
    }

    /// <summary>The position after the quoted text that starts here, or the end of the line if it goes on.</summary>
    private static int EndOfQuotedText(ReadOnlySpan<char> line, int start)
    {
        char quote = line[start];
        for (int index = start + 1; index < line.Length; index++)
        {
            bool isEscape = quote == '"' ? line[index] == '\\' : line[index..].StartsWith("''");
            if (isEscape)
            {
                index++;
            }
            else if (line[index] == quote)
            {
                return index + 1;
            }
        }

        return line.Length;
    }

    /// <summary>Mends the run of blanks that starts here, and gives the position after the run.</summary>
    private static int MendBlanks(Span<char> line, int start)
    {
        int end = start;
        while (end < line.Length && IsBlank(line[end]))
        {
            end++;
        }

        if (IsBesideSyntax(line[..start], line[end..]))
        {
            // The parser accepts tabs here, except in the indentation, which is dealt with separately.
            foreach (ref char blank in line[start..end])
            {
                blank = blank == '\t' ? '\t' : ' ';
            }
        }

        return end;
    }

    /// <summary>Whether a value may begin after this part of a line, which may end in an anchor or a tag.</summary>
    private static bool MayValueFollow(ReadOnlySpan<char> before)
    {
        ReadOnlySpan<char> trimmed = before.TrimEnd();
        ReadOnlySpan<char> lastWord = trimmed[(trimmed.LastIndexOfAny(' ', '\t', ',') + 1)..];
        return trimmed is [] or [.., ':' or ',' or '[' or '{'] || lastWord is "-" or ['&' or '!', ..];
    }

    [GeneratedRegex(
        $$"""
            (?<=^|[\s,\[{]) (?<quoted> "([^"\\\n]|\\.)*" | ('[^'\n]*')+ )  # quoted text, which is kept
            | (?<=^|[\s,\[{]) [{{ZeroWidthMarks}}]+                         # marks before a word
            | [{{ZeroWidthMarks}}]+ (?=$|[\s:,\]}])                         # marks after a word
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex QuotedTextOrMarks();

    private void MendLine(Span<char> line, int lineStart)
    {
        int plainIndent = line.Length - line.TrimStart(' ').Length;
        if (plainIndent > textBlockIndent)
        {
            return;
        }

        int indent = MendBlanks(line, start: 0);
        bool continuesBrackets = openBrackets > 0 && indent > bracketIndent;
        if (line[indent..] is [] or ['#', ..] || continuesBrackets)
        {
            line[..indent].Fill(' ');
        }
        else
        {
            bool isListItem = line[indent..] is ['-', _, _, ..] && IsBlank(line[indent + 1]);
            indentations.Add(new Indentation(lineStart, line[..indent].ToString(), isListItem));
        }

        if (indent < line.Length)
        {
            textBlockIndent = null;
            MendContent(line, indent);
        }
    }

    /// <summary>Mends a line from its indentation to any comment, and notes the brackets and blocks it opens.</summary>
    private void MendContent(Span<char> line, int indent)
    {
        int position = indent;
        while (position < line.Length)
        {
            char letter = line[position];
            if (IsBlank(letter))
            {
                position = MendBlanks(line, position);
            }
            else if (letter == '#' && (position == 0 || IsBlank(line[position - 1])))
            {
                return;
            }
            else if (letter is '"' or '\'' && MayValueFollow(line[..position]))
            {
                // Anywhere but at the start of a value, these marks are apostrophes or stand for inches.
                position = EndOfQuotedText(line, position);
            }
            else
            {
                NoteSyntax(letter, line[..position], indent);
                position++;
            }
        }
    }

    private void NoteSyntax(char letter, ReadOnlySpan<char> before, int indent)
    {
        if (letter is '[' or '{' && MayValueFollow(before))
        {
            if (openBrackets == 0)
            {
                bracketIndent = indent;
            }

            openBrackets++;
        }
        else if (letter is ']' or '}' && openBrackets > 0)
        {
            openBrackets--;
        }
        else if (letter is '|' or '>' && openBrackets == 0 && MayValueFollow(before))
        {
            textBlockIndent = indent;
        }
    }

    /// <summary>
    /// YAML forbids tabs in indentation because editors differ on their width. The width does not matter in a file in
    /// which every indented line starts with a tab, and each line only adds to the indentation of the line before it or
    /// takes from it.
    /// </summary>
    private bool IsIndentedWithTabsThroughout()
    {
        string previous = "";
        foreach (Indentation line in indentations)
        {
            bool isDeeper = line.Blanks.StartsWith(previous, StringComparison.Ordinal);
            bool isShallower = previous.StartsWith(line.Blanks, StringComparison.Ordinal);
            if (line.Blanks.StartsWith(' ') || !(isDeeper || isShallower))
            {
                return false;
            }

            // The dash of a list item and the space after the dash count as indentation for the lines that follow.
            previous = line.IsListItem ? line.Blanks + "  " : line.Blanks;
        }

        return indentations.Exists(line => line.Blanks.Length > 0);
    }

    /// <param name="Start">The position of the line in the text.</param>
    /// <param name="Blanks">The tabs and spaces with which the line begins.</param>
    /// <param name="IsListItem">Whether a dash and a value follow the blanks.</param>
    private sealed record Indentation(int Start, string Blanks, bool IsListItem);
}
