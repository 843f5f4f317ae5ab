namespace NetSim.Formats;

/// <summary>Lines that define elements, and the position of the first among the nodes or the links.</summary>
internal sealed record InpPiece(InpBlock Block, int First);

/// <summary>One EPANET file being read: its sections, its options and tables, and its problems so far.</summary>
internal sealed class InpSource
{
    public const int PieceBytes = 1 << 20;

    public InpSource(ReadOnlyMemory<byte> text, InpProblems problems)
    {
        (Problems, Sections) = (problems, new InpSections(text, problems));
        (Options, Tables) = (new InpOptions(Lines("OPTIONS")), new InpTables(Lines));
    }

    public InpProblems Problems { get; }

    public InpSections Sections { get; }

    public InpOptions Options { get; }

    public InpTables Tables { get; }

    public InpLine Lines(string section) => new(Sections[section], Problems);

    /// <summary>The first word of each line of these sections, and the blocks cut into pieces that can be read side by side.</summary>
    public (IdIndex Ids, List<InpPiece> Pieces) Index(string[] sections)
    {
        InpBlock[] blocks = [.. sections.SelectMany(section => Sections[section])];
        (IdIndex ids, List<InpPiece> pieces) = (
            new IdIndex(blocks.Sum(block => block.Text.Span.Count((byte)'\n') + 1)),
            []
        );
        foreach (InpBlock piece in blocks.SelectMany(Cut))
        {
            pieces.Add(new InpPiece(piece, ids.Count));
            for (var line = new InpLine([piece], Problems); line.Next(firstWordOnly: true); )
            {
                ids.Add(new string(line.Chars(0)));
            }
        }

        return (ids, pieces);
    }

    /// <summary>The position of the id in a word, or −1 after reporting it.</summary>
    /// <param name="index">The nodes or the links.</param>
    /// <param name="line">The line.</param>
    /// <param name="word">Where the id stands on it.</param>
    /// <param name="noun">What to call it in a message.</param>
    /// <param name="near">Where the last one was found. Files tend to name elements in order, and a look next door saves a cache miss.</param>
    public int Find(IdIndex index, InpLine line, int word, string noun, int near = -1)
    {
        ReadOnlySpan<char> id = line.Chars(word);
        int found =
            (uint)(near + 1) < index.Count && id.SequenceEqual(index[near + 1]) ? near + 1
            : (uint)near < index.Count && id.SequenceEqual(index[near]) ? near
            : index.Find(id);
        if (found < 0 && !Problems.IsFull)
        {
            line.Fail($"there is no {noun} '{Words.Clip(line[word])}'. {Words.Suggest(line[word], index.Ids)}");
        }

        return found;
    }

    private static IEnumerable<InpBlock> Cut(InpBlock block)
    {
        while (block.Text.Length > PieceBytes && block.Text.Span[PieceBytes..].IndexOf((byte)'\n') is int more and >= 0)
        {
            ReadOnlyMemory<byte> piece = block.Text[..(PieceBytes + more + 1)];
            yield return block with
            {
                Text = piece,
            };
            block = block with
            {
                Text = block.Text[piece.Length..],
                FirstLine = block.FirstLine + piece.Span.Count((byte)'\n'),
            };
        }

        yield return block;
    }
}
