namespace NetSim.Formats;

/// <summary>One EPANET file being read: its sections, its options and tables, and its problems so far.</summary>
internal sealed class InpSource
{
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

    /// <summary>No fewer than the lines that these sections have.</summary>
    public int MostLines(params string[] sections) => sections.SelectMany(section => Sections[section]).Sum(block => block.Text.Span.Count((byte)'\n') + 1);

    /// <summary>The position of the id in a word, or −1 after reporting it.</summary>
    /// <param name="index">The nodes or the links.</param>
    /// <param name="line">The line.</param>
    /// <param name="word">Where the id stands on it.</param>
    /// <param name="noun">What to call it in a message.</param>
    /// <param name="near">Where the last one was found. Files tend to name elements in order, and a look next door saves a cache miss.</param>
    public int Find(IdIndex index, InpLine line, int word, string noun, int near = -1)
    {
        ReadOnlySpan<char> id = line.Chars(word);
        int found = (uint)(near + 1) < index.Count && id.SequenceEqual(index[near + 1]) ? near + 1 : (uint)near < index.Count && id.SequenceEqual(index[near]) ? near : index.Find(id);
        if (found < 0 && !Problems.IsFull)
        {
            line.Fail($"there is no {noun} '{Words.Clip(line[word])}'. {Words.Suggest(line[word], index.Ids)}");
        }

        return found;
    }
}
