using System.Collections.Immutable;

namespace NetSim.Formats;

/// <summary>A sequence of points, such as the route of a pipe or the corners of a field.</summary>
/// <param name="kind">Whether a GIS file gives the points as a line or as the outline of a polygon.</param>
internal sealed class LineCodec(GisKind kind) : GeometryCodec<ImmutableArray<PlanPoint>>(kind)
{
    private ListCodec<PlanPoint>? pointList;

    /// <summary>The codec is built on first use, so that a network without lines starts up sooner.</summary>
    private ListCodec<PlanPoint> PointList => pointList ??= new ListCodec<PlanPoint>(Codecs.CoordinatePair);

    public override DataNode Write(ImmutableArray<PlanPoint> value) => PointList.Write(value);

    protected override bool TryReadTyped(DataNode node, ReadContext context, out ImmutableArray<PlanPoint> value) =>
        PointList.TryRead(node, context, out value);

    protected override ImmutableArray<PlanPoint> FromGisRings(PlanPoint[][] rings) => ImmutableArray.Create(rings[0]);
}
