using System.Numerics;
using NetSim.Formats;
using static NetSim.Tests.Surge;

namespace NetSim.Tests;

public class WaveTests
{
    [Fact]
    public void A_sudden_stop_gives_Joukowskys_rise_and_period()
    {
        var outcome = Simulate(Line, Stop);

        Assert.Equal(200 + Joukowsky, outcome.Highest(), 1e-3);
        Assert.Equal(200 - Joukowsky, outcome.Lowest(), 1e-3);
        Assert.Equal(4, outcome.Series("J").Falls(200)[1] - outcome.Series("J").Falls(200)[0], 1e-6);
        Assert.Equal(Joukowsky, outcome.Row("estimates", "J").Number("joukowsky_m"), 1e-6);
        Assert.Equal(200 + Joukowsky, outcome.Table("profile")[20].Number("max_head_m"), 1e-3);
    }

    [Fact]
    public void A_wave_passes_a_change_of_pipe_by_the_ratio_of_admittances()
    {
        var outcome = Simulate(
            Line,
            Stop,
            "record=K",
            "--set junctions.K={elevation: 0 m}",
            "--set pipes.M.from=K",
            "--set pipe_types.w={diameter: 800 mm, darcy_f: 1e-9, wave_speed: 500 m/s}",
            "--set pipes.W={from: R, to: K, length: 1000 m, type: w}"
        );

        Assert.Equal(
            200 + (Joukowsky * 2 * (0.25 / 1000) / ((0.25 / 1000) + (0.64 / 500))),
            outcome.Series("K").At(2),
            1e-3
        );
    }

    [Fact]
    public void The_error_falls_as_the_step_is_halved()
    {
        var peaks = new[] { 0.1, 0.05, 0.025, 0.0125 }
            .Select(step =>
                Simulate(Line.Replace("1e-9", "0.03"), Stop, FormattableString.Invariant($"time_step={step} s"))
                    .Highest()
            )
            .ToArray();

        Assert.All([1, 2], i =>
            Assert.InRange(Math.Abs(peaks[i + 1] - peaks[i]) / Math.Abs(peaks[i] - peaks[i - 1]), 0, 0.6)
        );
    }

    [Fact]
    public void A_two_metre_pipe_sets_neither_the_step_nor_the_answer()
    {
        var (main, closing) = (Line.Replace("1000 m,", "5000 m,"), "{junction: J, demand: [[0 s, 100 %], [3 s, 0 %]]}");
        var plain = Simulate(main, closing, "duration=30 s");

        var stub = Simulate(
            main,
            closing,
            "duration=30 s",
            "--set junctions.K={elevation: 0 m}",
            "--set pipes.M.to=K",
            "--set pipes.N={from: K, to: J, length: 2 m, type: t}"
        );

        Assert.Equal(
            plain.Json.GetProperty("summary").Number("time_step_s"),
            stub.Json.GetProperty("summary").Number("time_step_s"),
            1e-9
        );
        Assert.Equal(plain.Highest(), stub.Highest(), 0.005 * Joukowsky);
    }

    [Fact]
    public void A_column_runs_down_against_its_lift_as_a_rigid_one()
    {
        // A wide tank at the foot holds the head there, so that L/g·dV/dt = −2 m.
        var outcome = Simulate(
            Line.Replace("head: 200", "head: 4").Replace("0.196", "-0.196")
                + "devices: {T: {kind: one-way-tank, at: J, area: 1e4 m2, level: 2 m}}",
            Stop,
            "duration=60 s"
        );

        Assert.Equal(
            1000 / (Textbook.G * 2),
            outcome.Series("T", "histories", "flow_lps").Last(point => point.Y < 0).X,
            2.0
        );
    }

    [Fact]
    public void A_cavity_holds_the_vapour_pressure_and_grows_as_the_column_leaves()
    {
        var outcome = Simulate(Line.Replace("head: 200", "head: 60"), Stop, "duration=5 s");

        var vapour = (2.339 - 101.325) / Textbook.G;
        Assert.Equal(vapour, outcome.Lowest(), 0.002);
        Assert.Equal(
            2 * Area * (1 - ((60 - vapour) / Joukowsky)),
            outcome.Row("pipes", "M").Number("cavity_m3"),
            0.002
        );
        Assert.Single(outcome.Findings("column-separation"));
        Assert.Single(
            Simulate(Line.Replace("head: 200", "head: 60"), Stop, "cavitation=false").Findings("below-vapour")
        );
    }

    [Fact]
    public void Unsteady_friction_packs_the_line_as_its_theory_says_and_damps_later_peaks()
    {
        var heads = new[] { "false", "true" }
            .Select(on =>
                Simulate(
                        Line.Replace("500 mm", "50 mm").Replace("0.196", "0.00196"),
                        Stop,
                        "duration=85 s",
                        "time_step=0.005 s",
                        $"unsteady_friction={on}"
                    )
                    .Series("J")
            )
            .ToArray();

        // The rise grows by twice the integral of the weighting, erf(√(Bτ))/√B. At Re 49,800, B is 1,597 and the
        // erf 0.976 after 1 s.
        Assert.Equal(Joukowsky * 0.976 / Math.Sqrt(1597), heads[1].At(1) - heads[0].At(1), 0.25);

        // What is left later is the slowest wave, 4/π of the square one. Its s solves s·√(1 + 2/√(B + s·D²/4ν)) = iπ/2.
        var s = Enumerable
            .Range(0, 20)
            .Aggregate(Complex.Zero, (last, _) =>
                new Complex(0, Math.PI / 2)
                / Complex.Sqrt(1 + (2 / Complex.Sqrt(1597 + (last * 0.0025 / (4 * Textbook.Viscosity)))))
            );
        var peak = heads[1].Where(point => point.X > 80).MaxBy(point => point.Y);
        Assert.Equal(4 / Math.PI * Math.Exp(s.Real * peak.X), (peak.Y - 200) / Joukowsky, 0.05);
    }

    [Fact]
    public void A_valve_that_starts_shut_opens_to_its_steady_flow()
    {
        var yaml =
            Line.Replace("1e-9", "0.02")
                .Replace(", demand: 0.19634954085 m3/s", "")
                .Replace("junctions:", "  air: {head: 0 m}\njunctions:")
            + "valves: {V: {kind: throttle, from: J, to: air, diameter: 200 mm, minor_loss: 9}}";

        var outcome = Simulate(
            yaml,
            "{valve: V, opening: [[1 s, 0 %], [3 s, 100 %]]}",
            "duration=60 s",
            "--set valves.V.status=closed"
        );

        Assert.Equal(200, outcome.Series("J").At(0.9), 1e-6);
        Assert.Equal(Run.Steady(yaml).Head("J"), outcome.Series("J").At(59), 0.01);
    }

    [Fact]
    public void A_burst_draws_the_head_down_by_its_orifice_law()
    {
        var outcome = Simulate(
            Line.Replace(", demand: 0.19634954085 m3/s", ""),
            "{junction: J, burst: [[0 s, 0.002 m2]]}"
        );

        Assert.Equal(
            Textbook.Bisect(head => head - 200 + (Joukowsky * 0.002 * Math.Sqrt(2 * Textbook.G * head) / Area), 0, 200),
            outcome.Series("J").At(1),
            1e-3
        );
    }

    [Fact]
    public void A_change_of_shift_ends_in_the_steady_state_of_the_next()
    {
        var farm = Path.Combine(Folders.Networks, "farm.yaml");
        var outcome = Simulate(
            File.ReadAllText(farm),
            "{shift: night, at: 1 s, over: 10 s}",
            "--shift day",
            "duration=200 s",
            "wave_speed=400 m/s",
            "record=C,vine-in"
        );

        var night = Run.Netsim("solve", farm, "--shift", "night", "--json");
        Assert.All(["C", "vine-in"], node =>
            Assert.Equal(night.Row("nodes", node).Number("head_m"), outcome.Series(node)[^1].Y, 0.2)
        );
    }

    [Theory]
    [InlineData("[[0 s, 100 %], [0.5 s, 0 %]]")]
    [InlineData("[[0 s, 100 %], [3 s, 0 %]]")]
    public void A_lumped_block_swings_within_three_percent_of_one_at_full_resolution(string schedule)
    {
        using var scratch = new Scratch();
        var yaml = Samples
            .Orchard.Replace("darcy_f: 0.02", "roughness: 0.01 mm")
            .Replace("rows: 3", "rows: 10")
            .Replace("count: 20", "count: 60")
            .Replace("length: 100 m", "length: 300 m")
            .Replace("2 L/h", "8 L/h")
            .Replace("1 L/s", "4 L/s");
        Run.Netsim("convert", scratch.Write("n.yaml", yaml), scratch["n.inp"]);

        var swings = new[] { yaml, $"netsim: 1\nbase: {scratch["n.inp"]}" }
            .Select(file =>
                Simulate(
                        file,
                        $"{{junction: A, demand: {schedule}}}",
                        "wave_speed=300 m/s",
                        "time_step=0.0016667 s",
                        "duration=6 s"
                    )
                    .Row("envelope", "A")
            )
            .Select(row => row.Number("max_head_m") - row.Number("steady_head_m"))
            .ToArray();

        Assert.Equal(swings[1], swings[0], 0.03 * swings[1]);
    }

    [Fact]
    public void The_surge_behind_a_blocks_valve_does_not_grow_as_the_step_shrinks()
    {
        var peaks = new[] { "0.004", "0.001" }
            .Select(step =>
                Simulate(
                        File.ReadAllText(Path.Combine(Folders.Networks, "farm.yaml")),
                        "{valve: V-tomato, opening: [[1 s, 100 %], [2 s, 0 %]]}",
                        "--shift day",
                        "wave_speed=400 m/s",
                        $"time_step={step} s"
                    )
                    .Highest("tomato-in")
            )
            .ToArray();

        Assert.Equal(peaks[0], peaks[1], 1.0);
    }

    [Fact]
    public void A_blocks_rating_and_a_schedule_that_starts_with_a_jump_are_findings()
    {
        var outcome = Simulate(
            Samples.Orchard.Replace("14 mm,", "14 mm, rating: 21 m,"),
            "{junction: A, demand: [[5 s, 0 %]]}",
            "wave_speed=400 m/s"
        );

        Assert.Contains(outcome.Findings("pipe-rating"), finding => finding.Text("element") == "north");
        Assert.Single(outcome.Findings("starts-with-jump"));
    }

    [Theory]
    [InlineData("{pump: Q, trip: 1 s}", "has no pump")]
    [InlineData("{junction: J, demand: [[2 s, 100 %], [1 s, 0 %]]}", "out of order")]
    [InlineData("{junction: J, demnd: [[2 s, 100 %]]}", "'demand'")]
    [InlineData("{junction: J, demand: [[0 s, 100], [1 s, 0]]}", "50 %")]
    [InlineData(Stop, "GB of memory", "time_step=1e-8 s", "duration=0.1 s")]
    [InlineData(Stop, "no node 'X'", "record=X")]
    public void Bad_input_is_refused_before_the_run(string events, string message, params string[] options)
    {
        var outcome = Try(Line, events, options);

        Assert.Equal(2, outcome.Code);
        Assert.Contains(message, outcome.Error);
    }

    [Fact]
    public void PS_1_has_the_published_wave_speed_and_phase()
    {
        var speed = Run.Netsim("solve", Path.Combine(Folders.Networks, "ps-1.yaml"), "--study", "trip", "--json")
            .Row("pipes", "main")
            .Number("wave_speed_mps");

        Assert.Equal(930, speed, 0.02 * 930);
        Assert.Equal(0.89, 2 * 415 / speed, 0.02 * 0.89);
    }

    [Fact]
    public void Surge_data_survives_both_formats()
    {
        using var scratch = new Scratch();
        var given = NetworkFile.Parse(
            Pumped
                .Replace("wave_speed: 1000 m/s", "modulus: 3 GPa, wall: 9 mm, restraint: 0.9")
                .Replace("rpm: 1500", $"rpm: 1500, check_valve: no, suter: {PumpTests.Suter}")
        );
        NetworkFile.Save(given, scratch["n.nsim"]);
        NetworkFile.Save(NetworkFile.Load(scratch["n.nsim"]), scratch["n.yaml"]);

        var back = NetworkFile.Load(scratch["n.yaml"]);

        Assert.Equal(given.PipeTypes["t"], back.PipeTypes["t"]);
        Assert.Equal(((Pump)given.Links["P"]).Suter, ((Pump)back.Links["P"]).Suter.AsEnumerable());
        Assert.False(((Pump)back.Links["P"]).CheckValve);
    }
}
