using System.Text.Json;

namespace NetSim.Reports;

/// <summary>Everything that has a place, as GeoJSON features in the network's own coordinates, with the result's values as properties.</summary>
internal sealed class GeoJsonReport(SolverRun run, Utf8JsonWriter json, CancellationToken cancellation)
{
    private readonly Network network = run.Result.Network ?? run.Network;
    private readonly ElementValues values = new(run.Result, _ => true);

    /// <summary>The coordinates of an imported model may be a sketch, but its user is the one to know.</summary>
    public static bool HasPlaces(SolverRun run) =>
        (run.Result.Network ?? run.Network) is var network
        && (
            network.Site.IsToScale || (network.Nodes.Count > 1 && network.Nodes.All(node => node.Position is not null))
        );

    public static void Write(SolverRun run, Stream output, CancellationToken cancellation)
    {
        using (var json = new Utf8JsonWriter(output))
        {
            new GeoJsonReport(run, json, cancellation).Write();
        }

        output.WriteByte((byte)'\n');
    }

    /// <summary>Closed, and turning to the left for an outline and to the right for a hole, as GeoJSON asks.</summary>
    private static PlanPoint[] Ring(IReadOnlyList<PlanPoint> corners, bool isHole)
    {
        PlanPoint[] ring = corners[0] == corners[^1] ? [.. corners] : [.. corners, corners[0]];
        double turn = ring.Zip(ring.Skip(1), (from, to) =>
                ((from.X - ring[0].X) * (to.Y - ring[0].Y)) - ((to.X - ring[0].X) * (from.Y - ring[0].Y))
            )
            .Sum();
        return turn < 0 == isHole ? ring : [.. ring.Reverse()];
    }

    private void Write()
    {
        json.WriteStartObject();
        json.WriteString("type", "FeatureCollection");
        json.WriteString("name", network.Settings.Name ?? "network");
        if (network.Settings.Crs is { } crs)
        {
            json.WriteStartObject("crs");
            json.WriteString("type", "name");
            json.WriteStartObject("properties");
            json.WriteString(
                "name",
                crs.StartsWith("EPSG:", StringComparison.OrdinalIgnoreCase) ? $"urn:ogc:def:crs:EPSG::{crs[5..]}" : crs
            );
            json.WriteEndObject();
            json.WriteEndObject();
        }

        json.WriteStartArray("features");
        WriteIrrigators();
        foreach ((int index, Link link) in network.Links.Index())
        {
            WriteLine(
                link is Pipe ? "pipe"
                    : link is Pump ? "pump"
                    : "valve",
                link.Id,
                network.Site.RouteOf(index)?.Points,
                values.Of(link)
            );
        }

        foreach ((int index, Node node) in network.Nodes.Index())
        {
            WriteLine(
                node is Junction ? "junction"
                    : node is Tank ? "tank"
                    : "reservoir",
                node.Id,
                network.Site.PlaceOf(index) is { } place ? [place] : null,
                values.Of(node)
            );
        }

        WriteOutlets();
        json.WriteEndArray();
        json.WriteEndObject();
    }

    private void WriteIrrigators()
    {
        Table? rows =
            run.Result.FindTable("rows") is { } table
            && table.Columns.Count(column => column.Name is "id" or "row" or "side") == 3
                ? table
                : null;
        ILookup<(string?, double, double), int> listed = Enumerable
            .Range(0, rows?.RowCount ?? 0)
            .ToLookup(row => (rows!["id"].TextAt(row), rows["row"].NumberAt(row), rows["side"].NumberAt(row)));
        foreach (Irrigator irrigator in network.Irrigators)
        {
            if (irrigator is not Block { Field: { } field } block)
            {
                PlanPoint[]? place = irrigator is Lateral lateral ? network.Site.RouteOf(lateral)?.Points : null;
                WriteLine(
                    irrigator is Lateral ? "lateral" : "block",
                    irrigator.Id,
                    place
                        ?? (
                            network.Site.PlaceOf(network.Nodes.IndexOf(irrigator.InletNode)) is { } inlet
                                ? [inlet]
                                : null
                        ),
                    values.Of(irrigator)
                );
                continue;
            }

            BlockPlan plan = network.Site.PlanOf(block);
            WriteFeature(
                "block",
                block.Id,
                "Polygon",
                () =>
                    WriteList(
                        [Ring(field.Boundary, isHole: false), .. field.Holes.Select(hole => Ring(hole, isHole: true))],
                        WritePoints
                    ),
                values.Of(block)
            );
            foreach ((string part, PlanPoint[] line) in plan.Mains(block.Layout))
            {
                WriteLine(part, block.Id, line, []);
            }

            foreach (PlannedRow row in plan.Rows)
            {
                Column[] own =
                [
                    Column.Number("row", Measure.Count, _ => row.TakeOff + 1),
                    Column.Number("side", Measure.Count, _ => row.Side),
                    Column.Number("outlets", Measure.Count, _ => row.Outlets),
                    Column.Number("length", Measure.Length, _ => row.Route!.Length),
                ];
                WriteLine(
                    "row",
                    block.Id,
                    row.Route!.Points,
                    [
                        .. own.Select(column => (column, 0)),
                        .. listed[(block.Id, row.TakeOff + 1, row.Side)]
                            .SelectMany(at => rows!.Columns.Select(column => (column, at))),
                    ]
                );
            }
        }
    }

    private void WriteOutlets()
    {
        if (
            run.Result.FindTable("outlets") is { } table
            && table.Columns.Count(column => column.Name is "id" or "x" or "y") == 3
        )
        {
            (Column ids, Column x, Column y, Column[] others) = (
                table["id"],
                table["x"],
                table["y"],
                [.. table.Columns.Where(column => column.Name is not ("x" or "y"))]
            );
            for (int row = 0; row < table.RowCount; row++)
            {
                WriteLine(
                    "outlet",
                    ids.TextAt(row),
                    double.IsFinite(x.NumberAt(row) + y.NumberAt(row)) ? [new(x.NumberAt(row), y.NumberAt(row))] : null,
                    others.Select(column => (column, row))
                );
            }
        }
    }

    /// <summary>A line with no length, such as a valve's, is a point. One with no place is left out.</summary>
    private void WriteLine(string kind, string? id, PlanPoint[]? points, IEnumerable<(Column, int)> cells)
    {
        if (points is not null && Array.TrueForAll(points, point => point == points[0]) is var isPoint)
        {
            WriteFeature(
                kind,
                id,
                isPoint ? "Point" : "LineString",
                isPoint ? () => WritePoint(points[0]) : () => WritePoints(points),
                cells
            );
        }
    }

    private void WriteFeature(
        string kind,
        string? id,
        string geometry,
        Action writeCoordinates,
        IEnumerable<(Column Column, int Row)> cells
    )
    {
        cancellation.ThrowIfCancellationRequested();
        json.WriteStartObject();
        json.WriteString("type", "Feature");
        json.WriteStartObject("properties");
        json.WriteString("kind", kind);
        json.WriteString("id", id);
        foreach (
            (Column column, int row) in cells
                .Where(cell => cell.Column.Name is not ("id" or "kind"))
                .DistinctBy(cell => cell.Column.Key(UnitSystem.Metric))
        )
        {
            json.WritePropertyName(column.Key(UnitSystem.Metric));
            JsonReport.WriteCell(json, column, row);
        }

        json.WriteEndObject();
        json.WriteStartObject("geometry");
        json.WriteString("type", geometry);
        json.WritePropertyName("coordinates");
        writeCoordinates();
        json.WriteEndObject();
        json.WriteEndObject();
        if (json.BytesPending > 1 << 15)
        {
            json.Flush();
        }
    }

    private void WriteList<T>(T[] items, Action<T> write)
    {
        json.WriteStartArray();
        Array.ForEach(items, write);
        json.WriteEndArray();
    }

    private void WritePoints(PlanPoint[] points) => WriteList(points, WritePoint);

    private void WritePoint(PlanPoint point)
    {
        (double x, double y) = Projection.Rounded(point);
        WriteList<double>([x, y], json.WriteNumberValue);
    }
}
