using System.Text.Json.Nodes;

namespace NetSim.Formats;

/// <summary>
/// One point of a pump's Suter curves, which describe the pump in every direction of flow and rotation. A point is an
/// angle in degrees, the head function WH and the torque function WB.
/// </summary>
internal sealed class SuterCodec : Codec<SuterPoint>
{
    public override string Example => "[45, 0.5, 0.5]";

    public override JsonObject Schema() => JsonSchema.Of($"An angle, WH and WB, such as {Example}.", "array");

    public override bool TryRead(DataNode node, ReadContext context, out SuterPoint value)
    {
        value = default;
        if (node is not DataList { Count: 3 } numbers)
        {
            return context.Fail(node.Location, $"needs an angle in degrees, WH and WB in brackets, such as {Example}.");
        }

        bool isAngleRead = Codecs.Number.TryRead(numbers[0], context, out double angle);
        bool isHeadRead = Codecs.Number.TryRead(numbers[1], context, out double head);
        bool isTorqueRead = Codecs.Number.TryRead(numbers[2], context, out double torque);
        value = new SuterPoint(angle, head, torque);
        return isAngleRead && isHeadRead && isTorqueRead;
    }

    public override DataNode Write(SuterPoint value)
    {
        DataNode angle = Codecs.Number.Write(value.Degrees);
        DataNode head = Codecs.Number.Write(value.Head);
        DataNode torque = Codecs.Number.Write(value.Torque);
        return new DataList([angle, head, torque]);
    }
}
