using System.Collections.Immutable;
using System.Globalization;
using System.Text.Json.Nodes;

namespace NetSim.Formats;

internal abstract class Codec
{
    public abstract JsonObject Schema();
}

/// <summary>Reads, writes and describes one kind of value. All are declared together, so a conversion cannot drop a key.</summary>
internal abstract class Codec<T> : Codec
{
    public abstract bool TryRead(DataNode node, ReadContext context, out T value);

    public abstract DataNode Write(T value);

    /// <summary>A value as a user might type it, for messages.</summary>
    public virtual string? Example => null;
}

internal sealed class QuantityCodec(UnitChoice units) : Codec<double>
{
    public override string Example => units.Example;

    public override JsonObject Schema() =>
        units.Dimension is Dimension.Number or Dimension.Ratio
            ? JsonSchema.Of(
                units.Dimension == Dimension.Ratio ? "A share, such as 0.8 or 80 %." : "A number.",
                "number",
                "string"
            )
            : JsonSchema
                .Of(
                    $"{UnitTable.Name(units.Dimension)}, with its unit: {string.Join(", ", UnitTable.Usual(units.Dimension))}.",
                    "number",
                    "string"
                )
                .With("anyOf", new JsonArray(JsonSchema.Of(null, "string"), new JsonObject { ["const"] = 0 }))
                .With("examples", JsonSchema.List([Example]));

    public override bool TryRead(DataNode node, ReadContext context, out double value) =>
        ScalarParser.TryQuantity(node, units.Dimension, out value, out string? error)
        || context.Fail(node.Location, error);

    public override DataNode Write(double value) => new DataScalar(value, units);
}

internal sealed class IntegerCodec : Codec<int>
{
    public override string Example => "10";

    public override JsonObject Schema() => JsonSchema.Of("A whole number.", "integer", "string");

    public override bool TryRead(DataNode node, ReadContext context, out int value) =>
        ScalarParser.TryInteger(node, out value, out string? error) || context.Fail(node.Location, error);

    public override DataNode Write(int value) => new DataScalar(value, UnitChoice.Plain);
}

internal sealed class FlagCodec : Codec<bool>
{
    public override JsonObject Schema() => JsonSchema.Of(null, "boolean", "string");

    public override bool TryRead(DataNode node, ReadContext context, out bool value) =>
        ScalarParser.TryFlag(node, out value, out string? error) || context.Fail(node.Location, error);

    public override DataNode Write(bool value) => new DataScalar(value ? "true" : "false");
}

internal sealed class TextCodec : Codec<string>
{
    public override JsonObject Schema() => JsonSchema.Of(null, "string", "number", "boolean");

    public override bool TryRead(DataNode node, ReadContext context, out string value) =>
        ScalarParser.TryText(node, out value, out string? error) || context.Fail(node.Location, error);

    public override DataNode Write(string value) =>
        new DataScalar(value) is { IsNull: false, IsEmpty: false } plain
            ? plain
            : new DataScalar(value) { IsQuoted = true };
}

/// <summary>One of a few keywords. Where two stand for one value, the first is written.</summary>
internal sealed class ChoiceCodec<T>(string[] keywords, T[] values) : Codec<T>
{
    public override string Example => keywords[0];

    public override JsonObject Schema() => JsonSchema.OfKeywords(keywords);

    public override bool TryRead(DataNode node, ReadContext context, out T value)
    {
        bool read =
            ScalarParser.TryChoice(node, keywords, out int index, out string? error)
            || context.Fail(node.Location, error);
        value = read ? values[index] : default!;
        return read;
    }

    public override DataNode Write(T value) => new DataScalar(keywords[Array.IndexOf(values, value)]);
}

internal sealed class DataCodec : Codec<DataMap>
{
    public override JsonObject Schema() => JsonSchema.Of("Any keys of your own or a plugin's.", "object");

    public override bool TryRead(DataNode node, ReadContext context, out DataMap value)
    {
        value = node as DataMap ?? DataMap.Empty;
        return node is DataMap || context.Fail(node.Location, "needs keys with values, such as {crop: olives}.");
    }

    public override DataNode Write(DataMap value) => value;
}

/// <summary>Two values in brackets, such as a point of a curve.</summary>
internal sealed class PairCodec<T>(
    Codec<double> first,
    Codec<double> second,
    string example,
    Func<double, double, T> join,
    Func<T, (double, double)> split
) : Codec<T>
{
    public override string Example => example;

    public override JsonObject Schema() =>
        JsonSchema
            .Of($"Two values, such as {example}.", "array")
            .With("items", new JsonArray(first.Schema(), second.Schema()))
            .With("minItems", 2)
            .With("maxItems", 2);

    public override bool TryRead(DataNode node, ReadContext context, out T value)
    {
        value = default!;
        if (node is not DataList { Count: 2 } pair)
        {
            bool commaSplit =
                node is DataList { Count: > 2 } list
                && list.SkipLast(1)
                    .Any(item => item is DataScalar { IsQuoted: false } number && int.TryParse(number.Text, out _));
            return context.Fail(
                node.Location,
                $"needs two values in brackets, such as {example}."
                    + (commaSplit ? " A comma inside a number splits it in two: write decimals with a point." : "")
            );
        }

        if (!(first.TryRead(pair[0], context, out double x) & second.TryRead(pair[1], context, out double y)))
        {
            return false;
        }

        value = join(x, y);
        return true;
    }

    public override DataNode Write(T value)
    {
        (double x, double y) = split(value);
        return new DataList([first.Write(x), second.Write(y)]);
    }
}

/// <param name="item">Reads each item.</param>
/// <param name="loneItem">Whether one item may stand without its brackets.</param>
internal sealed class ListCodec<T>(Codec<T> item, bool loneItem = false) : Codec<ImmutableArray<T>>
{
    public override string? Example => item.Example is { } one ? $"[{one}]" : null;

    public override JsonObject Schema() =>
        JsonSchema.Of(null, "array").With("items", item.Schema()) is var list && loneItem
            ? JsonSchema.Either(list, item.Schema())
            : list;

    public override bool TryRead(DataNode node, ReadContext context, out ImmutableArray<T> value)
    {
        value = [];
        if (node is not DataList && !loneItem)
        {
            return context.Fail(
                node.Location,
                $"needs a list in brackets{(Example is null ? "" : $", such as {Example}")}."
            );
        }

        IReadOnlyList<DataNode> nodes = node as DataList ?? (IReadOnlyList<DataNode>)[node];
        var items = new T[nodes.Count];
        bool read = true;
        for (int index = 0; index < items.Length && !context.IsFull; index++)
        {
            read &= context.TryRead(
                (index + 1).ToString(CultureInfo.InvariantCulture),
                nodes[index],
                item,
                out items[index]
            );
        }

        value = [.. items];
        return read && !context.IsFull;
    }

    public override DataNode Write(ImmutableArray<T> value) => new DataList(value.Select(item.Write));
}

/// <summary>A manifold: the name of one pipe type, or a list of sections.</summary>
internal sealed class ManifoldCodec(Codec<ManifoldSection> section) : Codec<ImmutableArray<ManifoldSection>>
{
    private readonly ListCodec<ManifoldSection> sections = new(section, loneItem: true);

    public override JsonObject Schema() => JsonSchema.Either(Codecs.Text.Schema(), sections.Schema());

    public override bool TryRead(DataNode node, ReadContext context, out ImmutableArray<ManifoldSection> value)
    {
        if (node is not DataScalar)
        {
            return sections.TryRead(node, context, out value);
        }

        bool read = Codecs.Text.TryRead(node, context, out string type);
        value = [new ManifoldSection { Type = type }];
        return read;
    }

    public override DataNode Write(ImmutableArray<ManifoldSection> value) =>
        value is [{ Rows: null } only] ? Codecs.Text.Write(only.Type) : sections.Write(value);
}
