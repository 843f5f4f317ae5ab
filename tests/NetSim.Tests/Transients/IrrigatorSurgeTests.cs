using static NetSim.Tests.Surge;

namespace NetSim.Tests;

/// <summary>Water hammer inside blocks and laterals, against the same pipes written out junction by junction.</summary>
public class IrrigatorSurgeTests
{
    private const string FastValve = "{valve: V, opening: [[0.1 s, 100 %], [0.2 s, 0 %]]}";

    private const string Farm = """
        netsim: 1
        pipe_types:
          main: {diameter: 100 mm, roughness: 0.01 mm}
          manifold: {diameter: 50 mm, roughness: 0.01 mm}
          tube: {diameter: 17 mm, roughness: 0.01 mm}
        outlet_types:
          drip: {kind: emitter, flow: 8 L/h, at: 20 m}
        reservoirs:
          R: {head: 40 m, elevation: 0 m}
          out: {head: 0 m}
        junctions:
          T: {elevation: 0 m}
        pipes:
          M: {from: R, to: T, length: 300 m, type: main}
        valves:
          V: {kind: throttle, from: T, to: out, diameter: 80 mm, minor_loss: 400}
        blocks:
          B:
            inlet: T
            rows: 12
            row_spacing: 6 m
            manifold: manifold
            lateral: {type: tube, outlet: drip, count: 15, spacing: 4 m}

        """;

    private const string Hedge = "laterals: {L: {from: T, type: tube, outlet: drip, count: 15, spacing: 4 m}}";

    [Fact]
    public void A_laterals_peak_is_that_of_the_same_lateral_written_out()
    {
        var lumped = Run.Netsim("solve", Folders.Fault("hydraulics", "lateral-lumped.yaml"), "--study", "s", "--json");
        var written = Run.Netsim(
            "solve",
            Folders.Fault("hydraulics", "lateral-explicit.yaml"),
            "--study",
            "s",
            "--json"
        );

        Assert.Equal(81.2, Peak(written), 0.1);
        Assert.Equal(Peak(written), Peak(lumped), 0.01 * 81.2);
        Assert.Equal(Peak(lumped), lumped.Row("irrigators", "L").Number("max_pressure_m"));
        Assert.Equal("L", Assert.Single(lumped.Findings("pipe-rating")).Text("element"));
    }

    [Theory]
    [InlineData("layout: O1D")]
    [InlineData("layout: C1D")]
    [InlineData("layout: C2OD")]
    [InlineData("cross_slope: -5 %\n    both_sides: true")]
    public void A_blocks_peak_is_within_five_percent_of_the_same_block_written_out(string keys)
    {
        using var scratch = new Scratch();
        var yaml = Farm + $"    {keys}\n";
        Run.Netsim("convert", scratch.Write("n.yaml", yaml), scratch["n.inp"]);
        string[] options = ["wave_speed=400 m/s", "duration=3 s"];

        var written = Simulate($"netsim: 1\nbase: {scratch["n.inp"]}", FastValve, [.. options, "time_step=0.005 s"]);
        var reduced = Simulate(yaml, FastValve, options);

        Assert.True(Peak(written) > 1.1 * written.Highest("T"), "The worst point must lie inside the block.");
        Assert.Equal(Peak(written), reduced.Row("irrigators", "B").Number("max_pressure_m"), 0.05 * Peak(written));
    }

    [Fact]
    public void Each_pipe_of_a_block_is_held_to_its_own_rating()
    {
        var yaml = Farm.Replace("50 mm,", "50 mm, rating: 30 m,").Replace("17 mm,", "17 mm, rating: 100 m,");

        var finding = Assert.Single(Simulate(yaml, FastValve, "wave_speed=400 m/s").Findings("pipe-rating"));

        Assert.Contains("the manifold of block B", finding.Text("message"));
    }

    [Theory]
    [InlineData("block: all", "B", "L")]
    [InlineData("lateral: all", "L", "B")]
    [InlineData("block: L", "L", "B")]
    public void An_event_shuts_the_irrigators_that_it_names(string subject, string shut, string open)
    {
        var outcome = Simulate(
            Farm + Hedge,
            $"{{{subject}, opening: [[0 s, 100 %], [4 s, 0 %]]}}",
            "wave_speed=400 m/s"
        );

        Assert.True(outcome.Row("irrigators", shut).Number("min_pressure_m") < 10);
        Assert.True(outcome.Row("irrigators", open).Number("min_pressure_m") > 30);
    }

    [Fact]
    public void A_lateral_that_is_joined_at_both_ends_opens_to_its_steady_state()
    {
        // A surge keeps the friction factor that a pipe starts with, so here every factor is a constant.
        var constantFactor = Farm.Replace("roughness: 0.01 mm", "darcy_f: 0.02");
        var yaml = constantFactor + Hedge.Replace("from: T", "from: T, to: out");

        var outcome = Simulate(
            yaml,
            "{lateral: L, opening: [[0 s, 0 %], [2 s, 100 %]]}",
            "wave_speed=400 m/s",
            "duration=20 s",
            "--set laterals.L.status=closed"
        );

        Assert.Equal(Run.Steady(yaml).Head("T"), outcome.Series("T")[^1].Y, 0.02);
    }

    private static double Peak(Outcome outcome) => outcome.Json.GetProperty("summary").Number("max_pressure_m");
}
