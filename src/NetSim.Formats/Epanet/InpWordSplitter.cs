using System.Runtime.CompilerServices;

namespace NetSim.Formats;

/// <summary>
/// Finds where the words and the comment of one line of an EPANET file lie. Words are separated by blanks, a word in
/// double quotes may contain blanks, and a semicolon starts the comment. One splitter is used for line after line, and
/// holds only positions in the text, so that a line costs no allocation.
/// </summary>
internal sealed class InpWordSplitter
{
    /// <summary>Two positions for each word: that of its first byte, and that of the byte after its last.</summary>
    private int[] bounds = new int[32];

    public int WordCount { get; private set; }

    /// <summary>The position of the semicolon, or null if the line has no comment.</summary>
    public int? CommentStart { get; private set; }

    /// <summary>The position of the line feed that ends the line, or the length of the text if there is none.</summary>
    public int LineEnd { get; private set; }

    /// <summary>The bytes of a word, without its quotes. The text must be the one that was last split.</summary>
    public ReadOnlySpan<byte> Word(ReadOnlySpan<byte> text, int word) => text[bounds[2 * word]..bounds[(2 * word) + 1]];

    /// <summary>Splits the line that starts at a position. After the given number of words it skips the rest.</summary>
    public void Split(ReadOnlySpan<byte> text, int lineStart, int mostWords)
    {
        WordCount = 0;
        CommentStart = null;
        int position = lineStart;
        while (position < text.Length && text[position] != '\n')
        {
            byte first = text[position];
            if (first <= ' ')
            {
                position++;
            }
            else if (first == ';')
            {
                CommentStart = position;
                position = EndOfLine(text, position);
            }
            else if (WordCount == mostWords)
            {
                position = EndOfLine(text, position);
            }
            else if (first == '"')
            {
                position = AddQuotedWord(text, position);
            }
            else
            {
                int wordEnd = EndOfPlainWord(text, position);
                AddWord(position, wordEnd);
                position = wordEnd;
            }
        }

        LineEnd = position;
    }

    private static int EndOfLine(ReadOnlySpan<byte> text, int position)
    {
        int distance = text[position..].IndexOf((byte)'\n');
        return distance >= 0 ? position + distance : text.Length;
    }

    /// <summary>Nearly every byte of a file passes through this loop, which is why it is inlined.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int EndOfPlainWord(ReadOnlySpan<byte> text, int position)
    {
        // The unsigned comparison lets the compiler leave out its own check of the index.
        while ((uint)position < (uint)text.Length)
        {
            byte next = text[position];
            if (next <= ' ' || next == ';')
            {
                break;
            }

            position++;
        }

        return position;
    }

    /// <summary>
    /// Adds a word that is in quotes, and returns the position after it. A word with no closing quote runs to the end
    /// of the line.
    /// </summary>
    private int AddQuotedWord(ReadOnlySpan<byte> text, int openingQuote)
    {
        int start = openingQuote + 1;
        int length = text[start..].IndexOfAny("\"\r\n"u8);
        int end = length >= 0 ? start + length : text.Length;
        AddWord(start, end);

        bool hasClosingQuote = end < text.Length && text[end] == '"';
        return hasClosingQuote ? end + 1 : end;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddWord(int start, int end)
    {
        int slot = 2 * WordCount;
        if (slot == bounds.Length)
        {
            Array.Resize(ref bounds, 2 * bounds.Length);
        }

        bounds[slot] = start;
        bounds[slot + 1] = end;
        WordCount++;
    }
}
