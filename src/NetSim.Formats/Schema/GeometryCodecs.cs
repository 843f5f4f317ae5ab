using System.Collections.Immutable;
using System.Text.Json.Nodes;

namespace NetSim.Formats;

/// <summary>A coordinate on the plan. A bare number is in the network's coordinates.</summary>
internal sealed class CoordinateCodec : Codec<double>
{
    public override JsonObject Schema() => JsonSchema.Of(null, "number", "string");

    public override bool TryRead(DataNode node, ReadContext context, out double value)
    {
        if (ScalarParser.TryQuantity(node, Dimension.Number, out value, out _))
        {
            return true;
        }

        bool read =
            ScalarParser.TryQuantity(node, Dimension.Length, out value, out string? error)
            || context.Fail(node.Location, error);
        value /= context.Coordinates == Coordinates.Feet ? UnitTable.Foot : 1;
        return read
            && (
                context.Coordinates != Coordinates.Degrees
                || context.Fail(
                    node.Location,
                    $"'{node}' is a length, and 'coordinates' says degrees. Write a bare longitude or latitude."
                )
            );
    }

    public override DataNode Write(double value) => new DataScalar(value, UnitChoice.Plain);
}

/// <summary>A shape typed in place, or taken from a GIS file as <c>fields.kml</c> or <c>{file: fields.kml, name: North}</c>. It is always written in place.</summary>
internal abstract class DrawnCodec<T>(GisKind kind) : Codec<T>
{
    private Shape<Reference>? reference;

    private Shape<Reference> References =>
        reference ??= new Shape<Reference>(new("", null))
            .Required("file", Codecs.Text, x => x.File, (x, v) => x with { File = v })
            .Optional("name", Codecs.Text, x => x.Name, (x, v) => x with { Name = v });

    public override JsonObject Schema() =>
        JsonSchema.Either(
            JsonSchema.Of("Typed in place, as [x, y] for each point.", "array"),
            JsonSchema.Of("A GeoJSON, KML or KMZ file.", "string"),
            References.Schema()
        );

    public override bool TryRead(DataNode node, ReadContext context, out T value)
    {
        (value, Reference named, int unread) = (default!, new(node.ToString() ?? "", null), context.Unread.Count);
        if (node is DataList || (node is DataScalar scalar && !NamesFile(scalar)))
        {
            return TryReadTyped(node, context, out value);
        }

        if (
            (node is DataMap && (!References.TryRead(node, context, out named) || context.Unread.Count > unread))
            || !context.Attempt(
                node.Location,
                () =>
                    context
                        .Gis(InputFile.Beside(node.Location, named.File), node.Location)
                        .Find(kind, named.Name, context.Element),
                out GisShape shape
            )
        )
        {
            return false;
        }

        value = Of(shape.Rings);
        return true;
    }

    protected static bool NamesFile(DataScalar scalar) =>
        Path.GetExtension(scalar.Text) is [_, var letter, ..] && char.IsLetter(letter);

    protected abstract bool TryReadTyped(DataNode node, ReadContext context, out T value);

    protected abstract T Of(PlanPoint[][] rings);

    private sealed record Reference(string File, string? Name);
}

internal sealed class PointCodec() : DrawnCodec<PlanPoint>(GisKind.Point)
{
    public override string? Example => Codecs.Pair.Example;

    public override DataNode Write(PlanPoint value) => Codecs.Pair.Write(value);

    protected override bool TryReadTyped(DataNode node, ReadContext context, out PlanPoint value) =>
        Codecs.Pair.TryRead(node, context, out value);

    protected override PlanPoint Of(PlanPoint[][] rings) => rings[0][0];
}

internal sealed class LineCodec(GisKind kind) : DrawnCodec<ImmutableArray<PlanPoint>>(kind)
{
    private ListCodec<PlanPoint>? points;

    private ListCodec<PlanPoint> Points => points ??= new(Codecs.Pair);

    public override DataNode Write(ImmutableArray<PlanPoint> value) => Points.Write(value);

    protected override bool TryReadTyped(DataNode node, ReadContext context, out ImmutableArray<PlanPoint> value) =>
        Points.TryRead(node, context, out value);

    protected override ImmutableArray<PlanPoint> Of(PlanPoint[][] rings) => ImmutableArray.Create(rings[0]);
}

/// <summary>Rings of corners. As a boundary, the first is the outline and the others are holes, as in GeoJSON. One ring needs no list around it.</summary>
internal sealed class RingsCodec(bool areHoles) : DrawnCodec<PlanPoint[][]>(GisKind.Polygon)
{
    private readonly LineCodec ring = new(GisKind.Polygon);

    public override DataNode Write(PlanPoint[][] value) =>
        areHoles ? new DataList(value.Select(hole => ring.Write([.. hole]))) : ring.Write([.. value[0]]);

    protected override bool TryReadTyped(DataNode node, ReadContext context, out PlanPoint[][] value)
    {
        DataList nodes = node is DataList list and not [DataList and [not DataList, ..], ..]
            ? list
            : new DataList([node]);
        value = new PlanPoint[nodes.Count][];
        for (int index = 0; index < value.Length; index++)
        {
            if (nodes[index] is DataScalar scalar && !NamesFile(scalar))
            {
                return context.Fail(
                    node.Location,
                    "needs corners in brackets, as in [[0, 0], [120, 0], [100, 80]], or the name of a GeoJSON or KML file."
                );
            }

            if (!ring.TryRead(nodes[index], context, out ImmutableArray<PlanPoint> corners))
            {
                return false;
            }

            value[index] = [.. corners];
        }

        return true;
    }

    protected override PlanPoint[][] Of(PlanPoint[][] rings) => areHoles ? rings[..1] : rings;
}
