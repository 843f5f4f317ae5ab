using System.Text.Json.Nodes;

namespace NetSim.Formats;

/// <summary>
/// The <c>columns</c> of a survey: an order of letters such as <c>PNEZD</c>, a list, or a map from <c>x</c>, <c>y</c>
/// and <c>z</c> to headings or positions.
/// </summary>
internal sealed class ColumnsCodec : Codec<ColumnChoice>
{
    private const string Forms =
        "Write an order such as PNEZD or PENZD, a list such as [point, northing, easting, level], "
        + "or headings as in {x: East, y: North, z: Ground}.";

    private readonly ListCodec<string> list = new(Codecs.Text);

    private readonly Shape<Axes> map = new Shape<Axes>(new Axes(X: null, Y: null, Z: null))
        .Optional("x", Codecs.Text, axes => axes.X, (axes, value) => axes with { X = value })
        .Optional("y", Codecs.Text, axes => axes.Y, (axes, value) => axes with { Y = value })
        .Optional("z", Codecs.Text, axes => axes.Z, (axes, value) => axes with { Z = value });

    public override JsonObject Schema() =>
        JsonSchema.Either(JsonSchema.Of("An order such as PNEZD.", "string"), list.Schema(), map.Schema());

    public override bool TryRead(DataNode node, ReadContext context, out ColumnChoice value)
    {
        value = null!;
        ColumnChoice? choice;
        if (node is DataScalar scalar)
        {
            choice = ColumnChoice.FromLetters(scalar.Text)
                ?? ColumnChoice.FromList(scalar.Text.Split(',', StringSplitOptions.TrimEntries));
        }
        else if (node is DataList && list.TryRead(node, context, out var items))
        {
            choice = ColumnChoice.FromList([.. items]);
        }
        else if (node is DataMap && map.TryReadWhole(node, context, out Axes axes))
        {
            choice = ColumnChoice.FromAxes([axes.X, axes.Y, axes.Z]);
        }
        else
        {
            return false;
        }

        if (choice is null)
        {
            return context.Fail(node.Location, $"does not give one column each for x, y and the level. {Forms}");
        }

        value = choice;
        return true;
    }

    /// <summary>A saved network holds the terrain's points themselves, and so never has this key.</summary>
    public override DataNode Write(ColumnChoice value) =>
        throw new InvalidOperationException("The columns of a survey are not saved.");

    private sealed record Axes(string? X, string? Y, string? Z);
}
