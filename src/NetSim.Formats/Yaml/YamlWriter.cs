using System.Buffers;
using System.Text;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace NetSim.Formats;

/// <summary>A document tree as YAML, with each simple element on one line as people write them.</summary>
internal static class YamlWriter
{
    private const int MostValuesOnLine = 24;

    private static readonly SearchValues<char> SpecialInBraces = SearchValues.Create(",[]{}:?#\n");

    public static void Write(DataMap document, Stream stream, CancellationToken cancellation)
    {
        using var text = new StreamWriter(stream, new UTF8Encoding(false), 1 << 16, leaveOpen: true) { NewLine = "\n" };
        var emitter = new Emitter(text, EmitterSettings.Default.WithNewLine("\n").WithIndentedSequences());
        emitter.Emit(new StreamStart());
        emitter.Emit(new DocumentStart());
        Emit(document, 0);
        emitter.Emit(new DocumentEnd(isImplicit: true));
        emitter.Emit(new StreamEnd());

        void Emit(DataNode node, int depth)
        {
            cancellation.ThrowIfCancellationRequested();
            switch (node)
            {
                case DataScalar scalar:
                    emitter.Emit(Text(scalar.Text, scalar.IsQuoted));
                    break;
                case DataList list:
                    emitter.Emit(
                        new SequenceStart(
                            default,
                            default,
                            true,
                            FitsLine(list, depth) ? SequenceStyle.Flow : SequenceStyle.Block
                        )
                    );
                    foreach (DataNode item in list)
                    {
                        Emit(item, depth + 1);
                    }

                    emitter.Emit(new SequenceEnd());
                    break;
                case DataMap map:
                    emitter.Emit(
                        new MappingStart(
                            default,
                            default,
                            true,
                            FitsLine(map, depth) ? MappingStyle.Flow : MappingStyle.Block
                        )
                    );
                    foreach (DataEntry entry in map)
                    {
                        emitter.Emit(Text(entry.Key, entry.Key is "<<" or ""));
                        Emit(entry.Value, depth + 1);
                    }

                    emitter.Emit(new MappingEnd());
                    break;
            }
        }
    }

    private static Scalar Text(string text, bool quoted) =>
        new(
            default,
            default,
            text,
            quoted || text.AsSpan().ContainsAny('\n', '\r', '\u00A0') ? ScalarStyle.DoubleQuoted
                : text.Length == 0 ? ScalarStyle.ForcePlain
                : ScalarStyle.Plain,
            true,
            true
        );

    private static bool FitsLine(DataNode node, int depth) =>
        depth >= 2 && Weight(node, isOutermost: true) <= MostValuesOnLine;

    /// <summary>How many values the node holds, or too many where it has a nested map or text that braces would force into quotes.</summary>
    private static long Weight(DataNode node, bool isOutermost) =>
        node switch
        {
            DataScalar { Number: not null } or DataScalar { IsQuoted: true } => 1,
            DataScalar scalar when !scalar.IsEmpty && !scalar.Text.AsSpan().ContainsAny(SpecialInBraces) => 1,
            DataList list => list.Sum(item => Weight(item, false)),
            DataMap map when isOutermost => map.Sum(entry => Weight(entry.Value, false)),
            _ => MostValuesOnLine + 1,
        };
}
