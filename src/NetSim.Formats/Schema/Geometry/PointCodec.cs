namespace NetSim.Formats;

/// <summary>The position of a node: <c>[x, y]</c>, or a point in a GIS file.</summary>
internal sealed class PointCodec() : GeometryCodec<PlanPoint>(GisKind.Point)
{
    public override string? Example => Codecs.CoordinatePair.Example;

    public override DataNode Write(PlanPoint value) => Codecs.CoordinatePair.Write(value);

    protected override bool TryReadTyped(DataNode node, ReadContext context, out PlanPoint value) =>
        Codecs.CoordinatePair.TryRead(node, context, out value);

    protected override PlanPoint FromGisRings(PlanPoint[][] rings) => rings[0][0];
}
