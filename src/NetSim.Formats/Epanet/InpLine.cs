using System.Text;

namespace NetSim.Formats;

/// <summary>
/// A cursor that moves over the lines of one section of an EPANET file, and reads the words of the current line as
/// ids or keywords. <see cref="InpLineValues"/> reads them as numbers. Words are counted from 0. A wrong word is
/// reported as a problem and reading goes on, so that the user hears of all the problems at once. Only the members that
/// return a string allocate.
/// </summary>
internal sealed class InpLine(InpSectionText[] texts, InpProblems problems)
{
    private const int LinesBetweenCancellationChecks = 4096;

    private readonly InpWordSplitter splitter = new();
    private char[] charBuffer = new char[64];

    /// <summary>
    /// The piece of the section that holds the current line. A section has several pieces if its heading is repeated.
    /// <c>lineStart</c> and <c>nextLineStart</c> are indexes into this piece.
    /// </summary>
    private ReadOnlyMemory<byte> text;
    private int textsStarted;
    private int lineStart;
    private int nextLineStart;

    public int WordCount => splitter.WordCount;

    /// <summary>The number of the current line in the file, counted from 1.</summary>
    public int Number { get; private set; }

    /// <summary>The whole line as it was written, with its comment.</summary>
    public string Raw => Encoding.UTF8.GetString(text.Span[lineStart..splitter.LineEnd]).TrimEnd();

    /// <summary>The text after the semicolon, or null if there is none.</summary>
    public string? Comment
    {
        get
        {
            if (splitter.CommentStart is not int semicolon)
            {
                return null;
            }

            ReadOnlySpan<byte> comment = text.Span[(semicolon + 1)..splitter.LineEnd].Trim(" \t\r"u8);
            return comment.IsEmpty ? null : Encoding.UTF8.GetString(comment);
        }
    }

    private string Section => texts[textsStarted - 1].Section;

    /// <summary>A word as a string, which is empty if the line ends before the word.</summary>
    public string this[int word] => Encoding.UTF8.GetString(Bytes(word));

    /// <summary>A cursor over lines that were kept as text.</summary>
    public static InpLine Over(string section, IEnumerable<string> lines, InpProblems problems)
    {
        byte[] text = Encoding.UTF8.GetBytes(string.Join('\n', lines.Select(WithBlanksIfOneWord)));
        return new InpLine([new InpSectionText(section, text, FirstLine: 1)], problems);
    }

    /// <summary>Moves to the next line that has a word. Returns false at the end of the section.</summary>
    public bool Next() => MoveToNextWithWords(mostWords: int.MaxValue);

    /// <summary>Like <see cref="Next"/>, but faster, because it finds only the first word of the line.</summary>
    public bool NextFirstWord() => MoveToNextWithWords(mostWords: 1);

    /// <summary>Like <see cref="Next"/>, but also stops at a line that has only a comment.</summary>
    public bool NextIncludingComments()
    {
        while (MoveOneLine(mostWords: int.MaxValue))
        {
            if (WordCount > 0 || splitter.CommentStart is not null)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Whether the line is long enough to have a word at this position.</summary>
    public bool HasWord(int word) => word < WordCount;

    /// <summary>A word in UTF-8, which is empty if the line ends before the word.</summary>
    public ReadOnlySpan<byte> Bytes(int word) => HasWord(word) ? splitter.Word(text.Span, word) : default;

    /// <summary>
    /// A word as characters. They lie in a shared buffer, so they are valid only until the next word is read.
    /// </summary>
    public ReadOnlySpan<char> Chars(int word)
    {
        ReadOnlySpan<byte> bytes = Bytes(word);
        if (charBuffer.Length < bytes.Length)
        {
            charBuffer = new char[bytes.Length];
        }

        // Nearly every word is short and in ASCII, and copying such a word is quicker than calling the decoder.
        for (int index = 0; index < bytes.Length; index++)
        {
            char letter = (char)bytes[index];
            if (!char.IsAscii(letter))
            {
                int length = Encoding.UTF8.GetChars(bytes, charBuffer);
                return new ReadOnlySpan<char>(charBuffer, 0, length);
            }

            charBuffer[index] = letter;
        }

        return new ReadOnlySpan<char>(charBuffer, 0, bytes.Length);
    }

    /// <summary>
    /// Whether a word starts with the given letters, in capitals or not. EPANET knows a keyword by its first letters,
    /// so "DURA" stands for DURATION.
    /// </summary>
    public bool Is(int word, string keywordStart) =>
        Chars(word).StartsWith(keywordStart, StringComparison.OrdinalIgnoreCase);

    /// <summary>The first of the keywords that a word starts with, or null after reporting that none fits.</summary>
    public string? Keyword(int word, string noun, params string[] keywords)
    {
        foreach (string keyword in keywords)
        {
            if (Is(word, keyword))
            {
                return keyword;
            }
        }

        if (HasWord(word))
        {
            Report($"the {noun} '{Words.Clip(this[word])}' is not known. {Words.Suggest(this[word], keywords)}");
        }
        else
        {
            Report($"the {noun} is missing. Add one of: {string.Join(", ", keywords)}.");
        }

        return null;
    }

    /// <summary>
    /// Whether the line has at least <c>wordCount</c> words. A shorter line is reported as a problem, whose message
    /// quotes <c>layout</c>, a description of the words that are expected.
    /// </summary>
    public bool Require(int wordCount, string layout)
    {
        if (WordCount >= wordCount)
        {
            return true;
        }

        string message = $"has {Words.Count(WordCount, "value")} and needs {wordCount}: {layout}.";
        if (Raw.Contains(',', StringComparison.Ordinal))
        {
            message += " Part them with spaces, not commas.";
        }

        Report(message);
        return false;
    }

    /// <summary>Notes a doubt about the current line, which can still be read.</summary>
    public void Doubt(Doubt doubt)
    {
        // In these two sections, a keyword such as LINK or PUMP stands before the id.
        int idWord = Section is InpSection.Controls or InpSection.Energy ? 1 : 0;
        bool namesElement =
            Section is not (InpSection.Options or InpSection.Times or InpSection.Patterns or InpSection.Curves);
        problems.AddDoubt(doubt, Number, this[idWord], namesElement);
    }

    /// <summary>Reports a problem of the current line.</summary>
    public void Report(string message) => problems.Add(Number, $"[{Section}] {Words.Clip(this[0])}", message);

    /// <summary>Reports that a word is not one of the known ids, and suggests what may have been meant.</summary>
    public void ReportUnknownId(int word, string noun, IEnumerable<string> knownIds)
    {
        string id = this[word];
        Report($"there is no {noun} '{Words.Clip(id)}'. {Words.Suggest(id, knownIds)}");
    }

    /// <summary>
    /// The first release took every no-break space for a blank, and kept lines as they were written. A line that would
    /// otherwise be a single word is such a line.
    /// </summary>
    private static string WithBlanksIfOneWord(string line) =>
        line.AsSpan().Trim().ContainsAny(' ', '\t') ? line : line.Replace('\u00A0', ' ');

    private bool MoveToNextWithWords(int mostWords)
    {
        while (MoveOneLine(mostWords))
        {
            if (WordCount > 0)
            {
                return true;
            }
        }

        return false;
    }

    private bool MoveOneLine(int mostWords)
    {
        while (nextLineStart >= text.Length)
        {
            if (textsStarted == texts.Length)
            {
                return false;
            }

            StartNextText();
        }

        Number++;
        if (Number % LinesBetweenCancellationChecks == 0)
        {
            problems.Cancellation.ThrowIfCancellationRequested();
        }

        lineStart = nextLineStart;
        splitter.Split(text.Span, lineStart, mostWords);
        nextLineStart = splitter.LineEnd + 1;
        return true;
    }

    private void StartNextText()
    {
        InpSectionText next = texts[textsStarted];
        textsStarted++;
        text = next.Text;
        nextLineStart = 0;
        Number = next.FirstLine - 1;
    }
}
