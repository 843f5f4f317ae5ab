using System.Text.Json.Nodes;

namespace NetSim.Formats;

/// <summary>A whole number, such as a count of rows or of outlets.</summary>
internal sealed class IntegerCodec : Codec<int>
{
    public override string Example => "10";

    public override JsonObject Schema() => JsonSchema.Of("A whole number.", "integer", "string");

    public override bool TryRead(DataNode node, ReadContext context, out int value)
    {
        if (!ScalarParser.TryInteger(node, out value, out string? error))
        {
            return context.Fail(node.Location, error);
        }

        return true;
    }

    public override DataNode Write(int value) => new DataScalar(value, UnitChoice.Plain);
}
