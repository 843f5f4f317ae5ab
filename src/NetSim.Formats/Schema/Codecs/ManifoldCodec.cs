using System.Collections.Immutable;
using System.Text.Json.Nodes;

namespace NetSim.Formats;

/// <summary>
/// A block's manifold. A manifold of one size is the name of its pipe type, and a tapered one is a list of sections.
/// </summary>
internal sealed class ManifoldCodec(Codec<ManifoldSection> sectionCodec) : Codec<ImmutableArray<ManifoldSection>>
{
    private readonly ListCodec<ManifoldSection> sectionList = new(sectionCodec, allowsLoneItem: true);

    public override JsonObject Schema() => JsonSchema.Either(Codecs.Text.Schema(), sectionList.Schema());

    public override bool TryRead(DataNode node, ReadContext context, out ImmutableArray<ManifoldSection> value)
    {
        if (node is not DataScalar)
        {
            return sectionList.TryRead(node, context, out value);
        }

        bool isRead = Codecs.Text.TryRead(node, context, out string pipeType);
        value = [new ManifoldSection { Type = pipeType }];
        return isRead;
    }

    public override DataNode Write(ImmutableArray<ManifoldSection> value)
    {
        bool isOneSize = value.Length == 1 && value[0].Rows is null;
        return isOneSize ? Codecs.Text.Write(value[0].Type) : sectionList.Write(value);
    }
}
