using System.Globalization;

namespace NetSim.Tests;

/// <summary>The worked examples are hand values, which hold to 1 %.</summary>
public class LateralAndMainTests
{
    private const string Example5 = """
        netsim: 1
        friction: hazen-williams
        pipe_types:
          d75: {diameter: 75 mm, c: 140}
          d50: {diameter: 50 mm, c: 140}
        outlet_types:
          s: {kind: sprinkler, flow: 2.3 gpm, at: 40 psi}
        reservoirs:
          R: {head: 30 m, elevation: 0 m}
        laterals:
          L: {from: R, outlet: s, spacing: 9 m, sections: [{count: 12, type: d75}, {count: 24, type: d50}]}
        """;

    [Theory]
    [InlineData("up", "down", 0.88, 26.66, 23.78)]
    [InlineData("down", "up", 2.58, 25.94, 25.36)]
    public void Example_2(string id, string other, double friction, double inlet, double end)
    {
        var outcome = Example("lateral-slopes", "--study", "need", "--set", $"laterals.{other}=~");

        var (exact, hand) = (outcome.Row("profiles", id), Estimate(outcome, "Keller and Bliesner"));
        Assert.Equal(25, exact.Number("mean_pressure_m"), 1e-5);
        Near(friction, hand.Number("friction_m"));
        Near(inlet, hand.Number("inlet_pressure_m"));
        Near(inlet, exact.Number("inlet_pressure_m"));
        Near(end, exact.Number("end_pressure_m"));
    }

    [Fact]
    public void Example_5_fails_the_rule()
    {
        var outcome = Run.Solve(Example5, "--solver", "branched", "--option", "mean_pressure=40 psi");

        Near(7.21, Estimate(outcome, "Christiansen").Number("friction_m"));
        Assert.Equal("fails", outcome.Row("profiles", "L").Text("verdict"));
        Assert.Single(outcome.Findings("lateral-rule"));
    }

    [Theory]
    [InlineData(12, 2.86)]
    [InlineData(10, 3.21)]
    [InlineData(9, 3.43)]
    public void Example_6_by_hand(int wide, double friction) =>
        Near(friction, Estimate(TwoSizes(wide), "Scaloppi").Number("friction_m"));

    [Fact]
    public void Example_6_has_the_cheapest_split_that_passes()
    {
        var design = Example("lateral-two-sizes", "--study", "split").Row("designs", "line");

        var wide = Enumerable
            .Range(1, 23)
            .First(count => TwoSizes(count).Row("profiles", "line").Text("verdict") == "passes");
        Assert.Equal($"{wide} on al125, {24 - wide} on al100", design.Text("sizes"));
        Assert.Equal("10 on al125, 14 on al100", design.Text("hand_sizes"));
    }

    [Fact]
    public void Example_7()
    {
        var outcome = Example("mainline", "--study", "need");

        var (summary, duty, terms) = (
            outcome.Json.GetProperty("summary"),
            outcome.Row("duty", "as solved"),
            outcome.Row("tdh", "C")
        );
        Assert.All(new[] { ("PA", 0.418), ("AB", 0.138), ("BC", 0.081), ("CD", 0.038), ("DE", 0.011) }, pipe =>
            Assert.Equal(pipe.Item2, outcome.Row("links", pipe.Item1).Number("head_loss_m"), (0.01 * pipe.Item2) + 5e-4)
        );
        Assert.Equal("C", summary.Text("critical"));
        Assert.Equal(41.07, outcome.Row("nodes", "pump").Number("pressure_m"), 0.01);
        Near(41.45, summary.Number("tdh_m"));
        Assert.Equal(summary.Number("needed_head_m"), summary.Number("tdh_m"), 1e-5);
        Assert.Equal(
            terms.Number("tdh_m") + (terms.Number("main_friction_m") * (0.1 + (0.2 * 1.1))),
            terms.Number("design_tdh_m"),
            1e-9
        );
        Near(54 * 41.40 / 102 / 0.8 / 0.9, duty.Number("motor_power_kw"));

        // 100.74 kPa of air at 48 m, and 2.339 kPa of vapour at 20 °C.
        Assert.Equal(
            ((100.745 - 2.339) / 9.80665) - 0.333,
            outcome.Row("suction", "P").Number("npsh_available_m"),
            0.002
        );
        Assert.Single(
            Example("mainline", "--study", "need", "--set", "reservoirs.pond.head=42 m").Findings("cavitation")
        );
    }

    [Fact]
    public void The_needed_speed_gives_the_wanted_pressure()
    {
        var speed = Example("mainline", "--study", "need").Json.GetProperty("summary").Number("needed_speed_percent");

        Assert.Equal(
            40.073,
            Example("mainline", "--set", $"pumps.P.speed={speed.ToString(CultureInfo.InvariantCulture)} %")
                .Row("nodes", "C")
                .Number("pressure_m"),
            1e-4
        );
    }

    [Theory]
    [InlineData("least_pressure", "")]
    [InlineData("mean_pressure", "riser: 1.5 m")]
    [InlineData("least_pressure", "regulator: 20 m, regulator_loss: 3 m")]
    public void The_needed_head_gives_the_wanted_pressure_in_the_other_solver(string option, string more)
    {
        var yaml = Example5
            .Replace("at: 40 psi", $"at: 40 psi, {more}")
            .Replace("spacing: 9 m", "spacing: 9 m, slope: -2 %");
        var head = Run.Solve(yaml, "--solver", "branched", "--option", $"{option}=25 m")
            .Json.GetProperty("summary")
            .Number("inlet_head_m");

        var pressures = Run.Solve(
                yaml,
                "--set",
                $"reservoirs.R.head={head.ToString(CultureInfo.InvariantCulture)} m",
                "--option",
                "outlets=L"
            )
            .Table("outlets")
            .Select(row => row.Number("pressure_m"));

        Assert.Equal(25, option == "mean_pressure" ? pressures.Average() : pressures.Min(), 1e-4);
    }

    [Fact]
    public void Downhill_the_lowest_pressure_is_where_friction_matches_the_slope()
    {
        var outcome = Run.Solve(
            Example5.Replace("spacing: 9 m", "spacing: 9 m, slope: -2 %").Replace("d75}", "d50}"),
            "--solver",
            "branched",
            "--option",
            "outlets=L"
        );

        var type = new PipeType
        {
            Id = "",
            Diameter = 0.05,
            HazenWilliamsC = 140,
        };
        var last = outcome
            .Table("outlets")
            .Last(row =>
                Textbook.PipeLoss(type, FrictionLaw.HazenWilliams, 1, 0, row.Number("pipe_flow_lps") / 1000) > 0.02
            );
        Assert.Equal(last.Number("distance_m"), outcome.Row("profiles", "L").Number("min_at_m"));
    }

    [Fact]
    public void An_even_lateral_at_half_its_pressure_is_a_finding() =>
        Assert.Equal(
            2,
            Example("lateral-slopes", "--solver", "branched", "--set", "reservoirs.main.head=112 m")
                .Only("pressure-short")
                .Ids("elements")
                .Length
        );

    [Fact]
    public void A_regulator_that_holds_too_little_is_named()
    {
        var outcome = Run.Solve(
            Example5.Replace("from: R", "from: J")
                + "\njunctions: {J: {elevation: 0 m}}\nvalves: {V: {kind: prv, from: R, to: J, diameter: 80 mm, setting: 20 m}}",
            "--solver",
            "branched",
            "--option",
            "mean_pressure=25 m"
        );

        Assert.Equal(1, outcome.Code);
        Assert.Contains("valve V", Assert.Single(outcome.Findings("target-not-met")).Text("message"));
    }

    [Theory]
    [InlineData("0 %", "", 0)]
    [InlineData("4 %", "", 1)]
    [InlineData("4 %", ", regulator: 40 psi", 0)]
    public void A_steep_lateral_has_no_size_unless_it_has_regulators(string slope, string regulator, int code)
    {
        var outcome = Run.Solve(
            Example5
                .Replace("spacing: 9 m", $"spacing: 9 m, slope: {slope}")
                .Replace("at: 40 psi", "at: 40 psi" + regulator),
            "--solver",
            "branched",
            "--option",
            "design=L"
        );

        Assert.Equal(code, outcome.Code);
        Assert.Contains(code == 0 ? "\"sizes\":\"d75\"" : "toosteep", outcome.Out.Replace(" ", ""));
    }

    private static void Near(double expected, double actual) => Assert.Equal(expected, actual, 0.01 * expected);

    private static Outcome Example(string name, params string[] more) =>
        Run.Netsim(["solve", Path.Combine(Folders.Networks, name + ".yaml"), "--json", .. more]);

    private static Outcome TwoSizes(int wide) =>
        Example(
            "lateral-two-sizes",
            "--study",
            "need",
            "--set",
            $"laterals.line.sections.1.count={wide}",
            "--set",
            $"laterals.line.sections.2.count={24 - wide}"
        );

    private static System.Text.Json.JsonElement Estimate(Outcome outcome, string method) =>
        outcome.Table("estimates").Single(row => row.Text("method") == method);
}
