namespace NetSim.Tests;

/// <summary>Networks of format 1 that say something doubtful still open, and get a warning.</summary>
public class StoredSpellingTests
{
    [Theory]
    [InlineData("EPSG:2227", "metres", "feet")]
    [InlineData("EPSG:23030", "feet", "metres")]
    [InlineData("EPSG:4258", "metres", "degrees")]
    public void Coordinates_that_contradict_a_less_common_projection_hold(string crs, string given, string ofCrs)
    {
        var outcome = Run.Solve(Samples.Orchard + $"crs: {crs}\ncoordinates: {given}\n");

        Assert.Equal(0, outcome.Code);
        var message = Assert.Single(outcome.Findings("coordinate-system")).Text("message");
        Assert.Contains($"{crs} is in {ofCrs}", message);
        Assert.Contains($"read in {given}", message);
    }

    [Fact]
    public void Coordinates_that_contradict_UTM_are_refused() =>
        Assert.Equal(2, Run.Solve(Samples.Orchard + "crs: EPSG:32636\ncoordinates: feet\n").Code);
}
