using System.Text.Json.Nodes;

namespace NetSim.Formats;

/// <summary>The name of a plugin's law, or a map of its <c>name</c> and its options.</summary>
internal sealed class LawCodec : Codec<LawReference>
{
    private Shape<LawReference>? shape;

    private Shape<LawReference> Shape =>
        shape ??= new Shape<LawReference>(new() { Name = "" })
            .Required("name", Codecs.Text, x => x.Name, (x, v) => x with { Name = v })
            .Rest(x => x.Options, (x, v) => x with { Options = v });

    public override JsonObject Schema() =>
        JsonSchema.Either(JsonSchema.Of("The name of a plugin's law.", "string"), Shape.Schema());

    public override bool TryRead(DataNode node, ReadContext context, out LawReference value) =>
        Shape.TryRead(
            node is DataScalar ? new DataMap([new DataEntry("name", node)]) { Location = node.Location } : node,
            context,
            out value
        );

    public override DataNode Write(LawReference value) =>
        value.Options.Count == 0 ? Codecs.Text.Write(value.Name) : Shape.Write(value);
}
