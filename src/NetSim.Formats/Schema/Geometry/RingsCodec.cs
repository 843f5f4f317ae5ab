using System.Collections.Immutable;

namespace NetSim.Formats;

/// <summary>
/// The boundary of a field, or the field's holes, as rings of corners. In a boundary, the first ring is the outline and
/// any others are holes, as in GeoJSON. A single ring needs no list around it.
/// </summary>
/// <param name="areHoles">True for the <c>holes</c> key, under which every ring is a hole.</param>
internal sealed class RingsCodec(bool areHoles) : GeometryCodec<PlanPoint[][]>(GisKind.Polygon)
{
    private readonly LineCodec ringCodec = new(GisKind.Polygon);

    /// <summary>A boundary is written as its outline alone. Its holes are written under <c>holes</c>.</summary>
    public override DataNode Write(PlanPoint[][] value) =>
        areHoles ? new DataList(value.Select(WriteRing)) : WriteRing(value[0]);

    protected override bool TryReadTyped(DataNode node, ReadContext context, out PlanPoint[][] value)
    {
        DataList rings = AsListOfRings(node);
        value = new PlanPoint[rings.Count][];
        for (int index = 0; index < rings.Count; index++)
        {
            if (rings[index] is DataScalar scalar && !NamesFile(scalar))
            {
                return context.Fail(
                    node.Location,
                    "needs corners in brackets, as in [[0, 0], [120, 0], [100, 80]], "
                        + "or the name of a GeoJSON or KML file."
                );
            }

            if (!ringCodec.TryRead(rings[index], context, out ImmutableArray<PlanPoint> corners))
            {
                return false;
            }

            value[index] = [.. corners];
        }

        return true;
    }

    /// <summary>Under <c>holes</c>, only the outline of a GIS polygon is used. Its own holes are ignored.</summary>
    protected override PlanPoint[][] FromGisRings(PlanPoint[][] rings) => areHoles ? rings[..1] : rings;

    /// <summary>
    /// Puts a list around a single ring. The first item of a single ring is a corner, such as [0, 0], whereas the first
    /// item of a list of rings is a list of corners or names a file.
    /// </summary>
    private static DataList AsListOfRings(DataNode node)
    {
        if (node is not DataList list)
        {
            return new DataList([node]);
        }

        bool startsWithCorner = list.Count > 0 && list[0] is DataList { Count: > 0 } first && first[0] is not DataList;
        return startsWithCorner ? new DataList([node]) : list;
    }

    private DataNode WriteRing(PlanPoint[] corners) => ringCodec.Write(ImmutableArray.Create(corners));
}
