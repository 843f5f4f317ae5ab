using System.Collections.Immutable;
using System.Text.Json;

namespace NetSim.Reports;

/// <summary>What a GeoJSON feature says about the thing that it shows.</summary>
/// <param name="Kind">What the thing is, such as "pipe" or "row".</param>
/// <param name="Id">The id of the element that the thing is, or that it is a part of.</param>
/// <param name="Values">Its values. Of two values with the same key, the first is written.</param>
internal readonly record struct FeatureProperties(string Kind, string? Id, IEnumerable<TableCell> Values);

/// <summary>Streams points, lines and polygons as one GeoJSON feature collection.</summary>
internal sealed class FeatureWriter(Utf8JsonWriter json, CancellationToken cancellation)
{
    /// <summary>Features are gathered, and go to the stream once they pass this many bytes.</summary>
    private const int FlushSize = 32 * 1024;

    private const string EpsgPrefix = "EPSG:";

    /// <param name="name">The name that a GIS gives to the layer.</param>
    /// <param name="crs">The coordinate reference system, such as "EPSG:32636", if it is known.</param>
    public void StartCollection(string name, string? crs)
    {
        json.WriteStartObject();
        json.WriteString("type", "FeatureCollection");
        json.WriteString("name", name);
        if (crs is not null)
        {
            WriteCrs(crs);
        }

        json.WriteStartArray("features");
    }

    public void EndCollection()
    {
        json.WriteEndArray();
        json.WriteEndObject();
    }

    public void WritePoint(FeatureProperties properties, PlanPoint point)
    {
        StartFeature(properties, "Point");
        WritePosition(point);
        EndFeature();
    }

    /// <summary>A line with no length, such as that of a valve, is written as a point.</summary>
    public void WriteLine(FeatureProperties properties, PlanPoint[] points)
    {
        if (Array.TrueForAll(points, point => point == points[0]))
        {
            WritePoint(properties, points[0]);
            return;
        }

        StartFeature(properties, "LineString");
        WritePositions(points);
        EndFeature();
    }

    public void WritePolygon(
        FeatureProperties properties,
        ImmutableArray<PlanPoint> boundary,
        IEnumerable<ImmutableArray<PlanPoint>> holes
    )
    {
        // GeoJSON asks for a boundary that runs anticlockwise, and for holes that run clockwise.
        StartFeature(properties, "Polygon");
        json.WriteStartArray();
        WritePositions(ClosedRing(boundary, clockwise: false));
        foreach (ImmutableArray<PlanPoint> hole in holes)
        {
            WritePositions(ClosedRing(hole, clockwise: true));
        }

        json.WriteEndArray();
        EndFeature();
    }

    /// <summary>The corners in the direction that is asked for, with the first corner repeated at the end.</summary>
    private static List<PlanPoint> ClosedRing(ImmutableArray<PlanPoint> corners, bool clockwise)
    {
        var ring = new List<PlanPoint>(corners);
        if (ring[0] != ring[^1])
        {
            ring.Add(ring[0]);
        }

        if (RunsClockwise(ring) != clockwise)
        {
            ring.Reverse();
        }

        return ring;
    }

    /// <summary>
    /// The shoelace formula gives a negative area for a clockwise ring. The corners are measured from the first one,
    /// because the products of large map coordinates would drown the area of a small field in rounding.
    /// </summary>
    private static bool RunsClockwise(List<PlanPoint> ring)
    {
        PlanPoint origin = ring[0];
        double twiceArea = 0;
        for (int index = 1; index < ring.Count; index++)
        {
            PlanPoint from = ring[index - 1];
            PlanPoint to = ring[index];
            twiceArea += ((from.X - origin.X) * (to.Y - origin.Y)) - ((to.X - origin.X) * (from.Y - origin.Y));
        }

        return twiceArea < 0;
    }

    private void WriteCrs(string crs)
    {
        bool isEpsgCode = crs.StartsWith(EpsgPrefix, StringComparison.OrdinalIgnoreCase);
        string name = isEpsgCode ? $"urn:ogc:def:crs:EPSG::{crs[EpsgPrefix.Length..]}" : crs;
        json.WriteStartObject("crs");
        json.WriteString("type", "name");
        json.WriteStartObject("properties");
        json.WriteString("name", name);
        json.WriteEndObject();
        json.WriteEndObject();
    }

    /// <summary>Writes a feature up to the place where its coordinates go.</summary>
    private void StartFeature(FeatureProperties properties, string geometryType)
    {
        cancellation.ThrowIfCancellationRequested();
        json.WriteStartObject();
        json.WriteString("type", "Feature");
        WriteProperties(properties);
        json.WriteStartObject("geometry");
        json.WriteString("type", geometryType);
        json.WritePropertyName("coordinates");
    }

    /// <summary>Closes the geometry, and then the feature.</summary>
    private void EndFeature()
    {
        json.WriteEndObject();
        json.WriteEndObject();
        if (json.BytesPending > FlushSize)
        {
            json.Flush();
        }
    }

    private void WriteProperties(FeatureProperties properties)
    {
        json.WriteStartObject("properties");
        json.WriteString("kind", properties.Kind);
        json.WriteString("id", properties.Id);
        var writtenKeys = new HashSet<string>();
        foreach (TableCell cell in properties.Values)
        {
            // GeoJSON is for programs, so it is metric whatever the user's units, like the JSON report.
            string key = cell.Column.Key(UnitSystem.Metric);
            if (cell.Column.Name is "id" or "kind" || writtenKeys.Contains(key))
            {
                continue;
            }

            writtenKeys.Add(key);
            json.WritePropertyName(key);
            JsonReport.WriteCell(json, cell.Column, cell.Row);
        }

        json.WriteEndObject();
    }

    private void WritePositions(IEnumerable<PlanPoint> points)
    {
        json.WriteStartArray();
        foreach (PlanPoint point in points)
        {
            WritePosition(point);
        }

        json.WriteEndArray();
    }

    private void WritePosition(PlanPoint point)
    {
        PlanPoint rounded = Projection.Rounded(point);
        json.WriteStartArray();
        json.WriteNumberValue(rounded.X);
        json.WriteNumberValue(rounded.Y);
        json.WriteEndArray();
    }
}
