using System.Buffers.Text;
using System.Runtime.CompilerServices;
using System.Text;

namespace NetSim.Formats;

/// <summary>The problems of one EPANET file. Sections may be read on several threads.</summary>
internal sealed class InpProblems(string file, CancellationToken cancellation = default)
{
    private readonly List<Problem> problems = [];

    public CancellationToken Cancellation => cancellation;

    public bool IsFull => problems.Count >= Limits.Problems;

    public IReadOnlyList<Problem> All => problems;

    public void Add(int line, string place, string message)
    {
        lock (problems)
        {
            if (!IsFull)
            {
                problems.Add(
                    new Problem
                    {
                        Location = new SourceLocation(file, line),
                        Path = place,
                        Message = message,
                    }
                );
            }
        }
    }
}

/// <summary>A cursor over the lines of a section that have something on them, split into words without allocating.</summary>
internal sealed class InpLine(InpBlock[] blocks, InpProblems problems)
{
    private static readonly double[] PowersOfTen =
    [
        1,
        1e1,
        1e2,
        1e3,
        1e4,
        1e5,
        1e6,
        1e7,
        1e8,
        1e9,
        1e10,
        1e11,
        1e12,
        1e13,
        1e14,
        1e15,
    ];

    private int[] bounds = new int[32];
    private char[] letters = new char[64];
    private ReadOnlyMemory<byte> text;
    private int block = -1;
    private int start;
    private int end = -1;
    private int comment;

    public int Count { get; private set; }

    public int Number { get; private set; }

    /// <summary>The whole line, with its comment.</summary>
    public string Raw => Encoding.UTF8.GetString(text.Span[start..end]).TrimEnd();

    public string? Comment =>
        comment < 0 || text.Span[(comment + 1)..end].Trim(" \t\r"u8) is not { IsEmpty: false } words
            ? null
            : Encoding.UTF8.GetString(words);

    public string this[int word] => word < Count ? Encoding.UTF8.GetString(Bytes(word)) : "";

    /// <summary>Over lines that were kept as text.</summary>
    public static InpLine Over(string section, IEnumerable<string> lines, InpProblems problems) =>
        new([new InpBlock(section, Encoding.UTF8.GetBytes(string.Join('\n', lines)), 1)], problems);

    /// <summary>Moves to the next line with a word on it or, if asked, with at least a comment.</summary>
    public bool Next(bool orComment = false, bool firstWordOnly = false)
    {
        do
        {
            while (end + 1 >= text.Length)
            {
                if (block + 1 >= blocks.Length)
                {
                    return false;
                }

                block++;
                (text, end, Number) = (blocks[block].Text, -1, blocks[block].FirstLine - 1);
            }

            if ((++Number & 0xFFF) == 0)
            {
                problems.Cancellation.ThrowIfCancellationRequested();
            }

            Split(text.Span, start = end + 1, firstWordOnly);
        } while (Count == 0 && !(orComment && comment >= 0));
        return true;
    }

    public ReadOnlySpan<byte> Bytes(int word) =>
        word < Count ? text.Span[bounds[2 * word]..bounds[(2 * word) + 1]] : default;

    /// <summary>Valid until the next call.</summary>
    public ReadOnlySpan<char> Chars(int word)
    {
        ReadOnlySpan<byte> bytes = Bytes(word);
        letters = letters.Length < bytes.Length ? new char[bytes.Length] : letters;
        for (int at = 0; at < bytes.Length; at++)
        {
            if (bytes[at] >= 0x80)
            {
                return new(letters, 0, Encoding.UTF8.GetChars(bytes, letters));
            }

            letters[at] = (char)bytes[at];
        }

        return new(letters, 0, bytes.Length);
    }

    /// <summary>EPANET knows a keyword by its first letters, in any case.</summary>
    public bool Is(int word, string keywordStart) =>
        Chars(word).StartsWith(keywordStart, StringComparison.OrdinalIgnoreCase);

    /// <summary>Which keyword the word starts with, or −1 after reporting it.</summary>
    public int Choose(int word, string what, params string[] keywords)
    {
        int index = Array.FindIndex(keywords, keyword => Is(word, keyword));
        if (index < 0)
        {
            Fail(
                word < Count
                    ? $"the {what} '{Words.Clip(this[word])}' is not known. {Words.Suggest(this[word], keywords)}"
                    : $"the {what} is missing. Add one of: {string.Join(", ", keywords)}."
            );
        }

        return index;
    }

    /// <summary>False, after reporting it, where the line is too short.</summary>
    public bool Has(int words, string layout)
    {
        if (Count < words)
        {
            Fail(
                $"has {Words.Count(Count, "value")} and needs {words}: {layout}."
                    + (Raw.Contains(',', StringComparison.Ordinal) ? " Part them with spaces, not commas." : "")
            );
        }

        return Count >= words;
    }

    /// <summary>The number, or the fallback where the line has ended or, after reporting it, the word is no number.</summary>
    public double Value(int word, string what, double fallback = 1)
    {
        if (word >= Count)
        {
            return fallback;
        }

        if (
            TryPlain(Bytes(word), out double value)
            || (
                Utf8Parser.TryParse(Bytes(word), out value, out int used)
                && used == Bytes(word).Length
                && double.IsFinite(value)
            )
        )
        {
            return value;
        }

        if (NumberText.TryParse(Chars(word), out value, out string? error))
        {
            return value;
        }

        Fail($"{what}: {error}");
        return fallback;
    }

    public void Fail(string message) =>
        problems.Add(Number, $"[{blocks[block].Section}] {Words.Clip(this[0])}", message);

    /// <summary>Up to fifteen digits and a power of ten are both exact, so their quotient is correctly rounded.</summary>
    private static bool TryPlain(ReadOnlySpan<byte> word, out double value)
    {
        (long digits, int point, value) = (0, -1, 0);
        for (int at = 0; at < word.Length; at++)
        {
            uint digit = (uint)(word[at] - '0');
            if (digit <= 9)
            {
                digits = (digits * 10) + digit;
            }
            else if (word[at] == '.' && point < 0 && word.Length > 1)
            {
                point = at;
            }
            else
            {
                return false;
            }
        }

        bool fits = word.Length is > 0 and <= 15;
        value = !fits || point < 0 ? digits : digits / PowersOfTen[word.Length - 1 - point];
        return fits;
    }

    private void Split(ReadOnlySpan<byte> bytes, int at, bool firstWordOnly)
    {
        (int count, comment) = (0, -1);
        while (at < bytes.Length && bytes[at] != '\n')
        {
            byte first = bytes[at];
            if (first <= ' ' || IsNoBreakSpace(bytes, at))
            {
                at += first <= ' ' ? 1 : 2;
                continue;
            }

            if (first == ';' || (firstWordOnly && count == 1))
            {
                comment = first == ';' ? at : -1;
                at = bytes[at..].IndexOf((byte)'\n') is int length and >= 0 ? at + length : bytes.Length;
                break;
            }

            if (2 * count == bounds.Length)
            {
                Array.Resize(ref bounds, 4 * count);
            }

            int from = first == '"' ? ++at : at;
            at =
                first == '"'
                    ? bytes[at..].IndexOfAny("\"\r\n"u8) is int quoted and >= 0
                        ? at + quoted
                        : bytes.Length
                    : EndOfWord(bytes, at);

            (bounds[2 * count], bounds[(2 * count) + 1]) = (from, at);
            count++;
            at += first == '"' && at < bytes.Length && bytes[at] == '"' ? 1 : 0;
        }

        (Count, end) = (count, at);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int EndOfWord(ReadOnlySpan<byte> bytes, int at)
    {
        while (
            (uint)at < (uint)bytes.Length
            && bytes[at] is var letter and > (byte)' ' and not (byte)';'
            && (letter != 0xC2 || !IsNoBreakSpace(bytes, at))
        )
        {
            at++;
        }

        return at;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsNoBreakSpace(ReadOnlySpan<byte> bytes, int at) =>
        bytes[at] == 0xC2 && at + 1 < bytes.Length && bytes[at + 1] == 0xA0;
}
