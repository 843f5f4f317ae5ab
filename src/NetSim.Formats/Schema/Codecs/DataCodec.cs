using System.Text.Json.Nodes;

namespace NetSim.Formats;

/// <summary>The map under a <c>data</c> key. It belongs to the user or a plugin, and is kept as it stands.</summary>
internal sealed class DataCodec : Codec<DataMap>
{
    public override JsonObject Schema() => JsonSchema.Of("Any keys of your own or a plugin's.", "object");

    public override bool TryRead(DataNode node, ReadContext context, out DataMap value)
    {
        if (node is not DataMap map)
        {
            value = DataMap.Empty;
            return context.Fail(node.Location, "needs keys with values, such as {crop: olives}.");
        }

        value = map;
        return true;
    }

    public override DataNode Write(DataMap value) => value;
}
