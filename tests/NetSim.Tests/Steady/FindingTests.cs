namespace NetSim.Tests;

public class FindingTests
{
    [Theory]
    [InlineData(
        "blocks.north.lateral.slope=100 %|reservoirs.R.head=15.2 m",
        "dry-outlets",
        "north",
        "30 of the 60 outlets"
    )]
    [InlineData(
        "outlet_types.drip={flow: 2 L/h, compensating: [25 m, 40 m]}",
        "outlets-below-range",
        "north",
        "60 of the 60"
    )]
    [InlineData("outlet_types.drip.range=[5 m, 15 m]", "outlets-above-range", "hedge", "5 of the 5")]
    [InlineData("junctions.A.demand=20 L/s", "high-velocity", "M", "2.55 m/s")]
    [InlineData("pipe_types.tube.rating=1.5 bar", "pipe-rating", "north", "15.30 m")]
    [InlineData("pipe_types.main.rating=1.5 bar", "pipe-rating", "M", "19.98 m")]
    [InlineData("junctions.A.elevation=45 m", "negative-pressure", "A", "vapour")]
    [InlineData("pipes.M.status=closed", "isolated", "north", "60 outlets")]
    [InlineData(
        "pipes.M={from: A, to: R, length: 9 m, type: main, check_valve: true}",
        "unmet-demand",
        "A",
        "1.00 L/s"
    )]
    [InlineData(
        "pumps={P: {from: R, to: A, curve: [[0 L/s, 9 m], [0.2 L/s, 8 m], [0.4 L/s, 7 m]]}}",
        "pump-off-curve",
        "P",
        "extrapolated"
    )]
    [InlineData(
        "pumps={P: {from: A, to: T, curve: [[5 L/s, 9 m]]}}|reservoirs.T={head: 80 m}",
        "pump-off-curve",
        "P",
        "shutoff head is 12.00 m"
    )]
    [InlineData(
        "pipes.M=~|valves={V: {kind: prv, from: R, to: A, diameter: 4 in, setting: 3 bar}}",
        "valve-setting",
        "V",
        "fully open"
    )]
    [InlineData(
        "pipes.M=~|valves={V: {kind: psv, from: R, to: A, diameter: 4 in, setting: 3 bar}}",
        "unmet-demand",
        "A",
        "isolated"
    )]
    [InlineData("junctions.B={}|pipes.N={from: A, to: B, length: 9 m, type: main}", "no-elevation", "B", "0 m")]
    [InlineData(
        "laterals.hedge.first=200 m|laterals.hedge.profile=[[0, 0], [100 m, 35 m], [200 m, 0], [300 m, 0]]",
        "negative-pressure",
        "hedge",
        "-15.0"
    )]
    [InlineData(
        "laterals.hedge.spacing=50 m|laterals.hedge.profile=[[0, 0], [100 m, 22 m], [250 m, 0]]",
        "negative-pressure",
        "hedge",
        "air would enter"
    )]
    [InlineData("reservoirs.R.elevation=35 m", "head-below-elevation", "R", "own elevation")]
    [InlineData("pipes.M.c=40", "unused-coefficient", "M", "no effect")]
    [InlineData("pipe_types.tube.roughness=0.007 m", "unlikely-roughness", "tube", "7 mm")]
    [InlineData("blocks.north.inlet=R", "inlet-at-surface", "north", "elevation")]
    public void A_doubtful_design_is_solved_and_named(string changes, string code, string element, string words)
    {
        var outcome = Solve(changes);

        Assert.Equal(0, outcome.Code);
        Assert.Contains(
            words,
            outcome.Findings(code).Single(finding => finding.Ids("elements").Contains(element)).Text("message")
        );
    }

    [Fact]
    public void A_sound_design_has_no_findings() =>
        Assert.Empty(Run.Solve(Samples.Orchard).Json.GetProperty("findings").EnumerateArray());

    [Fact]
    public void An_isolated_zone_has_no_pressure_and_draws_nothing()
    {
        var outcome = Solve("pipes.M.status=closed");

        Assert.Equal(
            (double.NaN, "isolated"),
            (outcome.Row("nodes", "A").Number("pressure_m"), outcome.Row("nodes", "A").Text("status"))
        );
        Assert.Equal(
            (double.NaN, 0),
            (
                outcome.Row("blocks", "north").Number("min_pressure_m"),
                outcome.Json.GetProperty("summary").Number("flow_lps")
            )
        );
    }

    [Theory]
    [InlineData("pipes.M=~|valves={V: {kind: fcv, from: R, to: A, diameter: 4 in, setting: 0.5 L/s}}", "V")]
    [InlineData("reservoirs.S={head: 20 m}|pumps={P: {from: R, to: S, power: 5 kW}}", "P")]
    public void Where_there_is_no_steady_state_the_cause_is_named_and_no_numbers_are_given(
        string changes,
        string element
    )
    {
        var outcome = Solve(changes);

        Assert.Equal((1, false), (outcome.Code, outcome.Json.GetProperty("converged").GetBoolean()));
        Assert.Equal(element, Assert.Single(outcome.Findings("no-steady-state")).Text("element"));
        Assert.Empty(outcome.Json.GetProperty("tables").EnumerateObject());
    }

    [Fact]
    public void A_run_that_did_not_converge_says_so()
    {
        var outcome = Run.Solve(Samples.Orchard, "--option", "max_iterations=1");

        Assert.Equal(1, outcome.Code);
        Assert.Equal("error", Assert.Single(outcome.Findings("not-converged")).Text("severity"));
        Assert.Contains("did not converge", outcome.Error);
    }

    [Fact]
    public void The_block_table_sums_up_the_outlet_table()
    {
        var outcome = Run.Solve(
            Samples.Orchard,
            "--set",
            "blocks.north.lateral.slope=20 %",
            "--set",
            "outlet_types.drip.per_plant=4",
            "--option",
            "outlets=north",
            "--option",
            "rows=all"
        );
        var (block, flows) = (
            outcome.Row("blocks", "north"),
            outcome.Table("outlets").Select(row => row.Number("flow_lph")).ToArray()
        );

        Assert.Equal((60, 4), (flows.Length, outcome.Table("rows").Length));
        Assert.Equal(flows.Sum() / 3600, block.Number("flow_lps"), 1e-10);
        Assert.Equal(100 * (1 - (1.27 * 0.05 / 2)) * flows.Min() / flows.Average(), block.Number("eu_percent"), 1e-8);
        Assert.All(outcome.Table("outlets"), row =>
            Assert.Equal(2 * Math.Sqrt(row.Number("pressure_m") / 10), row.Number("flow_lph"), 1e-5)
        );
        Assert.Equal(12, outcome.Table("outlets")[^1].Number("elevation_m"), 1e-9);
    }

    [Fact]
    public void A_shift_shuts_what_it_does_not_name()
    {
        var outcome = Run.Solve(Samples.Orchard, "--shift", "morning");

        Assert.Equal(
            ("closed", 0),
            (outcome.Row("laterals", "hedge").Text("status"), outcome.Row("laterals", "hedge").Number("flow_lps"))
        );
        Assert.Equal(
            1 + outcome.Row("blocks", "north").Number("flow_lps"),
            outcome.Row("links", "M").Number("flow_lps"),
            1e-8
        );
        Assert.Empty(outcome.Json.GetProperty("findings").EnumerateArray());
    }

    private static Outcome Solve(string changes) =>
        Run.Solve(Samples.Orchard, [.. changes.Split('|').SelectMany(change => new[] { "--set", change })]);
}
