using NetSim.Formats;
using static NetSim.Tests.PlacedFarm;

namespace NetSim.Tests;

/// <summary>
/// The <c>.prj</c> file beside a terrain. Those under tests/cases/prj are as GDAL's gdalsrsinfo writes them.
/// </summary>
public sealed class PrjTests : IDisposable
{
    private const double UsFoot = 1200 / 3937.0;

    private const string ArcInfoUtm = "Projection    UTM\r\nZone          30\r\nUnits         METERS\r\n";

    private readonly PlacedFarm farm = new();

    public PrjTests()
    {
        farm.Files.Write("g.asc", Grid);
        farm.Files.Write("g.csv", "x,y,z\n" + Rows("{x},{y},{z}"));
    }

    public void Dispose() => farm.Dispose();

    [Fact]
    public void The_grid_on_ED50_is_refused_with_both_systems() =>
        AssertRefused(
            farm.Solve($"'{Folders.Fault("files", "ed50.asc")}'", "crs: EPSG:32630"),
            "n.yaml:3: crs:",
            "EPSG:32630",
            "ed50.prj is in ED_1950_UTM_Zone_30N"
        );

    [Theory]
    [InlineData("")]
    [InlineData("coordinates: metres")]
    public void The_grid_with_levels_in_feet_gives_what_GDAL_gives(string more) =>
        Assert.Equal(105, ElevationOfJ(farm.Solve($"'{Folders.Fault("files", "vertical-feet.asc")}'", more)), 0.005);

    [Theory]
    [InlineData("utm30-esri", "EPSG:32630")]
    [InlineData("utm30-wkt1", "epsg:32630")]
    [InlineData("utm30-wkt2", "urn:ogc:def:crs:EPSG::32630")]
    [InlineData("ed50-esri", "EPSG:23030")]
    [InlineData("etrs89", "EPSG:3042")]
    [InlineData("britain", "EPSG:27700")]
    [InlineData(ArcInfoUtm + "Datum WGS84\r\nZunits NO\r\nParameters", "EPSG:32630")]
    [InlineData(ArcInfoUtm + "Datum WGS84\r\nYshift 10000000", "EPSG:32730")]
    [InlineData("+proj=utm +zone=30 +datum=WGS84 +units=m +no_defs", "EPSG:32630")]
    [InlineData("LOCAL_CS[\"Site\",UNIT[\"metre\",1]]", "EPSG:32630")]
    public void A_system_that_agrees_is_accepted_without_a_word(string prj, string crs)
    {
        var outcome = Solve(prj, $"crs: {crs}");

        Assert.Equal(LevelOfJ, ElevationOfJ(outcome), 1e-9);
        Assert.Empty(outcome.Findings("coordinate-system"));
    }

    [Theory]
    [InlineData("levels-in-feet-esri", 0.3048)]
    [InlineData("levels-in-feet-wkt1", 0.3048)]
    [InlineData("levels-in-feet-wkt2", 0.3048)]
    [InlineData("california-feet-esri", UsFoot)]
    [InlineData("california-feet-wkt1", UsFoot)]
    [InlineData("california-feet-wkt2", UsFoot)]
    [InlineData(ArcInfoUtm + "Zunits FEET", 0.3048)]
    [InlineData(ArcInfoUtm + "Zunits 100", 0.01)]
    [InlineData("+proj=utm +zone=30 +datum=WGS84 +vunits=us-ft", UsFoot)]
    public void The_unit_of_the_levels_is_used_for_a_grid_and_for_a_survey(string prj, double unit)
    {
        Assert.Equal(LevelOfJ * unit, ElevationOfJ(Solve(prj, "", "g.asc")), 1e-6);
        Assert.Equal(LevelOfJ * unit, ElevationOfJ(Solve(prj, "", "g.csv")), 1e-6);
    }

    [Fact]
    public void A_state_plane_makes_the_places_feet_and_they_stay_feet_when_saved()
    {
        WritePrj("california-feet-esri");
        var outcome = farm.Solve("{file: g.asc, unit: ft}", junction: "[500080 ft, 4100020 ft]");
        NetworkFile.Save(NetworkFile.Load(farm.Files["n.yaml"]), farm.Files["copy.nsim"]);
        var copy = Run.Netsim("solve", farm.Files["copy.nsim"], "--json");

        Assert.All([outcome, copy], result =>
            Assert.Equal(double.Hypot(70, 10) * 0.3048, result.Row("links", "p").Number("length_m"), 0.1)
        );
    }

    [Theory]
    [InlineData("ed50-esri", "crs: EPSG:32630", "ED50")]
    [InlineData("ed50-wkt1", "crs: EPSG:25830", "ED50")]
    [InlineData("ed50-wkt2", "crs: EPSG:32630", "ED50")]
    [InlineData("utm30-bound", "crs: EPSG:32630", "datums")]
    [InlineData("utm30-esri", "crs: EPSG:23030", "ED50")]
    [InlineData("utm31", "crs: EPSG:32630", "zones")]
    [InlineData("utm30-south", "crs: EPSG:32630", "zones")]
    [InlineData("britain", "crs: EPSG:29903", "EPSG:29903")]
    [InlineData(ArcInfoUtm + "Spheroid INT1909", "crs: EPSG:32630", "datums")]
    [InlineData("california-feet-wkt1", "crs: EPSG:2228", "codes differ")]
    [InlineData("california-feet-esri", "crs: EPSG:2223", "feet differ")]
    [InlineData("california-feet-esri", "coordinates: metres", "'coordinates' says metres")]
    [InlineData("utm30-esri", "coordinates: feet", "'coordinates' says feet")]
    [InlineData("arizona-feet", "", "say what its levels are in", false)]
    [InlineData("degrees", "", "cannot be degrees")]
    [InlineData("web-mercator", "", "stretches lengths")]
    [InlineData("world-mercator", "", "stretches lengths")]
    [InlineData("depths", "", "depths")]
    [InlineData("PROJCS[\"cut short\",UNIT[\"Foot_US\",0.30", "", "cannot be read")]
    public void A_system_that_disagrees_is_refused(string prj, string more, string message, bool namesPrj = true) =>
        AssertRefused(Solve(prj, more), message, namesPrj ? "g.prj" : "terrain");

    [Theory]
    [InlineData("etrs89", "crs: EPSG:32630", "info")]
    [InlineData("+proj=tmerc +lon_0=19 +ellps=GRS80", "crs: EPSG:2180", "warning")]
    [InlineData("", "", "warning")]
    [InlineData("not a projection", "", "warning")]
    public void What_cannot_be_settled_is_told(string prj, string more, string severity)
    {
        var outcome = Solve(prj, more);

        Assert.Equal(LevelOfJ, ElevationOfJ(outcome), 1e-9);
        Assert.Equal(severity, Assert.Single(outcome.Findings("coordinate-system")).Text("severity"));
    }

    [Fact]
    public void Converting_tells_of_a_system_that_has_no_code()
    {
        Solve("+proj=tmerc +lon_0=19 +ellps=GRS80", "");

        var outcome = Run.Netsim("convert", farm.Files["n.yaml"], farm.Files["copy.yaml"]);

        Assert.Equal(0, outcome.Code);
        Assert.Contains("give it as 'crs'", outcome.Out + outcome.Error);
    }

    [Fact]
    public void A_unit_that_contradicts_the_prj_is_refused() =>
        AssertRefused(
            Solve("levels-in-feet-wkt2", "", "{file: g.asc, unit: m}"),
            "g.prj gives the levels in feet",
            "'unit'"
        );

    [Fact]
    public void A_header_that_contradicts_the_prj_is_refused()
    {
        farm.Files.Write("g.csv", "x (ft),y (ft),z (ft)\n" + Rows("{x},{y},{z}"));

        AssertRefused(Solve("utm30-esri", "", "g.csv"), "g.csv:1:", "'x (ft)'", "g.prj");
    }

    [Fact]
    public void The_prj_is_compared_with_the_crs_of_a_GeoJSON_file()
    {
        farm.Files.Write(
            "j.geojson",
            """
            {"type": "Point", "coordinates": [500080, 4100020],
             "crs": {"properties": {"name": "urn:ogc:def:crs:EPSG::32630"}}}
            """
        );

        WritePrj("utm30-esri");
        Assert.Equal(LevelOfJ, ElevationOfJ(farm.Solve("g.asc", junction: "j.geojson")), 1e-9);
        WritePrj("ed50-esri");
        AssertRefused(farm.Solve("g.asc", junction: "j.geojson"), "g.prj", "j.geojson is in EPSG:32630");
    }

    [Fact]
    public void A_coarse_grid_is_in_degrees_by_its_prj_and_must_be_on_the_datum_of_KML()
    {
        farm.Files.Write("g.asc", "ncols 2\nnrows 2\nxllcenter -3\nyllcenter 37\ncellsize 0.05\n100 110\n100 110");
        farm.Files.Write(
            "j.kml",
            "<kml><Placemark><Point><coordinates>-2.99,37.01</coordinates></Point></Placemark></kml>"
        );
        Outcome SolveWith(string prj)
        {
            WritePrj(prj);
            return farm.Solve("g.asc", tank: "[-2.991, 37.01]", junction: "j.kml");
        }

        AssertRefused(SolveWith("ed50-degrees"), "g.prj", "j.kml", "ED50");
        AssertRefused(SolveWith("utm30-esri"), "g.prj", "j.kml");
        Assert.Equal(102, ElevationOfJ(SolveWith("degrees")), 1e-6);
        NetworkFile.Save(NetworkFile.Load(farm.Files["n.yaml"]), farm.Files["copy.yaml"]);
        Assert.Equal(102, ElevationOfJ(Run.Netsim("solve", farm.Files["copy.yaml"], "--json")), 1e-6);
    }

    [Fact]
    public void The_network_takes_its_crs_from_the_prj()
    {
        Solve("ed50-esri", "");

        Assert.Equal("EPSG:23030", NetworkFile.Load(farm.Files["n.yaml"]).Settings.Crs);
    }

    [Fact]
    public void The_unit_and_scale_that_GDAL_notes_beside_a_grid_count()
    {
        farm.Files.Write(
            "g.asc.aux.xml",
            "<PAMDataset><PAMRasterBand><UnitType>ft</UnitType></PAMRasterBand></PAMDataset>"
        );
        Assert.Equal(LevelOfJ * 0.3048, ElevationOfJ(farm.Solve("g.asc")), 1e-6);

        farm.Files.Write("g.asc.aux.xml", "<PAMDataset><PAMRasterBand><Scale>0.1</Scale></PAMRasterBand></PAMDataset>");
        AssertRefused(farm.Solve("g.asc"), "-unscale");
    }

    private Outcome Solve(string prj, string more, string terrain = "g.asc")
    {
        WritePrj(prj);
        return farm.Solve(terrain, more);
    }

    /// <param name="prj">The name of a file under tests/cases/prj, or else the text itself.</param>
    private void WritePrj(string prj)
    {
        string sample = Path.Combine(Folders.Repository, "tests", "cases", "prj", $"{prj}.prj");
        farm.Files.Write("g.prj", File.Exists(sample) ? File.ReadAllText(sample) : prj);
    }
}
