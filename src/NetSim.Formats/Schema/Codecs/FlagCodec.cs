using System.Text.Json.Nodes;

namespace NetSim.Formats;

/// <summary>A value that is either true or false, such as whether a pipe has a check valve.</summary>
internal sealed class FlagCodec : Codec<bool>
{
    public override JsonObject Schema() => JsonSchema.Of(null, "boolean", "string");

    public override bool TryRead(DataNode node, ReadContext context, out bool value)
    {
        if (!ScalarParser.TryFlag(node, out value, out string? error))
        {
            return context.Fail(node.Location, error);
        }

        return true;
    }

    public override DataNode Write(bool value) => new DataScalar(value ? "true" : "false");
}
