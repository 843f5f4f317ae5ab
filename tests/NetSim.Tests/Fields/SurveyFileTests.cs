using System.Text;
using NetSim.Formats;
using static NetSim.Tests.PlacedFarm;

namespace NetSim.Tests;

/// <summary>
/// Surveys with the headers that instruments and GIS programs write, and with columns that the user names.
/// </summary>
public sealed class SurveyFileTests : IDisposable
{
    private const double Foot = 0.3048;

    private readonly PlacedFarm farm = new();

    public void Dispose() => farm.Dispose();

    [Theory]
    [InlineData("gnss-all-columns.csv", "")]
    [InlineData("xyz-header.csv", "")]
    [InlineData("pnezd-bare.csv", ", columns: PNEZD")]
    [InlineData("z-zero.csv", ", columns: {z: cota}")]
    public void The_surveys_of_the_fault_cases_give_the_right_level(string file, string more)
    {
        var outcome = farm.Solve($"{{file: '{Folders.Fault("files", file)}'{more}}}");

        Assert.Equal(LevelOfJ, ElevationOfJ(outcome), 1e-9);
        Assert.Empty(outcome.Findings("survey-columns"));
    }

    [Theory]
    [InlineData("X\tY\tZ", "{x}\t{y}\t{z}", 1)]
    [InlineData("  X   Y   Z", "  {x}   {y}  {z} ", 1)]
    [InlineData("X (m) Y (m) Z (ft)", "{x} {y} {z}", Foot)]
    [InlineData("Pt North East Elev Desc", "{n} {y} {x} {z} TOP OF BANK", 1)]
    [InlineData("X Y Z", "{x}, {y}, {z}", 1)]
    [InlineData("X,Y,Z,x,y,z", "-3.00{n},37.00{n},{z},{x},{y},{z}", 1)]
    [InlineData("# x, y, z\ny,x,z (ft)", "{y},{x},{z}", Foot)]
    [InlineData("//X,Y,Z", "{x},{y},{z}", 1)]
    [InlineData("# northing easting level", "{y} {x} {z}", 1)]
    [InlineData("# y, x, z in feet", "{y} {x} {z}", Foot)]
    [InlineData("# the columns are x y z", "{x} {y} {z}", 1)]
    [InlineData("Points in X Y Z\n\nx,y,z", "{x},{y},{z}", 1)]
    [InlineData("WKT,id", "\"POINT Z ({x} {y} {z})\",{n}", 1)]
    [InlineData("WKT,cota,", "\"POINT ({x} {y})\",{z}", 1)]
    [InlineData("wkt_geom\tfid", "PointZ ({x} {y} {z})\t{n}", 1)]
    [InlineData("X,Y,Z,elevation", "{x},{y},{z},\"{z}\"", 1)]
    [InlineData("X,Y,Z,elev_ft", "{x},{y},{z},{z}", Foot)]
    [InlineData("Point Id;Easting [m];Northing [m];Ortho. Height [m];Ellip. Height [m]", "P{n};{x};{y};{z};150", 1)]
    [InlineData(
        "Point ID,Grid Northing (m),Grid Easting (m),Elevation (US survey foot)",
        "{n},{y},{x},{z}",
        1200 / 3937.0
    )]
    [InlineData("Easting,Northing,Elevation,Easting RMS,Elevation RMS,Antenna height", "{x},{y},{z},0.01,0.02,2", 1)]
    [InlineData("N,Easting,Northing,Height (m ASL)", "{n},{x},{y},{z}", 1)]
    [InlineData("Punto,Este,Norte,Cota", "{n},{x},{y},{z}", 1)]
    [InlineData("id,x,y,z\n-,-,-,-", "{n},{x},{y},{z}", 1)]
    [InlineData("x,y,z\nm,m,ft", "{x},{y},{z}", Foot)]
    [InlineData("x,y,\"Elevation\n(ft)\"", "{x},{y},{z}", Foot)]
    [InlineData("x,y,z (cm)", "{x},{y},{z}", 0.01)]
    [InlineData("x,y,z,note", "{x},{y},{z},6\" riser", 1)]
    public void A_header_is_read_with_its_units(string header, string row, double unit)
    {
        var outcome = Solve(header, row);

        Assert.Equal(LevelOfJ * unit, ElevationOfJ(outcome), 1e-6);
        Assert.Empty(outcome.Findings("survey-columns"));
    }

    [Theory]
    [InlineData("PENZD", "", "{n},{x},{y},{z},GND", 1)]
    [InlineData("pnezd", "Job 12", "P{n} {y} {x} {z} TOP OF BANK", 1)]
    [InlineData("PNEZD", "", "{n}\t{y}\t{x}\t{z}\t", 1)]
    [InlineData("PNEZD", "", "{n},{y},{x},{z},TREE,oak,12", 1)]
    [InlineData("PNEZD", "", "{n},{y},{x},{z},\"on two\nlines\"", 1)]
    [InlineData("NEZ", "", "{y};{x};{z}", 1)]
    [InlineData("PNEZ", "Nr,Hoch,Rechts,Gelaende (ft)", "{n},{y},{x},{z}", Foot)]
    [InlineData("[point, northing, easting, level (ft), code]", "", "{n},{y},{x},{z},7", Foot)]
    [InlineData("[3, 2, 4]", "", "{n},{y},{x},{z},7,8", 1)]
    [InlineData("{x: 3, y: 2, z: 4}", "a,b,c,d", "{n},{y},{x},{z}", 1)]
    [InlineData("[Rechts, Hoch, Gelaende]", "Nr,Hoch,Rechts,Gelaende", "{n},{y},{x},{z}", 1)]
    [InlineData("[Northing, Easting, Invert]", "Easting,Northing,Level,Invert", "{x},{y},7,{z}", 1)]
    [InlineData("[Y, X, Z]", "X,Y,Z", "{y},{x},{z}", 1)]
    [InlineData("[Y, X, Z]", "Y,X,Z", "{y},{x},{z}", 1)]
    [InlineData("{x: Y, y: X}", "X,Y,Z", "{y},{x},{z}", 1)]
    [InlineData("{z: dem_ft}", "X,Y,Z,dem_ft", "{x},{y},0,{z}", Foot)]
    [InlineData("{z: dem}", "WKT,dem", "POINT Z ({x} {y} 0),{z}", 1)]
    public void The_user_can_name_the_columns(string columns, string header, string row, double unit) =>
        Assert.Equal(LevelOfJ * unit, ElevationOfJ(Solve(header, row, $", columns: {columns}")), 1e-6);

    [Theory]
    [InlineData("X,Y,Z,cota,", "{x},{y},0,{z}", "", "s.csv:1: every value under 'Z' is 0, and 'cota'")]
    [InlineData("Job 7\n\nx,y,Level,Height", "{x},{y},{z},2", "", "s.csv:3: both 'Level' and 'Height'")]
    [InlineData("WKT,elev", "POINT Z ({x} {y} 0),{z}", "", "'WKT z' is 0, and 'elev'")]
    [InlineData("WKT", "\"LINESTRING Z ({x} {y} {z},0 0 0)\"", "", "s.csv:2: 'LINESTRING Z")]
    [InlineData("Job 7\nx,y,depth", "{x},{y},{z}", "", "s.csv:2: no header row has a column for z")]
    [InlineData("", "{n},{y},{x},{z},GND", "", "columns: PNEZD")]
    [InlineData("", "{n},{y},{x},{z}", ", columns: NEZ", "has 4 values, and the terrain's 'columns' gives 3")]
    [InlineData("Pt,Easting,Northing,Z", "{n},{x},{y},{z}", ", columns: PNEZ", "headed 'Easting'")]
    [InlineData("x,y,cota", "{x},{y},{z}", ", columns: {z: cotta}", "Did you mean 'cota'?")]
    [InlineData("x,y,z", "{x},{y},{z}", ", columns: PNED", "n.yaml:2: terrain.columns: does not give one column each")]
    [InlineData("x,y,z (ft)", "{x},{y},{z}", ", unit: m", "in feet, and the terrain's 'unit' gives them in metres")]
    [InlineData("x (ft),y (m),z", "{x},{y},{z}", "", "'x (ft)' and 'y (m)' are in different units")]
    [InlineData("x (ft),y (ft),z", "{x},{y},{z}", "", "say what its levels are in")]
    [InlineData("x,y,z\nm,m,yd", "{x},{y},{z}", "", "s.csv:2: the unit 'yd'")]
    [InlineData("Point ID X Y Z Code", "{n} {x} {y} {z} 7", "", "different numbers of cells")]
    public void A_survey_that_is_in_doubt_is_refused_with_the_cause(
        string header,
        string row,
        string more,
        string message
    ) => AssertRefused(Solve(header, row, more), message);

    [Theory]
    [InlineData("X,Y,Z,dem", "{x},{y},0,{z}", "'dem'")]
    [InlineData("X,Y,Height,Ortho height", "{x},{y},{z},50", "'Height' is taken as the level, and 'Ortho height'")]
    [InlineData("X,Y,Z,Easting,Northing", "{x},{y},{z},{y},{x}", "'X' is taken as the easting, and 'Easting'")]
    [InlineData("X,Y,Ellipsoidal height", "{x},{y},{z}", "only under 'Ellipsoidal height'")]
    [InlineData("Longitude,Latitude,Z", "{x},{y},{z}", "cannot be degrees")]
    public void A_doubtful_column_gets_a_warning_that_names_it(string header, string row, string message) =>
        Assert.Contains(Solve(header, row).Findings("survey-columns"), finding =>
            finding.Text("message").Contains(message)
        );

    [Fact]
    public void Places_headed_in_feet_are_in_feet()
    {
        var outcome = Solve("Easting (ft),Northing (ft),Elevation (ft)", "{x},{y},{z}");

        // The pipe runs 70 ft east and 10 ft north, and its tank stands on the ground.
        Assert.Equal(LevelOfJ * Foot, ElevationOfJ(outcome), 1e-6);
        Assert.Equal(double.Hypot(70, 10) * Foot, outcome.Row("links", "p").Number("length_m"), 0.1);
    }

    [Theory]
    [InlineData("[-2.9998875, 37.0462902]", "[-2.999100112, 37.046380344]")]
    [InlineData("places.kml", "places.kml")]
    public void A_network_in_degrees_takes_the_degrees_of_a_survey_that_has_both(string tank, string junction)
    {
        farm.Files.Write(
            "places.kml",
            """
            <kml><Placemark><name>tank</name>
            <Point><coordinates>-2.9998875,37.0462902</coordinates></Point></Placemark>
            <Placemark><name>J</name>
            <Point><coordinates>-2.999100112,37.046380344</coordinates></Point></Placemark></kml>
            """
        );

        var outcome = farm.Solve($"'{Folders.Fault("files", "gnss-all-columns.csv")}'", "", tank, junction);

        Assert.Equal(LevelOfJ, ElevationOfJ(outcome), 1e-3);
    }

    [Fact]
    public void Empty_grid_columns_are_passed_over()
    {
        farm.Files.Write(
            "s.csv",
            "Easting,Northing,Elevation,Longitude,Latitude,Ellipsoidal height\n"
                + ",,,-3,37,100\n,,,-2.999,37,110\n,,,-3,37.001,100"
        );

        Assert.Equal(102, ElevationOfJ(farm.Solve("s.csv", "", "[-2.9999, 37.0001]", "[-2.9998, 37.0003]")), 1e-6);
    }

    /// <summary>A comment at the end makes the general reader read what the quick one reads without it.</summary>
    [Fact]
    public void The_quick_reader_agrees_with_the_general_reader()
    {
        var random = new Random(14);
        string[] separators = [",", ";", "\t", " ", "|", "  ", ", "];
        string[] notes = ["a", "", "2\" pipe", "\"a, b\"", "7", "#4", "a b", "1,5"];
        string[] levels = ["{z}", "{z}00", "+{z}", "{z}e0", " {z}", "nan", ""];
        for (int trial = 0; trial < 500; trial++)
        {
            string separator = separators[random.Next(separators.Length)];
            string[] cells = [notes[random.Next(notes.Length)], "{x}", "{y}", levels[random.Next(levels.Length)]];
            string text = string.Join(separator, "note", "x", "y", "z") + "\n" + Rows(string.Join(separator, cells));

            Assert.True(Describe(text) == Describe(text + "\n# end"), text);
        }

        static string Describe(string text)
        {
            var reader = new SurveyReader(new TerrainSource("s.csv", null, null, []), choice: null, maxDistance: null);
            try
            {
                return string.Join(' ', ((SurveyTerrain)reader.Read(Encoding.UTF8.GetBytes(text)).Terrain).Points);
            }
            catch (InputException error)
            {
                return error.Message;
            }
        }
    }

    private Outcome Solve(string header, string row, string more = "")
    {
        farm.Files.Write("s.csv", $"{header}\n{Rows(row)}".TrimStart('\n'));
        return farm.Solve($"{{file: s.csv{more}}}");
    }
}
