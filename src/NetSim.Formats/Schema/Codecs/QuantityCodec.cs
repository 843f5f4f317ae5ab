using System.Text.Json.Nodes;

namespace NetSim.Formats;

/// <summary>
/// A number with its unit, such as "50 mm", or a bare number or ratio. The value is held in SI units.
/// </summary>
/// <param name="units">The dimension of the quantity, and the units in which it may be written.</param>
internal sealed class QuantityCodec(UnitChoice units) : Codec<double>
{
    public override string Example => units.Example;

    public override JsonObject Schema() =>
        units.Dimension switch
        {
            Dimension.Number => JsonSchema.Of("A number.", "number", "string"),
            Dimension.Ratio => JsonSchema.Of("A share, such as 0.8 or 80 %.", "number", "string"),
            _ => SchemaWithUnit(),
        };

    public override bool TryRead(DataNode node, ReadContext context, out double value)
    {
        if (!ScalarParser.TryQuantity(node, units.Dimension, out value, out string? error))
        {
            return context.Fail(node.Location, error);
        }

        if (node is DataScalar { Number: null } typed && QuantityText.DoubtAbout(typed.Text) is { } doubt)
        {
            context.WarnOnce("doubtful-unit", node.Location, doubt);
        }

        return true;
    }

    public override DataNode Write(double value) => new DataScalar(value, units);

    /// <summary>A number with a unit is text to YAML. Zero is the only number that needs no unit.</summary>
    private JsonObject SchemaWithUnit()
    {
        string usualUnits = string.Join(", ", UnitTable.UsualUnits(units.Dimension));
        string description = $"{UnitTable.DimensionName(units.Dimension)}, with its unit: {usualUnits}.";
        JsonObject schema = JsonSchema.Of(description, "number", "string");
        schema["anyOf"] = new JsonArray(JsonSchema.Of(null, "string"), new JsonObject { ["const"] = 0 });
        schema["examples"] = JsonSchema.ArrayOf([Example]);
        return schema;
    }
}
