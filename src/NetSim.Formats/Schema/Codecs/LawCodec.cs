using System.Text.Json.Nodes;

namespace NetSim.Formats;

/// <summary>
/// A friction law or an outlet law from a plugin. It is given as its name alone, or as a map of its <c>name</c> and
/// its options.
/// </summary>
internal sealed class LawCodec : Codec<LawReference>
{
    private const string NameKey = "name";

    private Shape<LawReference>? shape;

    /// <summary>
    /// The keys of the map form. Few networks name a law, so this is built on first use to keep the start-up short.
    /// </summary>
    private Shape<LawReference> Shape => shape ??= BuildShape();

    public override JsonObject Schema() =>
        JsonSchema.Either(JsonSchema.Of("The name of a plugin's law.", "string"), Shape.Schema());

    public override bool TryRead(DataNode node, ReadContext context, out LawReference value)
    {
        if (node is DataScalar)
        {
            var nameOnly = new DataMap([new DataEntry(NameKey, node)]) { Location = node.Location };
            return Shape.TryRead(nameOnly, context, out value);
        }

        return Shape.TryRead(node, context, out value);
    }

    public override DataNode Write(LawReference value) =>
        value.Options.Count == 0 ? Codecs.Text.Write(value.Name) : Shape.Write(value);

    private static Shape<LawReference> BuildShape() =>
        new Shape<LawReference>(new LawReference { Name = "" })
            .Required(NameKey, Codecs.Text, law => law.Name, (law, value) => law with { Name = value })
            .KeepOtherKeys(law => law.Options, (law, value) => law with { Options = value });
}
