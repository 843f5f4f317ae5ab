using System.Text;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace NetSim.Formats;

/// <summary>
/// Reads YAML into a document, a tree of <c>DataNode</c> in which each value records its line. An anchor
/// (<c>&amp;name</c>) names a value, and an alias (<c>*name</c>) repeats it. Aliases and <c>&lt;&lt;</c> merges are
/// expanded here, so the code that uses the document never meets them.
/// </summary>
internal sealed class YamlReader
{
    /// <summary>
    /// A few lines of aliases can stand for billions of values, so aliases have a limit of their own. Real files only
    /// repeat a lateral or a curve.
    /// </summary>
    private const long MostAliasedValues = 5_000_000;

    /// <summary>The full form of the "!!" that begins YAML's own tags, such as <c>!!str</c>.</summary>
    private const string StandardTagPrefix = "tag:yaml.org,2002:";

    /// <summary>The tag <c>!!str</c>, which makes a value text, as quotes do.</summary>
    public const string TextTag = StandardTagPrefix + "str";

    private readonly Dictionary<string, Anchor> anchors = [];
    private readonly Parser parser;
    private readonly string file;

    /// <summary>False for text from the command line, whose messages give no line.</summary>
    private readonly bool hasLines;

    private readonly List<Problem> problems;
    private readonly CancellationToken cancellation;

    /// <summary>The values read so far. An alias counts as all the values that it stands for.</summary>
    private long valueCount;

    private long aliasedValueCount;

    /// <summary>The greatest depth reached so far within the node that is being read. The root is at depth 1.</summary>
    private int greatestDepth;

    private YamlReader(string text, string file, bool hasLines, List<Problem> problems, CancellationToken cancellation)
    {
        parser = new Parser(new StringReader(text));
        this.file = file;
        this.hasLines = hasLines;
        this.problems = problems;
        this.cancellation = cancellation;
    }

    /// <summary>
    /// Reads a file. A fault that the reader can get past, such as a duplicate key, is added to the problems.
    /// </summary>
    /// <exception cref="InputException">The syntax is broken, or the file is past a limit.</exception>
    public static DataNode Read(
        ReadOnlySpan<byte> utf8,
        string file,
        List<Problem> problems,
        CancellationToken cancellation
    )
    {
        // A file reads the same whether or not its last line is ended.
        string text = Encoding.UTF8.GetString(utf8) + "\n";
        return ReadText(text, file, hasLines: true, problems, cancellation);
    }

    /// <summary>
    /// Reads a value from the command line. Text that opens with a bracket or a quote is YAML, and any other text is
    /// taken as it stands.
    /// </summary>
    public static DataNode ReadValue(string text, string origin, List<Problem> problems)
    {
        if (text.TrimStart() is ['[' or '{' or '"' or '\'', ..])
        {
            return ReadText(text, origin, hasLines: false, problems, CancellationToken.None);
        }

        return new DataScalar(text.Trim()) { Location = new SourceLocation(origin, 0) };
    }

    private static DataNode ReadText(
        string text,
        string file,
        bool hasLines,
        List<Problem> problems,
        CancellationToken cancellation
    )
    {
        string mended = YamlBlanks.WithPlainSpaces(YamlBlanks.WithoutZeroWidthMarks(text));
        var reader = new YamlReader(mended, file, hasLines, problems, cancellation);
        try
        {
            return reader.ReadDocument();
        }
        catch (Exception error) when (IsSyntaxError(error))
        {
            var yamlError = error as YamlException;
            long stoppedAt = yamlError?.Start.Line ?? reader.parser.Current?.End.Line ?? 1;
            (long line, string message) = YamlSyntaxHelp.Explain(mended, stoppedAt, yamlError);
            throw new InputException(reader.LocationOf(line), message);
        }
    }

    /// <summary>On some broken input, YamlDotNet throws a general exception in place of its own.</summary>
    private static bool IsSyntaxError(Exception error) =>
        error is YamlException or InvalidOperationException or ArgumentException or OverflowException;

    private static DataScalar ToScalar(Scalar scalar, SourceLocation location)
    {
        bool isQuoted = scalar.Style != ScalarStyle.Plain || scalar.Tag == TextTag;
        return new DataScalar(scalar.Value) { Location = location, IsQuoted = isQuoted };
    }

    private DataNode ReadDocument()
    {
        parser.Consume<StreamStart>();
        if (!parser.TryConsume<DocumentStart>(out _))
        {
            return new DataScalar("") { Location = LocationOf(1) };
        }

        DataNode root = ReadNode(depth: 1);
        parser.Consume<DocumentEnd>();
        RefuseFurtherDocuments();
        return root;
    }

    /// <summary>A '---' line with nothing after it opens an empty document, which does no harm.</summary>
    private void RefuseFurtherDocuments()
    {
        while (parser.TryConsume<DocumentStart>(out DocumentStart? start))
        {
            DataNode content = ReadNode(depth: 1);
            if (content is not DataScalar { IsEmpty: true })
            {
                throw new InputException(
                    LocationOf(start.Start.Line),
                    "a second YAML document starts here, and a file holds one network. Take out the '---' line."
                );
            }

            parser.Consume<DocumentEnd>();
        }
    }

    private DataNode ReadNode(int depth)
    {
        cancellation.ThrowIfCancellationRequested();
        if (parser.TryConsume<AnchorAlias>(out AnchorAlias? alias))
        {
            return ExpandAlias(alias, depth);
        }

        NodeEvent start = parser.Consume<NodeEvent>();
        SourceLocation location = LocationOf(start.Start.Line);

        // The number of values and the depth of this node alone are measured. If the node has an anchor, each alias of
        // it counts that much against the limits again.
        long valueCountBefore = valueCount;
        int greatestDepthBefore = greatestDepth;
        valueCount++;
        greatestDepth = depth;
        CheckLimits(location);
        CheckTag(start.Tag, location);

        DataNode node = start switch
        {
            Scalar scalar => ToScalar(scalar, location),
            SequenceStart => ReadList(location, depth),
            _ => ReadMap((MappingStart)start, location, depth),
        };
        if (!start.Anchor.IsEmpty)
        {
            anchors[start.Anchor.Value] = new Anchor(node, valueCount - valueCountBefore, greatestDepth - depth);
        }

        greatestDepth = Math.Max(greatestDepth, greatestDepthBefore);
        return node;
    }

    private DataNode ExpandAlias(AnchorAlias alias, int depth)
    {
        string name = alias.Value.Value;
        SourceLocation location = LocationOf(alias.Start.Line);
        if (!anchors.TryGetValue(name, out Anchor? anchor))
        {
            throw new InputException(
                location,
                $"no anchor '&{name}' ends before this alias. {Words.Suggest(name, anchors.Keys)}"
            );
        }

        valueCount += anchor.ValueCount;
        aliasedValueCount += anchor.ValueCount;
        greatestDepth = Math.Max(greatestDepth, depth + anchor.LevelsBelow);
        CheckLimits(location);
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

    private DataMap ReadMap(MappingStart start, SourceLocation location, int depth)
    {
        var builder = new YamlMapBuilder(isInBraces: start.Style == MappingStyle.Flow, problems);
        while (!parser.TryConsume<MappingEnd>(out _))
        {
            DataNode key = ReadNode(depth + 1);
            DataNode value = ReadNode(depth + 1);
            builder.Add(key, value);
        }

        return builder.Build(location);
    }

    private void CheckTag(TagName tag, SourceLocation location)
    {
        if (tag.IsEmpty || tag.Value.StartsWith(StandardTagPrefix, StringComparison.Ordinal))
        {
            return;
        }

        string message =
            $"the YAML tag '{Words.Clip(tag.Value)}' means nothing here. Take it out, or put the value in quotes.";
        problems.Add(new Problem { Location = location, Message = message });
    }

    private void CheckLimits(SourceLocation location)
    {
        if (greatestDepth > Limits.Depth)
        {
            throw new InputException(
                location,
                $"lists and maps are nested past the limit of {Limits.Depth} levels here. "
                    + "Look for brackets that are never closed."
            );
        }

        if (valueCount > Limits.DocumentValues || aliasedValueCount > MostAliasedValues)
        {
            throw new InputException(
                location,
                $"the file is past the limit of {Words.Count(Limits.DocumentValues, "value")}, "
                    + $"or {Words.Count(MostAliasedValues, "value")} through aliases. "
                    + "Describe rows as blocks, not outlet by outlet."
            );
        }
    }

    private SourceLocation LocationOf(long line) => new(file, hasLines ? (int)line : 0);

    /// <summary>A node that was named with <c>&amp;name</c>, so that an alias, <c>*name</c>, can repeat it.</summary>
    /// <param name="Node">The node, which all of its aliases share.</param>
    /// <param name="ValueCount">The number of values in the node, counting the node itself.</param>
    /// <param name="LevelsBelow">How many levels are nested under the node. A single value has none.</param>
    private sealed record Anchor(DataNode Node, long ValueCount, int LevelsBelow);
}
