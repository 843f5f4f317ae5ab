using System.Text;

namespace NetSim.Formats;

/// <summary>
/// YAML text that is being edited. This class finds lines and tokens in the text, and collects changes, which
/// <c>Changed</c> applies all at once. Every position is an index into the text as it was before any change.
/// </summary>
internal sealed class YamlText
{
    private readonly string original;
    private readonly bool lacksLastLineEnd;
    private readonly bool isIndentedWithTabs;
    private readonly List<Change> changes = [];

    public YamlText(string text)
    {
        NewLine = FirstLineEnd(text);

        // With a line end after the last line too, no edit needs a special case for that line.
        lacksLastLineEnd = !text.EndsWith('\n') && !text.EndsWith('\r');

        // The loader drops stray marks of no width. They are dropped here too, so an edit takes them out of the file.
        original = YamlBlanks.WithoutZeroWidthMarks(lacksLastLineEnd ? text + NewLine : text);
        Scanned = YamlBlanks.WithPlainSpaces(original, out isIndentedWithTabs);
    }

    /// <summary>
    /// The text as the parser sees it: wherever YAML needs a plain space, a tab or an odd space has become one.
    /// The length is unchanged, so a position is the same here as in the original text.
    /// </summary>
    public string Scanned { get; }

    /// <summary>The line ending that the file uses.</summary>
    public string NewLine { get; }

    /// <summary>The character at a position, or a line feed outside the text.</summary>
    public char this[int position] => position >= 0 && position < Scanned.Length ? Scanned[position] : '\n';

    public bool IsLineEnd(int position) => this[position] is '\r' or '\n';

    public int LineStart(int position) => Scanned.AsSpan(0, position).LastIndexOfAny('\r', '\n') + 1;

    /// <summary>The position of the line ending of the line that holds a position.</summary>
    public int LineEnd(int position)
    {
        while (!IsLineEnd(position))
        {
            position++;
        }

        return position;
    }

    public int NextLineStart(int position)
    {
        int end = LineEnd(position);
        bool isCrLf = Scanned.AsSpan(end).StartsWith("\r\n");
        return Math.Min(end + (isCrLf ? 2 : 1), Scanned.Length);
    }

    /// <summary>The number of characters before a position on its line.</summary>
    public int Column(int position) => position - LineStart(position);

    public bool IsFirstOnLine(int position) => IsLineEnd(SkipSpacesBack(position) - 1);

    /// <summary>Whether nothing but spaces and a comment follows a position on its line.</summary>
    public bool IsLastOnLine(int position)
    {
        int next = SkipSpaces(position);
        return IsLineEnd(next) || this[next] == '#';
    }

    /// <summary>Whether the line above the one that holds a position is empty.</summary>
    public bool FollowsEmptyLine(int position)
    {
        ReadOnlySpan<char> before = Scanned.AsSpan(0, LineStart(position));
        return before.EndsWith(NewLine + NewLine);
    }

    /// <summary>Whether a range holds nothing but spaces and line endings.</summary>
    public bool IsBlank(int start, int end) => Scanned.AsSpan(start, end - start).IsWhiteSpace();

    public int SkipSpaces(int position)
    {
        while (this[position] is ' ' or '\t')
        {
            position++;
        }

        return position;
    }

    public int SkipSpacesBack(int position)
    {
        while (this[position - 1] is ' ' or '\t')
        {
            position--;
        }

        return position;
    }

    /// <summary>The position of the next space or line ending.</summary>
    public int SkipWord(int position)
    {
        while (this[position] is not (' ' or '\t' or '\r' or '\n'))
        {
            position++;
        }

        return position;
    }

    /// <summary>The next position that is not in a space, a line ending or a comment.</summary>
    public int NextToken(int position)
    {
        while (position < Scanned.Length && IsLastOnLine(position))
        {
            position = NextLineStart(position);
        }

        return SkipSpaces(position);
    }

    public void Replace(int start, int end, string replacement) => changes.Add(new Change(start, end, replacement));

    /// <summary>Inserts text. Several insertions at one position appear in the order of the calls.</summary>
    public void Insert(int position, string inserted) => Replace(position, position, inserted);

    /// <summary>Deletes a range, which may overlap other deleted ranges.</summary>
    public void Delete(int start, int end) => Replace(start, end, "");

    /// <summary>The text with all the changes made.</summary>
    public string Changed()
    {
        var result = new StringBuilder();
        int copiedUpTo = 0;
        foreach (Change change in changes.OrderBy(change => change.Start).ThenBy(change => change.End))
        {
            if (change.Start > copiedUpTo)
            {
                result.Append(original, copiedUpTo, change.Start - copiedUpTo);
            }

            result.Append(change.Replacement);
            copiedUpTo = Math.Max(copiedUpTo, change.End);
        }

        result.Append(original, copiedUpTo, original.Length - copiedUpTo);
        string changed = isIndentedWithTabs ? IndentWithTabs(result.ToString()) : result.ToString();
        if (lacksLastLineEnd && changed.EndsWith(NewLine, StringComparison.Ordinal))
        {
            return changed[..^NewLine.Length];
        }

        return changed;
    }

    /// <summary>New lines are indented with spaces, which must not be mixed into a file that uses tabs.</summary>
    private static string IndentWithTabs(string text)
    {
        IEnumerable<string> lines = text.Split('\n').Select(line => line.TrimStart(' ').PadLeft(line.Length, '\t'));
        return string.Join('\n', lines);
    }

    private static string FirstLineEnd(string text)
    {
        int lineFeed = text.IndexOf('\n', StringComparison.Ordinal);
        if (lineFeed < 0)
        {
            return text.Contains('\r', StringComparison.Ordinal) ? "\r" : "\n";
        }

        return lineFeed > 0 && text[lineFeed - 1] == '\r' ? "\r\n" : "\n";
    }

    private sealed record Change(int Start, int End, string Replacement);
}
