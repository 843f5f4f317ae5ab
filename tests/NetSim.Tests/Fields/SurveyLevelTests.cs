using static NetSim.Tests.PlacedFarm;

namespace NetSim.Tests;

/// <summary>The unit of a survey's levels, the column that holds them, and levels that mark missing values.</summary>
public sealed class SurveyLevelTests : IDisposable
{
    private const double Foot = 0.3048;
    private const double UsFoot = 1200 / 3937.0;
    private const string Xyz = "{x},{y},{z}";

    private readonly PlacedFarm farm = new();

    public void Dispose() => farm.Dispose();

    [Theory]
    [InlineData("Job: North farm\nUnits: US survey feet\nX,Y,Z", Xyz, "", UsFoot)]
    [InlineData("Units:,Feet,\nX,Y,Z", Xyz, "", Foot)]
    [InlineData("Units: feet\nX,Y,Z (m)", Xyz, "", 1)]
    [InlineData("Units: feet\nX,Y,Z", Xyz, ", unit: m", 1)]
    [InlineData("# Vertical units: feet\nX,Y,Z", Xyz, "", Foot)]
    [InlineData("# Elevations are in feet (NAVD88)", Xyz, "", Foot)]
    [InlineData("X,Y,Z\n# Cotas en pies", Xyz, "", Foot)]
    [InlineData("# Horizontal units: m, vertical units: ft\nX,Y,Z", Xyz, "", Foot)]
    [InlineData("# Horizontal units: ft; vertical units: m\nX,Y,Z", Xyz, "", 1)]
    [InlineData("# 10 ft grid\nX,Y,Z", Xyz, ", unit: m", 1)]
    [InlineData("X,Y,Elevation,Units", Xyz + ",ft", "", Foot)]
    [InlineData("X,Y,Elevation,Code,Units", Xyz + ",GND,ft", "", Foot)]
    [InlineData("ZUnits,X,Y,Z", "Feet," + Xyz, "", Foot)]
    [InlineData("X,Y,Z,Antenna height,Antenna height units", Xyz + ",2,m", ", unit: ft", Foot)]
    [InlineData("X,Y,Elev (')", Xyz, "", Foot)]
    [InlineData("'X','Y','Z'", Xyz, "", 1)]
    [InlineData("Este,Norte,Cota (pies)", Xyz, "", Foot)]
    [InlineData("X,Y,Altitude (pieds)", Xyz, "", Foot)]
    [InlineData("X,Y,Höhe [Fuß]", Xyz, "", Foot)]
    [InlineData("X,Y,Elevation (MSL)", Xyz, "", 1)]
    [InlineData("X,Y,GroundFt", Xyz, ", columns: {z: GroundFt}", Foot)]
    [InlineData("X,Y,DEM_ft1", Xyz, ", columns: {z: DEM_ft1}", Foot)]
    [InlineData("X,Y,DEM_1m", Xyz, ", columns: {z: DEM_1m}, unit: ft", Foot)]
    [InlineData("Pt ID,Easting [m],Northing [m],Ortho. Hgt. [m],Ellip. Hgt. [m]", "{n}," + Xyz + ",150", "", 1)]
    [InlineData("#Label,X/Easting,Y/Northing,Z/Altitude", "{n}," + Xyz, "", 1)]
    [InlineData("Pt,X,Y,Height,Code,VRMS", "{n}," + Xyz + ",1{n},0.0{n}", "", 1)]
    [InlineData("X,Y,H,h", Xyz + ",150", ", columns: {z: H}", 1)]
    public void What_is_plain_is_used_without_a_warning(string header, string row, string more, double unit)
    {
        var outcome = Solve(header, row, more);

        Assert.Equal(LevelOfJ * unit, ElevationOfJ(outcome), 1e-6);
        Assert.Empty(outcome.Findings("survey-unit"));
        Assert.Empty(outcome.Findings("survey-columns"));
    }

    [Theory]
    [InlineData("Job 7\nShot on a 50ft grid\nX,Y,Z", Xyz, "", "s.csv:2:")]
    [InlineData("# Levels are not in feet\nX,Y,Z", Xyz, "", "s.csv:1:")]
    [InlineData("X,Y,Z,Rod (ft)", Xyz + ",6", "", "s.csv:1:")]
    [InlineData("X,Y,Z,Depth,Units", Xyz + ",6,ft", "", "s.csv:2:")]
    [InlineData("X,Y,Z,Units", Xyz + ",yd", "", "s.csv:2:")]
    [InlineData("X,Y,Elev'", Xyz, "", "s.csv:1:")]
    [InlineData("X,Y,GROUNDFT", Xyz, ", columns: {z: GROUNDFT}", "s.csv:1:")]
    [InlineData("X,Y,DEM_3ft", Xyz, ", columns: {z: DEM_3ft}", "s.csv:1:")]
    [InlineData("X,Y,Cota (varas)", Xyz, ", columns: {z: 3}", "s.csv:1:")]
    public void A_unit_in_doubt_gets_a_warning_with_its_line(string header, string row, string more, string line)
    {
        var outcome = Solve(header, row, more);

        Assert.Equal(LevelOfJ, ElevationOfJ(outcome), 1e-6);
        AssertWarns(outcome, "survey-unit", line, "'unit'");
    }

    [Fact]
    public void Feet_for_the_whole_survey_raise_the_question_of_its_places()
    {
        farm.Files.Write("s.csv", "Units: feet\nX,Y,Z\n" + Rows(Xyz));

        AssertWarns(farm.Solve("s.csv"), "survey-unit", "s.csv:1:", "coordinates: feet");
    }

    [Theory]
    [InlineData("X,Y,Cota (varas)", Xyz, "", "give its 'unit'")]
    [InlineData("# Vertical units: feet\nX,Y,Z (m)", Xyz, "", "s.csv:1 gives them in feet")]
    [InlineData("X,Y,Z,Units\n500050,4100050,102,m", Xyz + ",ft", "", "s.csv:3 gives them in feet")]
    [InlineData("X,Y,H,h", Xyz + ",150", "", "{z: H}")]
    [InlineData("X,Y,h,H", Xyz + ",150", "", "{z: H}")]
    [InlineData("Pt,Easting,Northing,Sohle", "{n}," + Xyz, "", "'Sohle'")]
    [InlineData("#Nr,Rechts,Hoch,Sohle", "{n}," + Xyz, "", "'Sohle'")]
    [InlineData("Nr,Rechts,Hoch,Sohle", "{n}," + Xyz, "", "{x: HEADING, y: HEADING, z: HEADING}")]
    public void A_refusal_gives_advice_that_fits_the_header(string header, string row, string more, string advice)
    {
        var outcome = Solve(header, row, more);

        AssertRefused(outcome, advice);
        Assert.DoesNotContain("PNEZD", outcome.Error);
    }

    [Theory]
    [InlineData("X,Y,Height,MSL", "{x},{y},15{n}.5,{z}", "", "'MSL' is taken as the level, and 'Height'")]
    [InlineData("X,Y,Height,Ground", "{x},{y},1.8,{z}", "", "'Ground' is taken as the level, and 'Height'")]
    [InlineData("X,Y,Height,Cota", "{x},{y},1.8,{z}", "", "'Cota' is taken as the level, and 'Height'")]
    [InlineData("X,Y,Height,Ground", Xyz + ",1", "", "'Ground' may hold levels")]
    [InlineData("X,Y,Height,Sohle", Xyz + ",9{n}.5", "", "'Sohle' may hold levels")]
    [InlineData("X,Y,H,h", "{x},{y},50,{z}", ", columns: {z: h}", "ellipsoidal")]
    public void The_other_column_of_levels_is_named(string header, string row, string more, string message)
    {
        var outcome = Solve(header, row, more);

        Assert.Equal(LevelOfJ, ElevationOfJ(outcome), 1e-6);
        AssertWarns(outcome, "survey-columns", message);
    }

    [Theory]
    [InlineData("X,Y,Z\n500000,4100050,0", "s.csv:2: the level 0 ")]
    [InlineData("X,Y,Z\n\n# Start\n500000,4100050,0.000", "s.csv:4: the level 0 ")]
    [InlineData("X,Y,Z (ft)\n500000,4100050,-999", "s.csv:2: the level -999 ")]
    [InlineData("X,Y,Z\n500000,4100050,999.99\n500000,4100060,0", "line 3")]
    public void A_level_that_marks_a_missing_value_gets_a_warning(string start, string message) =>
        AssertWarns(Solve(start, Xyz, ""), "survey-level", message);

    [Theory]
    [InlineData(0, 1.5, 3)]
    [InlineData(0, 10, 20)]
    [InlineData(99, 100, 101)]
    public void A_round_level_among_its_like_is_real(double first, double second, double third)
    {
        farm.Files.Write(
            "s.csv",
            FormattableString.Invariant($"500000,4100000,{first}\n500200,4100000,{second}\n500000,4100200,{third}")
        );

        Assert.Empty(farm.Solve("s.csv").Findings("survey-level"));
    }

    private static void AssertWarns(Outcome outcome, string code, params string[] mentions)
    {
        string message = Assert.Single(outcome.Findings(code)).Text("message");
        Assert.All(mentions, mention => Assert.Contains(mention, message));
    }

    private Outcome Solve(string header, string row, string more)
    {
        farm.Files.Write("s.csv", $"{header}\n{Rows(row)}");
        return farm.Solve($"{{file: s.csv{more}}}", "coordinates: metres");
    }
}
