using System.Buffers;
using System.Text;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace NetSim.Formats;

/// <summary>Writes a document as YAML, with each simple element on one line, as people write them.</summary>
internal sealed class YamlWriter
{
    /// <summary>
    /// The depth of an element, such as one pipe. The document (depth 0) and its sections (depth 1) are never put on
    /// one line.
    /// </summary>
    private const int ElementDepth = 2;

    private const int MostValuesOnLine = 24;

    /// <summary>
    /// What <c>CountValues</c> gives for a value that must not be written inline. It is over the limit, so the list or
    /// map that holds the value is spread over several lines.
    /// </summary>
    private const int TooManyValues = MostValuesOnLine + 1;

    private const int BufferSize = 1 << 16;

    /// <summary>Text that has any of these characters would need quotes inside brackets or braces.</summary>
    private static readonly SearchValues<char> SpecialInBraces = SearchValues.Create(",[]{}:?#\n");

    /// <summary>The characters that end a line in YAML 1.1.</summary>
    private static readonly SearchValues<char> LineBreaks = SearchValues.Create("\n\r\u0085\u2028\u2029");

    private readonly Emitter emitter;
    private readonly CancellationToken cancellation;

    private YamlWriter(TextWriter output, CancellationToken cancellation)
    {
        emitter = new Emitter(output, EmitterSettings.Default.WithNewLine("\n").WithIndentedSequences());
        this.cancellation = cancellation;
    }

    /// <summary>Writes UTF-8 with line feeds, so that a network gives the same bytes on every system.</summary>
    public static void Write(DataMap document, Stream stream, CancellationToken cancellation)
    {
        var encoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        using var output = new StreamWriter(stream, encoding, BufferSize, leaveOpen: true) { NewLine = "\n" };
        new YamlWriter(output, cancellation).WriteDocument(document);
    }

    private static ScalarStyle StyleOf(string text, bool isQuoted)
    {
        // Without quotes, a line break would be folded and an odd blank might be read back as a plain space.
        if (isQuoted || text.AsSpan().ContainsAny(LineBreaks) || YamlBlanks.HasOddBlanks(text))
        {
            return ScalarStyle.DoubleQuoted;
        }

        // The emitter would put quotes around an empty value, which would turn "no value" into empty text.
        return text.Length == 0 ? ScalarStyle.ForcePlain : ScalarStyle.Plain;
    }

    /// <summary>A value under 'data', or an option of a study, has quotes only if it was typed with them.</summary>
    private static bool NeedsQuotes(DataScalar scalar) =>
        scalar.IsQuoted || (scalar.IsName && YamlTypes.NeedsQuotesToStayText(scalar.Text));

    private static bool FitsOnLine(DataList list, int depth) =>
        depth >= ElementDepth && CountValues(list) <= MostValuesOnLine;

    private static bool FitsOnLine(DataMap map, int depth)
    {
        if (depth < ElementDepth)
        {
            return false;
        }

        long count = 0;
        foreach (DataEntry entry in map)
        {
            count += CountValues(entry.Value);
        }

        return count <= MostValuesOnLine;
    }

    /// <summary>
    /// The number of values that a node would put on a line. A nested map, or text that braces would force into
    /// quotes, counts as too many.
    /// </summary>
    private static long CountValues(DataNode node)
    {
        if (node is DataScalar scalar && CanStandInBraces(scalar))
        {
            return 1;
        }

        if (node is not DataList list)
        {
            return TooManyValues;
        }

        long count = 0;
        foreach (DataNode item in list)
        {
            count += CountValues(item);
        }

        return count;
    }

    private static bool CanStandInBraces(DataScalar scalar)
    {
        if (scalar.Number is not null || scalar.IsQuoted)
        {
            return true;
        }

        return !scalar.IsEmpty && !scalar.Text.AsSpan().ContainsAny(SpecialInBraces);
    }

    private void WriteDocument(DataMap document)
    {
        emitter.Emit(new StreamStart());
        emitter.Emit(new DocumentStart());
        WriteNode(document, depth: 0);
        emitter.Emit(new DocumentEnd(isImplicit: true));
        emitter.Emit(new StreamEnd());
    }

    private void WriteNode(DataNode node, int depth)
    {
        cancellation.ThrowIfCancellationRequested();
        switch (node)
        {
            case DataScalar scalar:
                WriteText(scalar.Text, NeedsQuotes(scalar));
                break;
            case DataList list:
                WriteList(list, depth);
                break;
            case DataMap map:
                WriteMap(map, depth);
                break;
        }
    }

    private void WriteList(DataList list, int depth)
    {
        SequenceStyle style = FitsOnLine(list, depth) ? SequenceStyle.Flow : SequenceStyle.Block;
        emitter.Emit(new SequenceStart(AnchorName.Empty, TagName.Empty, isImplicit: true, style));
        foreach (DataNode item in list)
        {
            WriteNode(item, depth + 1);
        }

        emitter.Emit(new SequenceEnd());
    }

    private void WriteMap(DataMap map, int depth)
    {
        MappingStyle style = FitsOnLine(map, depth) ? MappingStyle.Flow : MappingStyle.Block;
        emitter.Emit(new MappingStart(AnchorName.Empty, TagName.Empty, isImplicit: true, style));
        foreach (DataEntry entry in map)
        {
            WriteText(entry.Key, YamlTypes.NeedsQuotesToStayText(entry.Key));
            WriteNode(entry.Value, depth + 1);
        }

        emitter.Emit(new MappingEnd());
    }

    private void WriteText(string text, bool isQuoted)
    {
        ScalarStyle style = StyleOf(text, isQuoted);
        emitter.Emit(
            new Scalar(AnchorName.Empty, TagName.Empty, text, style, isPlainImplicit: true, isQuotedImplicit: true)
        );
    }
}
