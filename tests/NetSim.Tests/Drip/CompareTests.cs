namespace NetSim.Tests;

public class CompareTests
{
    private static readonly string Rig = Path.Combine(Folders.Networks, "rig.yaml");

    [Fact]
    public void Variants_are_ranked_and_the_unbeaten_ones_marked()
    {
        var rows = Compare(
                "--layouts",
                "--vary",
                "blocks.rig.lateral.type=pe16,pe20,pe25",
                "--vary",
                "blocks.rig.manifold=pe25,pe63"
            )
            .Table("variants");

        Assert.Equal(4 * 3 * 2, rows.Count(row => row.Number("eu_percent") > 0));
        Assert.Equal(
            rows.Select(row => row.Number("eu_percent")).OrderDescending(),
            rows.Select(row => row.Number("eu_percent"))
        );
        Assert.All(rows, row =>
            Assert.Equal(
                rows.Any(other =>
                    other.Number("eu_percent") > row.Number("eu_percent")
                    && other.Number("pipe_cost") <= row.Number("pipe_cost")
                )
                    ? "no"
                    : "yes",
                row.Text("pareto")
            )
        );
        Assert.Equal(2, rows.Select(row => row.Text("pareto")).Distinct().Count());
    }

    [Fact]
    public void One_block_of_a_farm_is_ranked_by_its_own_uniformity()
    {
        var farm = Path.Combine(Folders.Networks, "farm.yaml");

        var rows = Run.Netsim("compare", farm, "--layouts", "olives", "--json").Table("variants");

        var alone = rows.Select(row =>
                Run.Netsim("solve", farm, "--json", "--set", $"blocks.olives.layout={row.Text("blocks.olives.layout")}")
                    .Row("blocks", "olives")
                    .Number("eu_percent")
            )
            .ToArray();
        Assert.Equal(alone.OrderDescending(), rows.Select(row => row.Number("own_eu_percent")));
        Assert.Equal(alone.OrderDescending(), alone);
    }

    [Fact]
    public void Nothing_is_called_best_by_a_measure_that_no_variant_has()
    {
        var outcome = Compare("--layouts", "--rank", "shaft_power_kw");

        Assert.Null(outcome.Json.GetProperty("summary").Text("best"));
        Assert.Single(outcome.Findings("nothing-to-rank"));
    }

    [Fact]
    public void The_cheaper_of_two_equal_variants_ranks_first() =>
        Assert.Equal(
            "1",
            Compare("--vary", "pipe_types.pe63.cost=2,1,3").Table("variants")[0].Text("pipe_types.pe63.cost")
        );

    [Theory]
    [InlineData("pipe_cost", "O1D")]
    [InlineData("pipe_cost:max", "C2OD")]
    [InlineData("min_pressure_m", "C2PD")]
    public void The_user_chooses_the_measure(string rank, string best) =>
        Assert.Equal(best, Compare("--layouts", "rig", "--rank", rank).Table("variants")[0].Text("blocks.rig.layout"));

    [Fact]
    public void A_failed_variant_is_a_row_with_its_reason_and_options_and_lists_can_be_varied()
    {
        var outcome = Compare(
            "--vary",
            "max_iterations=1,50",
            "--vary",
            "outlet_types.compensating.compensating=[0.5 bar, 4 bar],[4 bar, 1 bar]"
        );
        var rows = outcome.Table("variants");

        Assert.Equal((0, 4, "solved"), (outcome.Code, rows.Length, rows[0].Text("status")));
        Assert.Contains("did not converge", rows.Single(row => row.Number("variant") == 1).Text("reason"));
        Assert.Contains("lower pressure to the higher", rows.Single(row => row.Number("variant") == 4).Text("reason"));
        Assert.All(rows.Skip(1), row => Assert.Equal(double.NaN, row.Number("eu_percent")));
        Assert.Equal(1, Compare("--vary", "max_iterations=1").Code);
    }

    [Fact]
    public void Shards_share_out_every_variant_once()
    {
        string[] sweep = ["--layouts", "--vary", "blocks.rig.lateral.type=pe16,pe20"];

        Assert.Equal(Rows(), Enumerable.Range(1, 3).SelectMany(shard => Rows("--shard", $"{shard}/3")).Order());
        Assert.Empty(Rows("--shard", "9/9"));

        IEnumerable<(double, double)> Rows(params string[] more) =>
            Compare([.. sweep, .. more])
                .Table("variants")
                .Select(row => (row.Number("variant"), row.Number("eu_percent")))
                .Order();
    }

    [Fact]
    public void A_plugins_options_and_the_solver_itself_can_be_varied()
    {
        var rows = Compare("--plugins", Run.TestPlugin, "--vary", "solver=margin,throws,looped").Table("variants");

        Assert.Contains("the gasket blew", rows.Single(row => row.Text("solver") == "throws").Text("reason"));
        Assert.Equal(
            2,
            Compare("--plugins", Run.TestPlugin, "--solver", "margin", "--vary", "wanted=1 bar,2 bar")
                .Table("variants")
                .Count(row => row.Text("status") == "solved")
        );
    }

    [Theory]
    [InlineData("--vary blocks.rig.layuot=O1D,C1D", "Did you mean 'layout'?")]
    [InlineData("--vary blocks.rgi.layout=O1D,C1D", "Did you mean 'rig'?")]
    [InlineData("--vary block.rig.layout=O1D,C1D", "Did you mean 'blocks'?")]
    [InlineData("--vary layout=O1D,C1D", "whole path")]
    [InlineData("--vary blocks.rig.rows.x=1", "no key")]
    [InlineData("--layouts none", "no 'none'")]
    [InlineData("--layouts --vary blocks.rig.layout=O1D", "twice")]
    [InlineData("--layouts --shard 4/3", "--shard")]
    [InlineData("--vary blocks.rig.rows=1,,2", "empty value")]
    [InlineData("--json", "nothing to compare")]
    public void A_mistake_is_refused_before_any_solve(string arguments, string words)
    {
        // This solver fails whenever it is run, which would show as a row and exit code 1.
        var outcome = Run.Netsim([
            "compare",
            Rig,
            "--plugins",
            Run.TestPlugin,
            "--solver",
            "throws",
            .. arguments.Split(' '),
        ]);

        Assert.Equal((2, ""), (outcome.Code, outcome.Out));
        Assert.Contains(words, outcome.Error);
    }

    [Theory]
    [InlineData("--vary", "valves.regulator.setting=0.8,1", "no unit")]
    [InlineData("--layouts=rig", "--rank=eu_precent", "Did you mean 'eu_percent'?")]
    public void What_spoils_every_variant_is_bad_input(string first, string second, string words) =>
        Assert.Contains(words, Compare(first, second) is { Code: 2 } refused ? refused.Error : "");

    private static Outcome Compare(params string[] arguments) => Run.Netsim(["compare", Rig, "--json", .. arguments]);
}
