using System.Text.Json;

namespace NetSim.Tests;

public class MeasureTests
{
    private static readonly string Terrace = Path.Combine(Folders.Networks, "terrace.yaml");

    [Theory]
    [InlineData("O1D", "2 m")]
    [InlineData("C2OD", "13 m")]
    public void Each_measure_follows_its_formula_over_the_listed_outlets(string layout, string head)
    {
        var outcome = Run.Netsim(
            "solve",
            Terrace,
            "--json",
            "--set",
            $"blocks.beds.layout={layout}",
            "--set",
            $"reservoirs.tank.head={head}",
            "--set",
            "junctions.inlet.elevation=1 m",
            "--option",
            "outlets=all"
        );
        var outlets = outcome.Table("outlets");
        var q = outlets.Select(outlet => outlet.Number("flow_lph")).Order().ToArray();
        var (mean, block) = (q.Average(), outcome.Row("blocks", "beds"));

        Assert.All([block, outcome.Json.GetProperty("summary")], row =>
        {
            Assert.Equal(100 * (q[^1] - q[0]) / q[^1], row.Number("flow_variation_percent"), 1e-6);
            Assert.Equal(100 * q.Take(q.Length / 4).Average() / mean, row.Number("low_quarter_percent"), 1e-4);
            Assert.Equal(
                100 * (1 - (q.Average(flow => Math.Abs(flow - mean)) / mean)),
                row.Number("christiansen_percent"),
                1e-5
            );
            Assert.Equal(
                100
                    * (
                        1
                        - Math.Sqrt((q.Average(flow => (flow - mean) * (flow - mean)) / (mean * mean)) + (0.04 * 0.04))
                    ),
                row.Number("statistical_uniformity_percent"),
                1e-5
            );
            Assert.Equal(
                outcome.Row("nodes", "inlet").Number("head_m") - outlets.Min(outlet => outlet.Number("head_m")),
                row.Number("friction_loss_m"),
                1e-8
            );
        });
    }

    // Three rows, 2 m apart, of 20 outlets at 0.5 m. A closed row is 10.5 m long.
    [Theory]
    [InlineData("O1D", 30, 6)]
    [InlineData("C1D", 31.5, 6 + 4)]
    [InlineData("C2PD", 31.5, 6 + 4 + 12.5)]
    [InlineData("C2OD", 31.5, 6 + 4 + 16.5)]
    public void A_blocks_cost_has_its_far_manifold_and_feeder(string layout, double tube, double main)
    {
        var outcome = Run.Solve(
            Samples.Orchard,
            "--set",
            $"blocks.north.layout={layout}",
            "--set",
            "pipe_types.tube.cost=0.2",
            "--set",
            "pipe_types.main.cost=3"
        );

        Assert.Equal((0.2 * tube) + (3 * main), outcome.Row("blocks", "north").Number("pipe_cost"), 1e-9);
        Assert.Equal(
            (0.2 * (tube + 5)) + (3 * (main + 100)),
            outcome.Json.GetProperty("summary").Number("pipe_cost"),
            1e-9
        );
    }

    [Fact]
    public void A_level_lateral_between_equal_heads_divides_at_its_middle_outlet()
    {
        var outcome = Run.Solve(
            Samples.Types
                + """
                reservoirs: {R: {head: 10 m, elevation: 0}, S: {head: 10 m, elevation: 0}, low: {head: 5 m, elevation: 0}}
                laterals:
                  even: {from: R, to: S, type: tube, outlet: drip, count: 101, spacing: 1 m}
                  through: {from: R, to: low, type: tube, outlet: drip, count: 101, spacing: 1 m}
                """
        );

        Assert.Equal(
            (51, double.NaN),
            (outcome.Row("laterals", "even").Number("divide_m"), outcome.Row("laterals", "through").Number("divide_m"))
        );
    }

    [Fact]
    public void Every_shift_gives_its_own_duty_water_and_energy_and_each_element_its_worst()
    {
        var farm = Path.Combine(Folders.Networks, "farm.yaml");
        var (all, day, night) = (Shift("all"), Shift("day"), Shift("night"));

        Assert.Equal(Summary(day, "flow_lps") * 8 * 3.6, all.Row("shifts", "day").Number("water_m3"), 1e-4);
        Assert.Equal(
            (8 * Summary(day, "shaft_power_kw")) + (10 * Summary(night, "shaft_power_kw")),
            Summary(all, "energy_kwh"),
            1e-4
        );
        Assert.Equal(
            night.Row("pumps", "P2").Number("head_m"),
            all.Table("pumps").Single(row => row.Text("id") == "P2" && row.Text("shift") == "night").Number("head_m"),
            1e-5
        );
        Assert.NotEmpty(all.Table("nodes"));
        Assert.All(all.Table("nodes"), node =>
        {
            double[] pressures =
            [
                day.Row("nodes", node.Text("id")).Number("pressure_m"),
                night.Row("nodes", node.Text("id")).Number("pressure_m"),
            ];
            Assert.Equal(pressures.Min(), node.Number("pressure_m"), 1e-5);
            Assert.Equal(pressures.Max(), node.Number("max_pressure_m"), 1e-5);
        });
        Assert.Equal(
            ("night", "day"),
            (all.Row("blocks", "vineyard").Text("shift"), all.Row("links", "trunk").Text("shift"))
        );

        Outcome Shift(string name) => Run.Netsim("solve", farm, "--json", "--shift", name);
        static double Summary(Outcome outcome, string key) => outcome.Json.GetProperty("summary").Number(key);
    }

    [Theory]
    [InlineData("1 m", "passes")]
    [InlineData("0.2 m", "too slow")]
    public void An_open_end_flows_as_a_pipe_into_the_air(string head, string verdict)
    {
        // With outlets that give next to nothing, the head pays for 60 m of friction and the jet.
        var outcome = Run.Solve(
            $$$"""
            netsim: 1
            pipe_types: {tube: {diameter: 14 mm, darcy_f: 0.03}}
            outlet_types: {drip: {flow: 1e-6 L/h, at: 10 m}}
            reservoirs: {R: {head: {{{head}}}, elevation: 0}}
            laterals: {L: {from: R, type: tube, outlet: drip, count: 60, spacing: 1 m}}
            """,
            "--option",
            "flush=L"
        );

        Assert.Equal(
            Math.Sqrt(2 * Textbook.G * Si.Parse(head, Dimension.Length) / (1 + (0.03 * 60 / 0.014))),
            outcome.Row("flushing", "L").Number("lateral_velocity_mps"),
            1e-5
        );
        Assert.Equal(
            (verdict, 60),
            (outcome.Row("flushing", "L").Text("verdict"), outcome.Row("laterals", "L").Number("outlets"))
        );
        Assert.Equal(verdict == "passes" ? 0 : 1, outcome.Findings("flush-too-slow").Length);
    }

    [Theory]
    [InlineData("O1D", "laterals")]
    [InlineData("C2OD", "laterals")]
    [InlineData("C1D", "manifold")]
    public void What_a_flush_lets_out_comes_through_the_feed(string layout, string part)
    {
        var outcome = Run.Netsim(
            "solve",
            Terrace,
            "--json",
            "--set",
            $"blocks.beds.layout={layout}",
            "--option",
            "flush=beds",
            "--option",
            $"flush_part={part}"
        );

        Assert.True(outcome.Row("flushing", "beds").Number("flush_flow_lps") > 1);
        Assert.Equal(
            outcome.Row("links", "feed").Number("flow_lps"),
            outcome.Row("flushing", "beds").Number("flush_flow_lps") + outcome.Row("blocks", "beds").Number("flow_lps"),
            1e-5
        );
    }

    [Fact]
    public void Draws_at_an_even_pressure_give_the_statistics_of_their_distributions()
    {
        // A normal distribution has its low-quarter mean 1.2711 deviations down, and a mean deviation of √(2/π).
        var (made, clogged) = (Draws(), Draws("clogged=10 %", "partly_clogged=20 %", "clog_loss=40 %"));

        Assert.Equal(100 * (1 - (1.2711 * 0.05)), Mean(made, "low_quarter"), 0.05);
        Assert.Equal(100 * (1 - (Math.Sqrt(2 / Math.PI) * 0.05)), Mean(made, "christiansen"), 0.05);
        Assert.Equal(95, Mean(made, "statistical_uniformity"), 0.05);
        Assert.Equal(10, Mean(clogged, "dry_outlets"), 0.2);
        Assert.Equal(100 - 10 - (20 * 0.4), Mean(clogged, "flow_of_design"), 0.2);
        Assert.Equal(
            100 * Math.Sqrt(0.1 * 0.9 / 2000),
            clogged.Single(row => row.Text("measure") == "dry_outlets").Number("sd_percent"),
            0.12
        );

        static JsonElement[] Draws(params string[] options) =>
            Run.Solve(
                    Samples.Orchard,
                    [
                        "--set",
                        "pipe_types.tube.diameter=0.3 m",
                        "--set",
                        "blocks.north.rows=100",
                        "--shift",
                        "morning",
                        .. options.Append("draws=100").SelectMany(option => new[] { "--option", option }),
                    ]
                )
                .Table("spread");
    }

    [Theory]
    [InlineData("O1D", 100.0 / 3)]
    [InlineData("C1D", 0)]
    public void A_blocked_lateral_dries_out_unless_its_far_end_is_joined(string layout, double dry) =>
        Assert.Equal(
            dry,
            Mean(
                Run.Solve(
                        Samples.Orchard,
                        "--shift",
                        "morning",
                        "--set",
                        $"blocks.north.layout={layout}",
                        "--option",
                        "draws=9",
                        "--option",
                        "blocked_laterals=1"
                    )
                    .Table("spread"),
                "dry_outlets"
            ),
            1e-9
        );

    [Fact]
    public void A_seed_gives_the_same_draws_on_any_number_of_threads()
    {
        Assert.Equal(Draws("threads=1"), Draws("threads=3"));
        Assert.NotEqual(Draws("threads=1"), Draws("seed=2"));

        static string[] Draws(string option) =>
            [
                .. Run.Netsim("solve", Terrace, "--json", "--study", "silt", "--option", "draws=70", "--option", option)
                    .Table("draws")
                    .Select(row => row.ToString()),
            ];
    }

    [Theory]
    [InlineData("O1D", "2 %")]
    [InlineData("C2OD", "-1.5 %")]
    public void The_longest_lateral_and_the_least_pressure_are_where_the_target_is_just_met(string layout, string slope)
    {
        string[] design =
        [
            "--set",
            $"blocks.north.layout={layout}",
            "--set",
            $"blocks.north.lateral.slope={slope}",
            "--set",
            "blocks.north.lateral.count=100",
            "--shift",
            "morning",
        ];
        var limits = Run.Solve(
                Samples.Orchard,
                [
                    .. design,
                    "--option",
                    "longest=north",
                    "--option",
                    "least_pressure=north",
                    "--option",
                    "max_variation=8 %",
                    "--option",
                    "inlet_pressure=15 m",
                ]
            )
            .Table("limits");
        var (count, pressure) = (limits[0].Number("outlets"), limits[1].Number("inlet_pressure_m"));

        Assert.True(Variation(count, 15) <= 8 && Variation(count + 1, 15) > 8);
        Assert.True(Variation(100, pressure + 1e-6) <= 8 && Variation(100, pressure - 0.01) > 8);

        double Variation(double outlets, double head) =>
            Run.Solve(
                    Samples.Orchard,
                    [
                        .. design,
                        "--set",
                        FormattableString.Invariant($"blocks.north.lateral.count={outlets}"),
                        "--set",
                        "blocks.north.inlet=R",
                        "--set",
                        FormattableString.Invariant($"reservoirs.R={{head: {head} m, elevation: 0}}"),
                    ]
                )
                .Row("blocks", "north")
                .Number("flow_variation_percent");
    }

    [Fact]
    public void A_target_that_the_emitters_own_variation_forbids_has_no_answer()
    {
        var outcome = Run.Solve(Samples.Orchard, "--option", "longest=north", "--option", "target_eu=95 %");

        Assert.Equal((1, 1), (outcome.Code, outcome.Findings("target-not-met").Length));
    }

    private static double Mean(JsonElement[] spread, string measure) =>
        spread.First(row => row.Text("measure") == measure).Number("mean_percent");
}
