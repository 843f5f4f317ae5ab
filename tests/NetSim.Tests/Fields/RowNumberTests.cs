using static NetSim.Tests.PlacedFarm;

namespace NetSim.Tests;

/// <summary>A name that matches only the number that a GIS has given a row.</summary>
public sealed class RowNumberTests : IDisposable
{
    private readonly PlacedFarm farm = new();

    public void Dispose() => farm.Dispose();

    [Theory]
    [InlineData("fid", "well", "02", "01")]
    [InlineData("fid", "name", "Well 2", "Well 1")]
    [InlineData("OBJECTID", "label", "W-02", "W-01")]
    public void It_is_ambiguous_where_another_name_holds_the_number(
        string counter,
        string key,
        string first,
        string second
    )
    {
        WritePoints(counter, key, first, second);
        string advice = $"attribute: {key}, name: \"{second}\"";

        AssertRefused(Solve("name: 1"), "ambiguous", $"'{counter}'", advice);
        Assert.Equal(LevelOfJ, ElevationOfJ(Solve(advice)), 1e-9);
    }

    [Theory]
    [InlineData("East", "West", "name: 2", 1)]
    [InlineData("Well 12", "Well 21", "name: 2", 1)]
    [InlineData("Well 1", "Well 2", "name: 2", 0)]
    [InlineData("Well 2", "Well 1", "attribute: fid, name: 2", 0)]
    public void It_gets_a_warning_unless_something_confirms_it(string first, string second, string choice, int warnings)
    {
        WritePoints("fid", "name", first, second);

        var outcome = Solve(choice);

        Assert.Equal(LevelOfJ, ElevationOfJ(outcome), 1e-9);
        Assert.Equal(warnings, outcome.Findings("shape-name").Length);
    }

    /// <summary>The second point is the place of J.</summary>
    private void WritePoints(string counter, string key, string first, string second)
    {
        farm.Files.Write("g.asc", Grid);
        farm.Files.Write(
            "p.geojson",
            $$"""
            {"type": "FeatureCollection", "features": [
              {"type": "Feature", "properties": {"{{key}}": "{{first}}", "{{counter}}": 1},
               "geometry": {"type": "Point", "coordinates": [500040, 4100020]} },
              {"type": "Feature", "properties": {"{{key}}": "{{second}}", "{{counter}}": 2},
               "geometry": {"type": "Point", "coordinates": [500080, 4100020]} }]}
            """
        );
    }

    private Outcome Solve(string choice) => farm.Solve("g.asc", junction: $"{{file: p.geojson, {choice}}}");
}
