namespace NetSim.Tests;

public class BoreholeTests
{
    private const string Down = "junctions.bowl.elevation=~|junctions.bowl.depth=60 m";

    [Theory]
    [InlineData("")]
    [InlineData("|pipes.column.length=~|junctions.bowl.xy=~")]
    public void A_junction_with_a_depth_lies_that_far_below_the_ground_with_no_warning(string changes)
    {
        Outcome outcome = Solve(Down + changes);

        Assert.Empty(outcome.Warnings());
        Assert.Equal(40, outcome.Row("nodes", "bowl").Number("elevation_m"), 1e-9);
        Assert.Equal(60, outcome.Row("links", "column").Number("length_m"), 1e-6);
        Assert.Equal(140, outcome.Row("nodes", "bowl").Number("head_m"), 1e-6);
    }

    [Theory]
    [InlineData("n.yaml")]
    [InlineData("n.nsim")]
    public void The_depth_is_saved_in_place_of_the_level(string name)
    {
        using var scratch = new Scratch();

        Run.Netsim(["convert", Folders.Fault("hydraulics", "borehole.yaml"), scratch[name], .. Said.Set(Down)]);

        var bowl = (Junction)Formats.NetworkFile.Load(scratch[name]).Nodes["bowl"];
        Assert.Equal(60, bowl.Depth);
        Assert.Equal(40, bowl.Elevation, 1e-9);
    }

    [Theory]
    [InlineData("junctions.bowl.depth=60 m", "does not go with 'elevation'")]
    [InlineData(Down + "|terrain=~", "Give 'elevation' instead")]
    [InlineData(Down + "|junctions.bowl.depth=-60 m", "depth")]
    public void A_depth_that_cannot_be_used_is_refused(string changes, string remedy)
    {
        Outcome outcome = Solve(changes);

        Assert.Equal(2, outcome.Code);
        Assert.Contains(remedy, outcome.Error);
    }

    [Fact]
    public void The_warning_on_a_deep_junction_names_the_remedy() =>
        Assert.Contains("give 'depth: 60 m' in place of 'elevation'", Solve("").Only("level-mismatch").Message());

    [Fact]
    public void A_pipe_from_down_a_borehole_rises_straight_to_the_ground_and_then_follows_it()
    {
        Outcome outcome = Solve(Down + "|pipes.column.length=~|junctions.wellhead.xy=[40, 0]");

        Assert.Empty(outcome.Warnings());
        Assert.Equal(60 + 40, outcome.Row("links", "column").Number("length_m"), 1e-6);
        Assert.Equal(140 - 40, outcome.Row("links", "column").Number("max_pressure_m"), 1e-6);
    }

    [Theory]
    [InlineData("looped", "")]
    [InlineData("looped", "|pumps.P.npsh=4 m")]
    [InlineData("branched", "|pumps.P.npsh=4 m")]
    public void A_pump_above_the_water_gets_one_warning(string solver, string npsh)
    {
        // The ground is at 100 m, so the pump hangs at 40 m.
        string[] changes = Said.Set(Down + "|reservoirs.aquifer.head=25 m|pumps.P.curve=[[9 L/s, 120 m]]" + npsh);

        Outcome outcome = Said.SolveFault("hydraulics", "borehole.yaml", [.. changes, "--solver", solver]);

        Assert.Matches(@"15(\.0+)? m above the water of aquifer", outcome.Only("pump-above-water").Message());
        Assert.Empty(outcome.Findings("cavitation"));
    }

    private static Outcome Solve(string changes) => Said.SolveFault("hydraulics", "borehole.yaml", Said.Set(changes));
}
