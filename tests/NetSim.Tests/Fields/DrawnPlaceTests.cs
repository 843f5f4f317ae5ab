using System.IO.Compression;
using NetSim.Formats;
using static NetSim.Tests.PlacedFarm;

namespace NetSim.Tests;

/// <summary>Which shape a network takes from a KML, KMZ or GeoJSON file, and in which coordinates.</summary>
public sealed class DrawnPlaceTests : IDisposable
{
    /// <summary>0.21° along the parallel of 31.25° on WGS 84, m.</summary>
    private const double LongMain = 20_003;

    private const string Dam = """
        {"type": "Feature", "properties": {"name": "dam"},
         "geometry": {"type": "Point", "coordinates": [34.5, 31.25]}}
        """;
    private const string Farm = """
        {"type": "Feature", "properties": {"name": "farm"},
         "geometry": {"type": "Point", "coordinates": [34.71, 31.25]}}
        """;

    private readonly Scratch scratch = new();

    public DrawnPlaceTests()
    {
        foreach (string file in Directory.GetFiles(Path.GetDirectoryName(Folders.Fault("files", "ends.kml"))))
        {
            File.Copy(file, scratch[Path.GetFileName(file)]);
        }

        scratch.Write("ends.geojson", $$"""{"type": "FeatureCollection", "features": [{{Dam}}, {{Farm}}]}""");
        scratch.Write("dam.geojson", Dam);
        scratch.Write("farm.geojson", Farm);
    }

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("ends.kml", "ends.kml", "")]
    [InlineData("ends.kml", "[34.71, 31.25]", "")]
    [InlineData("ends.kml", "ends.kml", "crs: EPSG:4326")]
    [InlineData("ends.geojson", "ends.geojson", "")]
    [InlineData("dam.geojson", "farm.geojson", "")]
    [InlineData("[34.5, 31.25]", "[34.71, 31.25]", "crs: EPSG:4326")]
    public void A_long_main_in_degrees_has_its_true_length_and_keeps_it_when_saved(string dam, string farm, string more)
    {
        string file = WriteMain(dam, farm, more);
        NetworkFile.Save(NetworkFile.Load(file), scratch["copy.yaml"]);

        Assert.Equal(LongMain, LengthOfMain(Solve(file)), 1.0);
        Assert.Equal(LongMain, LengthOfMain(Solve("copy.yaml")), 1.0);
    }

    [Fact]
    public void Typed_places_that_may_be_degrees_get_a_warning()
    {
        Assert.Single(Solve(WriteMain("[34.5, 31.25]", "[34.71, 31.25]")).Findings("coordinate-system"));
        Assert.Empty(Solve(WriteMain("[0, 0]", "[1.5, 0]")).Findings("coordinate-system"));
    }

    [Theory]
    [InlineData("ends.kml", "coordinates: metres", "n.yaml:2: coordinates: 'coordinates' says metres")]
    [InlineData("ends.kml", "crs: EPSG:32636", "n.yaml:2: crs: 'crs' says EPSG:32636")]
    [InlineData("ends.kml", "crs: EPSG:4230", "ED50")]
    [InlineData("ends.kml", "terrain: survey.csv", "terrain: spans more than a degree")]
    [InlineData("ends.geojson", "coordinates: feet", "'coordinates' says feet")]
    public void A_file_in_degrees_is_named_with_what_contradicts_it(string file, string more, string message) =>
        AssertRefused(Solve(WriteMain(file, file, more)), message, file);

    [Fact]
    public void Degrees_among_local_metres_are_refused()
    {
        const string Route = "[[34.78, 31.25], [34.781, 31.2505]]";
        scratch.Write("route.geojson", $$"""{"type": "LineString", "coordinates": {{Route}} }""");

        AssertRefused(Solve("mixed-vertices.yaml"), "[0, 0] is not on the farm", "route.kml");
        AssertRefused(Solve("mixed-vertices.yaml", $"pipes.main.vertices={scratch["route.geojson"]}"), "route.geojson");
        AssertRefused(Solve("mixed-vertices.yaml", $"pipes.main.vertices={Route}"), "vertices: is in degrees");
    }

    [Fact]
    public void A_mixed_sketch_from_which_nothing_is_measured_is_solved_with_a_warning()
    {
        var outcome = Solve("mixed-vertices.yaml", "pipes.main.length=200 m");

        Assert.Contains("route.kml", Assert.Single(outcome.Findings("coordinate-system")).Text("message"));
    }

    [Theory]
    [InlineData("layers.kmz")]
    [InlineData("xsi.kml")]
    public void A_field_as_GDAL_and_ArcGIS_save_it_is_the_same_field(string file) =>
        Assert.Equal(
            Solve("field.yaml").Row("blocks", "north").GetRawText(),
            Solve("field.yaml", $"blocks.north.boundary={scratch[file]}").Row("blocks", "north").GetRawText()
        );

    [Fact]
    public void All_the_layers_of_a_KMZ_are_read()
    {
        WriteKmz(
            "ends.kmz",
            ("doc.kml", Kml(Point("dam", 34.5))),
            ("__MACOSX/._doc.kml", "\0\u0005"),
            ("layers/b.kml", Kml(Point("farm", 34.71)))
        );

        Assert.Equal(LongMain, LengthOfMain(Solve(WriteMain("ends.kmz", "ends.kmz"))), 1.0);
    }

    [Fact]
    public void A_folder_tells_apart_placemarks_of_one_name()
    {
        string folders =
            $"<Folder><name>Old</name>{Point("dam", 34.6)}</Folder>"
            + $"<Folder><name>New</name>{Point("dam", 34.5)}</Folder>";
        scratch.Write("dams.kml", Kml(folders));

        AssertRefused(Solve(WriteMain("dams.kml", "ends.kml")), "Old/dam, New/dam");
        Assert.Equal(LongMain, LengthOfMain(Solve(WriteMain("{file: dams.kml, name: New/dam}", "ends.kml"))), 1.0);
    }

    [Theory]
    [InlineData(
        "<gx:Track><when>2020</when><gx:coord>34.5 31.25 9</gx:coord><gx:coord/>"
            + "<gx:coord>34.72 31.25 9</gx:coord></gx:Track>"
    )]
    [InlineData(
        "<MultiGeometry><Point><coordinates>0,0</coordinates></Point>"
            + "<LineString><coordinates>34.5,31.25 34.72,31.25</coordinates></LineString></MultiGeometry>"
    )]
    public void A_route_may_be_a_track_or_part_of_a_MultiGeometry(string geometry)
    {
        scratch.Write("r.kml", Kml($"<Placemark>{geometry}</Placemark>"));

        // The route goes 0.01° past the farm, and comes back.
        Assert.Equal(
            LongMain * 23 / 21,
            LengthOfMain(Solve("long-main.yaml", $"pipes.main.vertices={scratch["r.kml"]}")),
            2.0
        );
    }

    [Theory]
    [InlineData("\n\n<?xml version=\"1.0\"?>\n<kml>\n<a></b></kml>", "bad.kml:5: this is not valid XML")]
    [InlineData(
        "\n\n<kml><Placemark><Point><coordinates>\n\nx,1</coordinates></Point></Placemark></kml>",
        "bad.kml:5: 'x,1'"
    )]
    [InlineData("<kml><NetworkLink><Link><href>other.kml</href></Link></NetworkLink></kml>", "links to 'other.kml'")]
    [InlineData(
        "<kml><Placemark><Point><coordinates>500000,4100000</coordinates></Point></Placemark></kml>",
        "always in degrees"
    )]
    [InlineData(
        "<kml><Placemark><MultiGeometry><Point><coordinates>1,1</coordinates></Point>"
            + "<Point><coordinates>2,1</coordinates></Point></MultiGeometry></Placemark></kml>",
        "in 2 parts"
    )]
    public void A_KML_file_that_cannot_be_used_is_refused_with_its_cause_and_line(string text, string message)
    {
        scratch.Write("bad.kml", text);

        AssertRefused(Solve(WriteMain("bad.kml", "ends.kml")), message);
    }

    [Fact]
    public void A_number_that_is_the_fid_of_one_polygon_and_the_name_of_another_is_ambiguous()
    {
        AssertRefused(Solve("numbered.yaml"), "'fid' of one polygon", "'block' of another", "attribute: block");
        AssertRefused(Solve("numbered.yaml", $"blocks.1.boundary={scratch["numbered.geojson"]}"), "ambiguous");
        Assert.Equal(
            1.0,
            Solve("numbered.yaml", "blocks.1.boundary.attribute=block").Row("blocks", "1").Number("area_ha"),
            1e-6
        );
    }

    /// <summary>Of two points, the first is the right one.</summary>
    [Theory]
    [InlineData(""" "fid": 2, "name": "1" """, """ "fid": 1, "name": "2" """, true)]
    [InlineData(""" "well": 1, "fid": 2 """, """ "well": 2, "fid": 1 """, true)]
    [InlineData(""" "well": 1, "shift": 1 """, """ "well": 2, "shift": 1 """, true)]
    [InlineData(""" "fid": 1, "well": 1 """, """ "fid": 2, "well": 2 """, true)]
    [InlineData(""" "fid": 7, "well": 1 """, """ "fid": 8, "well": 2 """, true)]
    [InlineData(""" "zone": 2, "well": 1 """, """ "zone": 1, "well": 2 """, false)]
    [InlineData(""" "OBJECTID": 2, "well": 1 """, """ "OBJECTID": 1, "well": 2 """, false)]
    public void A_name_is_told_from_other_attributes(string first, string second, bool isClear)
    {
        string right = Dam.Replace("\"name\": \"dam\"", first);
        string wrong = Dam.Replace("\"name\": \"dam\"", second).Replace("34.5", "34.6");
        scratch.Write("wells.geojson", $$"""{"type": "FeatureCollection", "features": [{{wrong}}, {{right}}]}""");

        var outcome = Solve(WriteMain("{file: wells.geojson, name: 1}", "ends.kml"));

        if (isClear)
        {
            Assert.Equal(LongMain, LengthOfMain(outcome), 1.0);
        }
        else
        {
            AssertRefused(outcome, "ambiguous", "'well'");
        }
    }

    [Fact]
    public void A_name_that_is_changed_over_a_base_keeps_the_file_of_the_base()
    {
        WriteMain("{file: ends.kml, name: farm}", "ends.kml");
        scratch.Write("more/right.yaml", "netsim: 1\nbase: ../n.yaml\nreservoirs: {dam: {xy: {name: dam}}}");
        scratch.Write("more/wrong.yaml", "netsim: 1\nbase: ../n.yaml\nreservoirs: {dam: {xy: {name: dum}}}");

        Assert.Equal(LongMain, LengthOfMain(Solve("more/right.yaml")), 1.0);
        AssertRefused(Solve("more/wrong.yaml"), "wrong.yaml:3: reservoirs.dam.xy:", "Did you mean 'dam'?");
    }

    private static string Kml(string content) => $"<kml><Document>{content}</Document></kml>";

    private static string Point(string name, double longitude) =>
        FormattableString.Invariant(
            $"<Placemark><name>{name}</name><Point><coordinates>{longitude},31.25</coordinates></Point></Placemark>"
        );

    private static double LengthOfMain(Outcome outcome)
    {
        Assert.True(outcome.Code == 0, outcome.Error);
        return outcome.Row("links", "main").Number("length_m");
    }

    private Outcome Solve(string file, params string[] changes) =>
        Run.Netsim(["solve", scratch[file], "--json", .. changes.SelectMany(change => new[] { "--set", change })]);

    private string WriteMain(string dam, string farm, string more = "") =>
        scratch.Write(
            "n.yaml",
            $$"""
            netsim: 1
            {{more}}
            reservoirs:
              dam: {xy: {{dam}}, head: 180 m}
            junctions:
              farm: {xy: {{farm}}, elevation: 0 m, demand: 60 L/s}
            pipes:
              main: {from: dam, to: farm, diameter: 250 mm, roughness: 0.01 mm}
            """
        );

    private void WriteKmz(string name, params (string Name, string Text)[] entries)
    {
        using var archive = ZipFile.Open(scratch[name], ZipArchiveMode.Create);
        foreach (var (entry, text) in entries)
        {
            using var writer = new StreamWriter(archive.CreateEntry(entry).Open());
            writer.Write(text);
        }
    }
}
