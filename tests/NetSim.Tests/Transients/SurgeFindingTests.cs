using System.Text.Json;
using NetSim.Formats;
using NetSim.Transient;
using static NetSim.Tests.Surge;

namespace NetSim.Tests;

public class SurgeFindingTests
{
    private static readonly string Boiling = File.ReadAllText(Folders.Fault("hydraulics", "boils-unreported.yaml"));

    [Theory]
    [InlineData("false", "below-vapour")]
    [InlineData("true", "column-separation")]
    public void Boiling_at_a_node_without_a_pipe_and_in_its_lateral_is_one_finding(string cavitation, string code)
    {
        var outcome = Run.Solve(Boiling, "--study", "s", "--option", $"cavitation={cavitation}");

        Assert.Equal(["b", "L"], ElementsOf(Assert.Single(outcome.Findings(code))));
    }

    [Theory]
    [InlineData("false", "below-vapour")]
    [InlineData("true", "column-separation")]
    public void Boiling_behind_a_laterals_own_valve_is_a_finding(string cavitation, string code)
    {
        var outcome = Simulate(
            Boiling,
            "{lateral: L, opening: [[1 s, 100 %], [1.05 s, 0 %]]}",
            $"cavitation={cavitation}",
            "duration=1.3 s"
        );

        Assert.Contains("L", ElementsOf(Assert.Single(outcome.Findings(code))));
    }

    [Fact]
    public void A_pipe_that_is_under_vapour_pressure_from_the_start_is_a_finding()
    {
        var outcome = Simulate(Line.Replace("J: {elevation: 0 m", "J: {elevation: 215 m"), "");

        Assert.Contains("before any event", Assert.Single(outcome.Findings("below-vapour")).Text("message"));
    }

    [Fact]
    public void The_pipes_of_one_surge_share_one_finding_of_each_kind()
    {
        var outcome = Run.Netsim(
            "solve",
            Path.Combine(Folders.Networks, "rising-main.yaml"),
            "--study",
            "trip",
            "--json"
        );

        Assert.Equal(["M1", "M2"], ElementsOf(Assert.Single(outcome.Findings("pipe-rating"))));
        Assert.Equal(
            ["M1", "M2", "M3", "M4"],
            ElementsOf(Assert.Single(outcome.Findings("column-separation"))).Order()
        );
    }

    [Theory]
    [InlineData("150 m", "before any event")]
    [InlineData("250 m", "'protect'")]
    public void Protection_is_advised_only_for_an_overload_that_the_surge_causes(string limit, string advice) =>
        Assert.Contains(
            advice,
            Simulate(Line, Stop, $"max_pressure={limit}").Findings("pipe-rating")[0].Text("message")
        );

    [Fact]
    public void A_head_that_has_crept_up_to_its_new_steady_value_is_not_still_rising()
    {
        // The pipe has so much friction that the head comes to rest without a swing.
        var yaml = Line.Replace("1e-9", "1").Replace("500 mm", "200 mm").Replace("0.19634954085", "0.02");

        var outcome = Simulate(yaml, "{junction: J, demand: [[0 s, 100 %], [10 s, 80 %]]}", "duration=22 s");

        Assert.Empty(outcome.Findings("run-too-short"));
    }

    [Fact]
    public void A_protected_study_keeps_the_options_of_the_command_line()
    {
        using var scratch = new Scratch();
        string[] options =
        [
            "time_step=0.05 s",
            "cavitation=false",
            "unsteady_friction=true",
            "valve_response=2 s",
            "record=R",
        ];

        var advice = Simulate(
            Line,
            Stop,
            [.. options, "protect=true", "max_pressure=260 m", $"--out {scratch["out"]}"]
        );

        var file = Path.Combine(scratch["out"], "network.yaml");
        var again = Run.Netsim("solve", file, "--study", "protected", "--json");
        var keys = NetworkFile.Load(file).Studies["protected"].Options.Select(entry => entry.Key).ToHashSet();
        Assert.Superset(options.Select(option => option.Split('=')[0]).ToHashSet(), keys);
        Assert.Equal(advice.Highest(), again.Highest(), 1e-6);
    }

    [Theory]
    [InlineData(110.00000000000001, 110)]
    [InlineData(111, 120)]
    [InlineData(0.30000000000000004, 0.3)]
    public void A_size_is_rounded_up_unless_it_is_exact(double size, double rounded) =>
        Assert.Equal(rounded, Rounding.Up(size, digits: 2));

    private static string[] ElementsOf(JsonElement finding) =>
        [.. finding.GetProperty("elements").EnumerateArray().Select(id => id.GetString())];
}
