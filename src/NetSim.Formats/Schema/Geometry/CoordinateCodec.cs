using System.Text.Json.Nodes;

namespace NetSim.Formats;

/// <summary>
/// One coordinate on the plan, held in the unit of the network's coordinates. A bare number is in that unit already,
/// and a length such as "120 ft" is converted to it.
/// </summary>
internal sealed class CoordinateCodec : Codec<double>
{
    public override JsonObject Schema() => JsonSchema.Of(null, "number", "string");

    public override bool TryRead(DataNode node, ReadContext context, out double value)
    {
        if (ScalarParser.TryQuantity(node, Dimension.Number, out value, out _))
        {
            return true;
        }

        if (!ScalarParser.TryQuantity(node, Dimension.Length, out double metres, out string? error))
        {
            return context.Fail(node.Location, error);
        }

        if (context.Coordinates == Coordinates.Degrees)
        {
            return context.Fail(
                node.Location,
                $"'{node}' is a length, and 'coordinates' says degrees. Write a bare longitude or latitude."
            );
        }

        value = context.Coordinates == Coordinates.Feet ? metres / UnitTable.Foot : metres;
        return true;
    }

    public override DataNode Write(double value) => new DataScalar(value, UnitChoice.Plain);
}
