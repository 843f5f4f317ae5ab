using System.Text;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace NetSim.Formats;

/// <summary>YAML to a document tree whose nodes know their lines. Anchors, aliases and <c>&lt;&lt;</c> merges are expanded.</summary>
internal sealed class YamlReader
{
    // A few lines of aliases can stand for billions of values. Real files repeat a lateral or a curve.
    private const long MostAliasedValues = 5_000_000;

    private readonly Dictionary<string, (DataNode Node, long Size, int Height)> anchors = [];
    private readonly Parser parser;
    private readonly string file;
    private readonly bool hasLines;
    private readonly List<Problem> problems;
    private readonly CancellationToken cancellation;
    private long values;
    private long aliasedValues;
    private int deepest;

    private YamlReader(string text, string file, bool hasLines, List<Problem> problems, CancellationToken cancellation)
    {
        parser = new Parser(new StringReader(text));
        (this.file, this.hasLines, this.problems, this.cancellation) = (file, hasLines, problems, cancellation);
    }

    /// <summary>Adds what it can read past to the problems, and throws <see cref="InputException"/> for broken syntax.</summary>
    public static DataNode Read(
        ReadOnlySpan<byte> utf8,
        string file,
        List<Problem> problems,
        CancellationToken cancellation
    ) => Read(Encoding.UTF8.GetString(utf8) + "\n", file, hasLines: true, problems, cancellation);

    /// <summary>A value from the command line: a list or a map in brackets, quoted text, or else the text as it stands.</summary>
    public static DataNode ReadValue(string text, string origin, List<Problem> problems) =>
        text.TrimStart() is ['[' or '{' or '"' or '\'', ..]
            ? Read(text, origin, hasLines: false, problems, CancellationToken.None)
            : new DataScalar(text.Trim()) { Location = new SourceLocation(origin, 0) };

    private static DataNode Read(
        string text,
        string file,
        bool hasLines,
        List<Problem> problems,
        CancellationToken cancellation
    )
    {
        var reader = new YamlReader(YamlSyntaxHelp.WithPlainSpaces(text), file, hasLines, problems, cancellation);
        try
        {
            return reader.ReadDocument();
        }
        catch (Exception error)
            when (error is YamlException or InvalidOperationException or ArgumentException or OverflowException)
        {
            long line = (error as YamlException)?.Start.Line ?? reader.parser.Current?.End.Line ?? 1;
            (line, string message) = YamlSyntaxHelp.Explain(text, line, error as YamlException);
            throw new InputException(reader.At(line), message);
        }
    }

    private DataNode ReadDocument()
    {
        parser.Consume<StreamStart>();
        if (!parser.TryConsume<DocumentStart>(out _))
        {
            return new DataScalar("") { Location = At(1) };
        }

        DataNode root = ReadNode(1);
        parser.Consume<DocumentEnd>();
        while (parser.TryConsume<DocumentStart>(out DocumentStart? another))
        {
            if (ReadNode(1) is not DataScalar { IsEmpty: true })
            {
                throw new InputException(
                    At(another.Start.Line),
                    "a second YAML document starts here, and a file holds one network. Take out the '---' line."
                );
            }

            parser.Consume<DocumentEnd>();
        }

        return root;
    }

    private DataNode ReadNode(int depth)
    {
        cancellation.ThrowIfCancellationRequested();
        if (parser.TryConsume<AnchorAlias>(out AnchorAlias? alias))
        {
            return Expand(alias, depth);
        }

        NodeEvent start = parser.Consume<NodeEvent>();
        SourceLocation location = At(start.Start.Line);
        (long valuesBefore, int deepestBefore) = (values++, deepest);
        deepest = depth;
        CheckSize(location);
        if (!start.Tag.IsEmpty && !start.Tag.Value.StartsWith("tag:yaml.org,2002:", StringComparison.Ordinal))
        {
            Complain(
                location,
                $"the YAML tag '{Words.Clip(start.Tag.Value)}' means nothing here. Take it out, or put the value in quotes."
            );
        }

        DataNode node = start switch
        {
            Scalar scalar => new DataScalar(scalar.Value)
            {
                Location = location,
                IsQuoted = scalar.Style != ScalarStyle.Plain || scalar.Tag == "tag:yaml.org,2002:str",
            },
            SequenceStart => ReadList(location, depth),
            _ => ReadMap(location, depth, ((MappingStart)start).Style == MappingStyle.Flow),
        };
        if (!start.Anchor.IsEmpty)
        {
            anchors[start.Anchor.Value] = (node, values - valuesBefore, deepest - depth);
        }

        deepest = Math.Max(deepest, deepestBefore);
        return node;
    }

    private DataNode Expand(AnchorAlias alias, int depth)
    {
        if (!anchors.TryGetValue(alias.Value.Value, out (DataNode Node, long Size, int Height) anchor))
        {
            throw new InputException(
                At(alias.Start.Line),
                $"no anchor '&{alias.Value}' ends before this alias. {Words.Suggest(alias.Value.Value, anchors.Keys)}"
            );
        }

        (values, aliasedValues, deepest) = (
            values + anchor.Size,
            aliasedValues + anchor.Size,
            Math.Max(deepest, depth + anchor.Height)
        );
        CheckSize(At(alias.Start.Line));
        return anchor.Node;
    }

    private DataList ReadList(SourceLocation location, int depth)
    {
        var items = new List<DataNode>();
        while (!parser.TryConsume<SequenceEnd>(out _))
        {
            items.Add(ReadNode(depth + 1));
        }

        return new DataList(items) { Location = location };
    }

    private DataMap ReadMap(SourceLocation location, int depth, bool inBraces)
    {
        var entries = new OrderedDictionary<string, DataEntry>();
        var merged = new List<DataNode>();
        while (!parser.TryConsume<MappingEnd>(out _))
        {
            (DataNode keyNode, DataNode value) = (ReadNode(depth + 1), ReadNode(depth + 1));
            if (keyNode is not DataScalar key)
            {
                Complain(keyNode.Location, "a key must be a word or a name. Look for a doubled bracket.");
            }
            else if (key is { Text: "<<", IsQuoted: false })
            {
                merged.AddRange(value as DataList ?? (IEnumerable<DataNode>)[value]);
            }
            else if (
                inBraces
                && entries.Count > 0
                && entries.GetAt(entries.Count - 1).Value is var before
                && YamlSyntaxHelp.IsSplitNumber(before.Value, key, value)
            )
            {
                string whole = $"{before.Value},{key}";
                Complain(
                    key.Location,
                    $"a comma has split '{before.Key}: {whole}' in two. Write {YamlSyntaxHelp.Unsplit(before.Value.ToString()!, key.Text)}."
                );
                entries[before.Key] = before with { Value = ReadContext.Unreadable };
            }
            else if (!entries.TryAdd(key.Text, new DataEntry(key.Text, value) { Location = key.Location }))
            {
                Complain(
                    key.Location,
                    $"'{Words.Clip(key.Text)}' is a duplicate: it is already given at line {entries[key.Text].Location.Line}. Rename it, or take one out."
                );
            }
        }

        foreach (DataNode source in merged)
        {
            if (source is not DataMap map)
            {
                Complain(source.Location, "'<<' merges maps only, as in '<<: *name'.");
                continue;
            }

            foreach (DataEntry entry in map)
            {
                entries.TryAdd(entry.Key, entry);
            }
        }

        return new DataMap(entries.Values) { Location = location };
    }

    private void CheckSize(SourceLocation location)
    {
        if (deepest > Limits.Depth)
        {
            throw new InputException(
                location,
                $"lists and maps are nested past the limit of {Limits.Depth} levels here. Look for brackets that are never closed."
            );
        }

        if (values > Limits.DocumentValues || aliasedValues > MostAliasedValues)
        {
            throw new InputException(
                location,
                $"the file is past the limit of {Words.Count(Limits.DocumentValues, "value")}, or {Words.Count(MostAliasedValues, "value")} through aliases. Describe rows as blocks, not outlet by outlet."
            );
        }
    }

    private void Complain(SourceLocation location, string message) =>
        problems.Add(new Problem { Location = location, Message = message });

    private SourceLocation At(long line) => new(file, hasLines ? (int)line : 0);
}
