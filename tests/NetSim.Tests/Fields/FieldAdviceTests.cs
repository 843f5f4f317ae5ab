using NetSim.Formats;

namespace NetSim.Tests;

/// <summary>What is said of fields that share land, of cliffs, and of lines and distances that do not fit.</summary>
public class FieldAdviceTests
{
    private const string Square = "[[-20, -20], [20, -20], [20, 20], [-20, 20]]";
    private const string Start = Samples.Types + "reservoirs: {R: {head: 125 m, elevation: 100 m, xy: [0, 0]}}\n";

    private static string Block(string id, string keys, string lateral = "spacing: 1 m") =>
        $"  {id}: {{inlet: R, row_spacing: 2 m, manifold: main, lateral: {{type: tube, outlet: drip, {lateral}}}, "
        + $"{keys}}}\n";

    private static string Arm(string id, int north, string outline) =>
        Block(id, $"first_row: 1 m, manifold_line: [[0, 0], [0, {north}]], boundary: {outline}");

    private static double AreaOf(Network network, string id) => network.Site.AreaOf((Block)network.Irrigators[id]);

    [Fact]
    public void Fields_with_one_boundary_and_different_holes_are_different_land()
    {
        string north = Arm("A", 20, Square + ", holes: [[[-21, -21], [21, -21], [21, 0], [-21, 0]]]");
        string south = Arm("B", -20, Square + ", holes: [[[-21, 21], [21, 21], [21, 0], [-21, 0]]]");
        string yaml = Start + "blocks:\n" + north + south;

        Assert.Equal(800, AreaOf(NetworkFile.Parse(yaml), "A"), 1e-6);
        Assert.Empty(Run.Solve(yaml).Findings("fields-overlap"));
    }

    [Fact]
    public void One_field_may_be_listed_from_any_corner_and_either_way_round()
    {
        const string Backwards = "[[20, 20], [20, -20], [-20, -20], [-20, 20], [20, 20]]";
        string yaml = Start + "blocks:\n" + Arm("A", 20, Square) + Arm("B", -20, Backwards);

        Assert.Equal(800, AreaOf(NetworkFile.Parse(yaml), "A"), 1e-6);
        Assert.Empty(Run.Solve(yaml).Findings("fields-overlap"));
    }

    [Fact]
    public void A_boundary_that_nearly_touches_itself_is_compared_with_its_neighbours()
    {
        // The tip of the notch misses the far edge by less than rounding moves it in the axes of other rows.
        const string Notched = "[[-20, 0], [20, 0], [20, 20], [3, 20], [2, 1e-16], [1, 20], [-20, 20]]";
        for (int bearing = 60; bearing < 90; bearing += 3)
        {
            string other = Arm("B", -20, $"{Square}, row_direction: {bearing} deg");

            Outcome outcome = Run.Solve(Start + "blocks:\n" + Arm("A", 20, Notched) + other);

            Assert.Contains("0.08 ha", Assert.Single(outcome.Findings("fields-overlap")).Text("message"));
        }
    }

    [Fact]
    public void A_cliff_between_two_sections_of_a_row_is_found()
    {
        // The ground steps up by 3 m between the outlets at 10 m and 11 m east.
        string levels = string.Join(' ', Enumerable.Range(-21, 43).Select(east => east <= 10 ? 100 : 103));
        string rows = string.Join(", ", Enumerable.Repeat(levels, 43));
        string terrain = $"terrain: {{south_west: [-21, -21], cell: [1, 1], rows: [{rows}]}}\n";
        string block = Block(
            "A",
            $"manifold_line: [[0, 0], [0, 20]], boundary: {Square}",
            "spacing: 1 m, sections: [{count: 10}, {count: 10}]"
        );

        Outcome outcome = Run.Solve(Start + terrain + "blocks:\n" + block);

        Assert.Contains("[11, 2]", Assert.Single(outcome.Findings("steep-ground")).Text("message"));
    }

    [Theory]
    [InlineData("30 m", "ends 20.0 m")]
    [InlineData("900 km", "ends 20.0 m")]
    [InlineData("2000 km", "far beyond")]
    [InlineData("1 mm", "1 cm or more")]
    public void A_first_row_that_is_out_of_reach_is_blamed(string firstRow, string words)
    {
        string block = Block("A", $"first_row: {firstRow}, manifold_line: [[0, 0], [0, 20]], boundary: {Square}");

        var error = Assert.Throws<InputException>(() => NetworkFile.Parse(Start + "blocks:\n" + block));

        Assert.Equal("blocks.A.first_row", Assert.Single(error.Problems).Path);
        Assert.Contains(words, error.Message);
    }

    [Theory]
    [InlineData(0.2, 1)]
    [InlineData(0, 0)]
    public void A_manifold_that_noise_lengthens_is_warned_of(double noise, int warnings)
    {
        string line = GpsTrack.ToYaml(GpsTrack.Along([new(0, 0), new(0, 10), new(5, 10), new(5, 20)], 400, noise, 1));

        Outcome outcome = Run.Solve(Start + "blocks:\n" + Block("A", $"manifold_line: {line}, boundary: {Square}"));

        Assert.Equal(warnings, outcome.Findings("noisy-manifold").Length);
    }
}
