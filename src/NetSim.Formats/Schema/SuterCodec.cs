using System.Text.Json.Nodes;

namespace NetSim.Formats;

internal sealed class SuterCodec : Codec<SuterPoint>
{
    public override string Example => "[45, 0.5, 0.5]";

    public override JsonObject Schema() => JsonSchema.Of($"An angle, WH and WB, such as {Example}.", "array");

    public override bool TryRead(DataNode node, ReadContext context, out SuterPoint value)
    {
        value = default;
        if (node is not DataList { Count: 3 } point)
        {
            return context.Fail(node.Location, $"needs an angle in degrees, WH and WB in brackets, such as {Example}.");
        }

        bool read =
            Codecs.Number.TryRead(point[0], context, out double angle)
            & Codecs.Number.TryRead(point[1], context, out double head)
            & Codecs.Number.TryRead(point[2], context, out double torque);
        value = new SuterPoint(angle, head, torque);
        return read;
    }

    public override DataNode Write(SuterPoint value) =>
        new DataList([
            Codecs.Number.Write(value.Degrees),
            Codecs.Number.Write(value.Head),
            Codecs.Number.Write(value.Torque),
        ]);
}
