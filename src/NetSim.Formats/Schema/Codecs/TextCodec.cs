using System.Text.Json.Nodes;

namespace NetSim.Formats;

/// <summary>A name or other text. An id such as 12 is text too, although an editor sees a number in it.</summary>
internal sealed class TextCodec : Codec<string>
{
    public override JsonObject Schema() => JsonSchema.Of(null, "string", "number", "boolean");

    public override bool TryRead(DataNode node, ReadContext context, out string value)
    {
        if (!ScalarParser.TryText(node, out value, out string? error))
        {
            return context.Fail(node.Location, error);
        }

        return true;
    }

    public override DataNode Write(string value)
    {
        // Without quotes, empty text or a word such as "null" would be read back as no value at all.
        var plain = new DataScalar(value);
        bool needsQuotes = plain.IsNull || plain.IsEmpty;
        return new DataScalar(value) { IsQuoted = needsQuotes, IsName = true };
    }
}
