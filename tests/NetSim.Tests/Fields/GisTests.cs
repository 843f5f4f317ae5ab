using System.Globalization;
using System.IO.Compression;
using System.Text.Json;
using NetSim.Formats;

namespace NetSim.Tests;

public sealed class GisTests : IDisposable
{
    private static readonly PlanPoint[] Manifold = [new(1, 0), new(-4, 47), new(6, 97)];

    private readonly Scratch scratch = new();

    public GisTests()
    {
        scratch.Write("ground.asc", Land.Grid(Land.Rolling));
        scratch.Write("degrees.csv", Land.Survey(Land.Rolling, Land.InDegrees));
    }

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("farm.geojson")]
    [InlineData("farm.kml")]
    [InlineData("farm.kmz")]
    public void A_field_from_a_GIS_is_the_field_typed_in_place(string file)
    {
        static PlanPoint[] Closed(PlanPoint[] ring) => [.. ring.Append(ring[0]).Select(Land.InDegrees)];
        static string Kml(IEnumerable<PlanPoint> points) =>
            $"<coordinates>\n\t{string.Join(' ', points.Select(at => string.Create(CultureInfo.InvariantCulture, $"{at.X:R},{at.Y:R},0")))}\n</coordinates>";
        var line = Manifold.Reverse().Select(Land.InDegrees).ToArray();
        scratch.Write(
            "farm.geojson",
            $$$"""
            {"type": "FeatureCollection", "crs": {"type": "name", "properties": {"name": "urn:ogc:def:crs:OGC:1.3:CRS84"}}, "features": [
            {"type": "Feature", "properties": {"fid": 1, "Name": "Viña"}, "geometry": {"type": "MultiPolygon", "coordinates": [[{{{Land.Typed(
                Closed(Land.Outline)
            )}}}, {{{Land.Typed(Closed(Land.Pond))}}}]]}},
            {"type": "Feature", "properties": {"Name": "yard"}, "geometry": {"type": "Polygon", "coordinates": [{{{Land.Typed(
                Closed(Land.Pond)
            )}}}]}},
            {"type": "Feature", "properties": null, "geometry": null},
            {"type": "Feature", "properties": null, "geometry": {"type": "LineString", "coordinates": {{{Land.Typed(
                line
            )}}}}}]}
            """
        );
        scratch.Write(
            "farm.kml",
            $"""
            <?xml version="1.0" encoding="UTF-8"?><kml xmlns="http://www.opengis.net/kml/2.2"><Document><name>farm</name><Folder>
            <Placemark><name>Viña</name><Polygon><outerBoundaryIs><LinearRing>{Kml(
                Closed(Land.Outline)
            )}</LinearRing></outerBoundaryIs><innerBoundaryIs><LinearRing>{Kml(
                Closed(Land.Pond)
            )}</LinearRing></innerBoundaryIs></Polygon></Placemark>
            <Placemark><name>yard</name><Polygon><outerBoundaryIs><LinearRing>{Kml(
                Closed(Land.Pond)
            )}</LinearRing></outerBoundaryIs></Polygon></Placemark>
            <Placemark><LineString><tessellate>1</tessellate>{Kml(
                line
            )}</LineString></Placemark></Folder></Document></kml>
            """
        );
        using (var archive = ZipFile.Open(scratch["farm.kmz"], ZipArchiveMode.Create))
        {
            archive.CreateEntryFromFile(scratch["farm.kml"], "doc.kml");
        }

        var typed = NetworkFile.Load(scratch.Write("typed.yaml", Land.Orchard("degrees.csv", move: Land.InDegrees)));
        var drawn = NetworkFile.Load(
            scratch.Write(
                "more/drawn.yaml",
                $"netsim: 1\nbase: ../typed.yaml\nblocks: {{B: {{boundary: {{file: ../{file}, name: viña}}, holes: ~, manifold_line: ..\\{file}}}}}"
            )
        );

        Land.Same(Run.Steady(typed).AllOutlets(typed), Run.Steady(drawn).AllOutlets(drawn), 1e-9);
    }

    [Theory]
    [InlineData("ground.asc", ".nsim")]
    [InlineData("ground.asc", ".yaml")]
    [InlineData("degrees.csv", ".nsim")]
    [InlineData("degrees.csv", ".yaml")]
    public void A_converted_network_stands_alone(string terrain, string extension)
    {
        var network = NetworkFile.Load(
            scratch.Write("n.yaml", Land.Orchard(terrain, "C2PD", terrain == "ground.asc" ? null : Land.InDegrees))
        );
        using var elsewhere = new Scratch();
        NetworkFile.Save(network, elsewhere["n" + extension]);
        File.Delete(scratch[terrain]);
        var copy = NetworkFile.Load(elsewhere["n" + extension]);

        Assert.NotEmpty(Run.Steady(network).AllOutlets(network));
        Assert.Equal(Run.Steady(network).AllOutlets(network), Run.Steady(copy).AllOutlets(copy));
    }

    [Fact]
    public void Results_go_out_as_GeoJSON_in_the_coordinates_that_came_in()
    {
        var outcome = Run.Netsim(
            "solve",
            scratch.Write("n.yaml", Land.Orchard("degrees.csv", "C2OD", Land.InDegrees)),
            "--option",
            "outlets=B",
            "--option",
            "rows=B",
            "--out",
            scratch["out"],
            "--json"
        );
        var features = JsonDocument
            .Parse(File.ReadAllText(scratch["out/result.geojson"]))
            .RootElement.GetProperty("features")
            .EnumerateArray()
            .ToLookup(feature => feature.GetProperty("properties").Text("kind"));
        static JsonElement Coordinates(JsonElement feature) =>
            feature.GetProperty("geometry").GetProperty("coordinates");
        var (origin, unit) = (Land.InDegrees(default), Land.InDegrees(new(1, 1)));
        PlanPoint InMetres(JsonElement pair) =>
            new(
                (pair[0].GetDouble() - origin.X) / (unit.X - origin.X),
                (pair[1].GetDouble() - origin.Y) / (unit.Y - origin.Y)
            );

        Assert.Equal(
            outcome.Row("blocks", "B").Number("eu_percent"),
            features["block"].Single().GetProperty("properties").Number("eu_percent")
        );
        Assert.Equal(
            [8, 5],
            Coordinates(features["block"].Single()).EnumerateArray().Select(ring => ring.GetArrayLength())
        );
        Assert.Equal(
            outcome.Table("rows").Select(row => row.Number("flow_lps")),
            features["row"].Select(row => row.GetProperty("properties").Number("flow_lps"))
        );
        Assert.Equal(
            (1, 2, 2, 1),
            (
                features["manifold"].Count(),
                features["far manifold"].Count(),
                features["feeder"].Count(),
                features["pipe"].Count()
            )
        );
        Assert.Equal(1, InMetres(Coordinates(features["junction"].Single())).X, 1e-3);
        Assert.Equal(outcome.Row("blocks", "B").Number("outlets"), features["outlet"].Count());
        Assert.NotEmpty(features["outlet"]);
        Assert.All(features["outlet"].Select(outlet => InMetres(Coordinates(outlet))), at =>
            Assert.True(Land.Depth(Land.Outline, at) > 1.97 && Land.Depth(Land.Pond, at) < -1.97)
        );
    }

    [Theory]
    [InlineData(
        "blocks.B.boundary=[[-40, 0], [50, 90], [50, 0], [-40, 90]]",
        "blocks.B.boundary: the boundary crosses itself at [5, 45]"
    )]
    [InlineData("blocks.B.boundary=[[0, 0], [50, 90]]", "three or more corners")]
    [InlineData(
        "blocks.B.boundary=[[-40, 0], [250, 0], [250, 90], [-40, 90]]",
        "outside the terrain, whose cell centres reach from [-100, -100] to [200, 200]"
    )]
    [InlineData("terrain=gap.asc", "over a gap in the terrain")]
    [InlineData("terrain=gap.csv", "over a gap in the terrain")]
    [InlineData("terrain=short.asc", "short.asc:37: the grid has 960 levels")]
    [InlineData("terrain=twice.csv", "twice.csv:963: z: an earlier point has the level")]
    [InlineData("terrain={points: [[0, 0, 1], [5, 5, 1], [9, 9, 2]]}", "not in one line")]
    [InlineData(
        "terrain=degrees.csv",
        "terrain: is in degrees of longitude and latitude, and other coordinates are in metres"
    )]
    [InlineData(
        "blocks.B.boundary=[[-4.3, 37.6], [-4.299, 37.6], [-4.299, 37.601]]",
        "terrain: is in metres, and other coordinates are in degrees"
    )]
    [InlineData("blocks.B.manifold_line=[[-4.3, 37.6], [-4.3, 37.601]]", "manifold_line: is in degrees")]
    [InlineData(
        "blocks.B.manifold_line=[[-80, 0], [-80, 90]]",
        "manifold_line: misses the field: it comes no nearer than 29 m"
    )]
    [InlineData("blocks.B.manifold_line=[[1, 0], [31, 5.29]]", "manifold_line: misses the field: no row")]
    [InlineData("blocks.B.manifold_line=~", "manifold_line: is missing")]
    [InlineData("junctions.A.xy=[-6, 47]", "beside its middle")]
    [InlineData("junctions.A.xy=[1, -300]", "junctions.A.xy: [1, -300] lies outside the terrain")]
    [InlineData("reservoirs.R.xy=~", "pipes.M.length: is missing. Add it, as in 'length: 20 m', or give R an 'xy'")]
    [InlineData("blocks.B.holes=[[300, 0], [310, 0], [310, 9]]", "hole 1 lies outside")]
    [InlineData("blocks.B.headland=90 m", "leaves nothing")]
    [InlineData("blocks.B.row_direction=80", "has no unit")]
    [InlineData("blocks.B.rows=20", "rows: does not go with 'boundary'")]
    [InlineData("blocks.B.lateral.slope=1 %", "slope: does not go with a boundary on 'terrain'")]
    [InlineData("blocks.B.lateral.spacing=0.01 mm", "past the limits")]
    [InlineData("blocks.B.boundary=mercator.geojson", "Mercator")]
    [InlineData("terrain={points: [[0, 0, 1], [5, 0, 1], [0, 9, 2], [5, 0, 7]]}", "point 4: an earlier point")]
    [InlineData("terrain={points: [[0, 0, 1], [5, 0, -9999], [0, 9, 2]]}", "no place on land")]
    [InlineData("blocks.B.both_sides=false", "both_sides: does not go with")]
    [InlineData("crs=ESRI:102100", "Mercator")]
    [InlineData("crs=EPSG:6420", "may be in metres or in feet")]
    [InlineData("crs=EPSG:4326", "is in degrees, and the network's coordinates are in metres")]
    [InlineData("terrain=two.csv", "under 'Z' is 0, and 'elevation' could be the level")]
    [InlineData("blocks.B.boundary=broken.geojson", "broken.geojson:2: this is not valid JSON")]
    public void A_field_that_cannot_be_laid_is_refused_with_the_reason(string change, string message)
    {
        scratch.Write("gap.asc", Land.Grid((x, y) => (x, y) == (-20, 60) ? -9999 : 100));
        scratch.Write("gap.csv", Land.Survey((x, y) => double.Hypot(x + 20, y - 60) < 35 ? double.NaN : 100));
        scratch.Write("short.asc", Land.Grid((_, _) => 100)[..^4]);
        scratch.Write("twice.csv", Land.Survey((_, _) => 100) + "\n0,0,103");
        scratch.Write(
            "mercator.geojson",
            """{"type": "FeatureCollection", "crs": {"properties": {"name": "urn:ogc:def:crs:EPSG::3857"}}, "features": []}"""
        );
        scratch.Write("two.csv", "X,Y,Z,elevation\n0,0,0,100\n9,0,0,100\n0,9,0,100");
        scratch.Write("broken.geojson", "{\"type\": \"Polygon\",\n\"coordinates\": [[[0, 0] [1, 1]]]}");
        var file = change.Split('=')[1] is var name && File.Exists(scratch[name]) ? scratch[name] : name;

        var outcome = Run.Netsim(
            "solve",
            scratch.Write("n.yaml", Land.Orchard("ground.asc")),
            "--set",
            $"{change.Split('=')[0]}={file}"
        );

        Assert.Equal((2, ""), (outcome.Code, outcome.Out));
        Assert.Contains(message, outcome.Error);
    }

    [Fact]
    public void A_place_in_metres_on_a_farm_in_degrees_is_refused() =>
        Assert.Contains(
            "n.yaml:13: junctions.A.xy: [120, 80] is not on the farm",
            Run.Netsim(
                "check",
                scratch.Write(
                    "n.yaml",
                    Land.Orchard("degrees.csv", move: Land.InDegrees)
                        .Replace(Land.Typed(Land.InDegrees(new(1, -2))), "[120, 80]")
                )
            ).Error
        );

    [Theory]
    [InlineData("0 0 10\n10\t0  12\r\n0 10 14")]
    [InlineData("0,0,10\n10,0,12\n0,10,14")]
    [InlineData("Survey of May\n\nPoint;Northing;Easting;Elev\n1;0;0;10,0\n2;0;10;12,0\n3;10;0;14,0\n")]
    [InlineData("id,x,y,z,note\n1,0,0,10,\"gate, west\"\n2,10,0,12,\n3,0,10,14,\n4,0,10,14.01,again")]
    [InlineData("NCOLS 2\r\nNROWS 2\r\nXLLCENTER 0\r\nYLLCENTER 0\r\nCELLSIZE 10\r\n14,0 1.6e1\r\n10 12\r\n")]
    public void Terrain_reads_as_people_save_it(string text)
    {
        scratch.Write("ground.txt", text);

        Assert.Equal(
            10 + 0.4 + 1.2,
            NetworkFile
                .Load(
                    scratch.Write(
                        "n.yaml",
                        "netsim: 1\nterrain: ground.txt\nreservoirs: {R: {head: 9 m}}\njunctions: {A: {xy: [2, 3]}}"
                    )
                )
                .Nodes.OfType<Junction>()
                .Single()
                .Elevation,
            1e-9
        );
    }
}
