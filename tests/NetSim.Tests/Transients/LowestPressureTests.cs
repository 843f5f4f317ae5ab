using static NetSim.Tests.Surge;

namespace NetSim.Tests;

/// <summary>
/// The lowest pressures of a surge do not depend on the default step. A hydrant shuts on a short steel riser, whose
/// ringing gives a trough that lasts for under a millisecond. The right values are those at a step of 0.0001 s, which
/// fits the riser and the closing exactly, and which a step four times as long confirms to 0.01 m.
/// </summary>
public class LowestPressureTests
{
    private const string Hydrant = """
        netsim: 1
        pipe_types:
          main: {diameter: 200 mm, roughness: 0.01 mm, wave_speed: 350 m/s}
          steel: {diameter: 80 mm, roughness: 0.1 mm, wave_speed: 1250 m/s}
        reservoirs: {r: {head: 100 m, elevation: 55 m}, o: {head: 1.5 m}}
        junctions: {t: {elevation: 0 m}, h: {elevation: 1.5 m}, e: {elevation: 0 m, demand: 10 L/s}}
        pipes:
          m: {from: r, to: t, length: 1500 m, type: main}
          m2: {from: t, to: e, length: 600 m, type: main}
          riser: {from: t, to: h, length: 14 m, type: steel}
        valves: {V: {kind: throttle, from: h, to: o, diameter: 80 mm, minor_loss: 400}}
        """;

    private const string SlowerClosing = "{valve: V, opening: [[1 s, 100 %], [1.09 s, 0 %]]}";
    private const string FasterClosing = "{valve: V, opening: [[1 s, 100 %], [1.05 s, 0 %]]}";

    private static readonly string LongerRiser = Hydrant.Replace("length: 14 m", "length: 16 m");

    [Fact]
    public void The_step_is_refined_for_a_trough_although_the_highest_pressures_agree()
    {
        var outcome = Simulate(Hydrant, SlowerClosing);

        Assert.Equal(61.44, LowestAtHydrant(outcome), 0.5);
        Assert.Empty(outcome.Findings("step-sensitive"));
    }

    [Fact]
    public void The_tip_of_a_trough_that_passes_the_limit_is_found()
    {
        var outcome = Simulate(LongerRiser, FasterClosing, "--set reservoirs.r.head=97 m");

        Assert.Equal(-6.93, LowestAtHydrant(outcome), 0.5);
        Assert.Equal("riser", Assert.Single(outcome.Findings("negative-pressure")).Text("element"));
    }

    [Fact]
    public void The_tip_of_a_trough_that_boils_is_found()
    {
        var outcome = Simulate(LongerRiser, FasterClosing, "--set reservoirs.r.head=92 m");

        Assert.Equal("riser", Assert.Single(outcome.Findings("column-separation")).Text("element"));
    }

    [Fact]
    public void Two_coarse_steps_that_agree_by_chance_do_not_end_the_refinement()
    {
        const string Closing = "{valve: V, opening: [[0 s, 100 %], [0.09 s, 0 %]]}";
        var yaml = Hydrant.Replace("length: 14 m", "length: 22 m");

        var usual = Simulate(yaml, Closing, "duration=4 s");

        var fine = Simulate(yaml, Closing, "duration=4 s", "time_step=0.0004 s");
        var swing = fine.Highest("h") - fine.Lowest("h");
        Assert.Equal(fine.Lowest("h"), usual.Lowest("h"), 0.02 * swing);
    }

    [Fact]
    public void A_given_step_that_misses_only_the_trough_gets_a_warning()
    {
        var outcome = Simulate(Hydrant, SlowerClosing, "time_step=0.0112 s");

        var message = Assert.Single(outcome.Findings("step-sensitive")).Text("message");
        Assert.Matches(
            @"lowest pressure of (h|riser) is 7\d\.\d+ m at this step of 0\.011 s, and 6[12]\.\d+ m",
            message
        );
    }

    private static double LowestAtHydrant(Outcome outcome) => outcome.Row("envelope", "h").Number("min_pressure_m");
}
