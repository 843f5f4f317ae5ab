using NetSim.Formats;
using NetSim.Looped;

namespace NetSim.Tests;

/// <summary>One element at a time, against a value worked out by hand.</summary>
public class ElementTests
{
    private const string Curve = "curve: [[0 L/s, 50 m], [10 L/s, 40 m], [20 L/s, 10 m]]";

    [Theory]
    [InlineData("flow: 2 L/h, at: 10 m", 40, 4)]
    [InlineData("flow: 2 L/h, at: 10 m, exponent: 1.5", 40, 16)]
    [InlineData("flow: 2 L/h, exponent: 0", 0.01, 2)]
    [InlineData("flow: 2 L/h, exponent: 0", -0.01, 0)]
    [InlineData("flow: 2 L/h, at: 10 m", -3, 0)]
    [InlineData("flow: 2 L/h, compensating: [8 m, 40 m]", 2, 1)]
    [InlineData("flow: 2 L/h, compensating: [8 m, 40 m]", 55, 2)]
    [InlineData("flow: 2 L/h, compensating: [8 m, 40 m], closes_below: 3 m", 2.9, 0)]
    [InlineData("flow: 2 L/h, compensating: [8 m, 40 m], closes_below: 3 m", 4.5, 1.5)]
    [InlineData("kind: sprinkler, flow: 900 L/h, at: 36 m, riser: 1 m", 17, 600)]
    [InlineData("kind: sprinkler, flow: 900 L/h, at: 36 m, riser: 1 m", 0.9, 0)]
    [InlineData("kind: sprinkler, flow: 900 L/h, at: 36 m, riser: 1 m, regulator: 25 m, regulator_loss: 3 m", 29, 750)]
    [InlineData("kind: sprinkler, flow: 900 L/h, at: 36 m, riser: 1 m, regulator: 25 m, regulator_loss: 3 m", 60, 750)]
    [InlineData("kind: sprinkler, flow: 900 L/h, at: 36 m, riser: 1 m, regulator: 25 m, regulator_loss: 3 m", 8, 375)]
    public void An_outlet_follows_its_law_on_a_lateral_and_on_a_junction(
        string outlet,
        double pressure,
        double litresPerHour
    )
    {
        var state = Run.Steady(
            FormattableString.Invariant(
                $$$"""
                netsim: 1
                pipe_types: {wide: {diameter: 1 m, darcy_f: 0.01}}
                outlet_types: {o: { {{{outlet}}} }}
                reservoirs: {R: {head: {{{pressure}}} m, elevation: 0}}
                junctions: {J: {elevation: 0, outlet: o}}
                pipes: {P: {from: R, to: J, length: 1 m, type: wide}}
                laterals: {L: {from: R, type: wide, outlet: o, count: 1, spacing: 1 m}}
                """
            )
        );

        Assert.Equal(litresPerHour, state.Flow("P") * 3.6e6, 1e-3);
        Assert.Equal(litresPerHour, state.Rows("L")[0].Outlets()[0].Flow * 3.6e6, 1e-3);
    }

    // The curve is H = 50 − 0.1·Q² with Q in L/s, and the lift is 25 m.
    [Theory]
    [InlineData($"P: {{from: low, to: high, {Curve}}}", 15.8114)]
    [InlineData($"P: {{from: low, to: high, speed: 80 %, {Curve}}}", 8.3666)]
    [InlineData($"P: {{from: low, to: high, speed: 70 %, {Curve}}}", 0)]
    [InlineData($"P: {{from: low, to: high, speed: 0, {Curve}}}", 0)]
    [InlineData($"P: {{from: low, to: mid, {Curve}}}, Q: {{from: mid, to: high, {Curve}}}", 19.3649)]
    [InlineData("P: {from: low, to: high, curve: [[12 L/s, 25 m]]}", 12)]
    [InlineData("P: {from: low, to: high, curve: [[2 L/s, 40 m], [6 L/s, 35 m], [10 L/s, 15 m]]}", 8)]
    [InlineData("P: {from: low, to: high, power: 2.4516625 kW}", 10)]
    public void Pumps_meet_their_curves(string pumps, double litresPerSecond)
    {
        var state = Run.Steady(
            $"netsim: 1\nreservoirs: {{low: {{head: 5 m}}, high: {{head: 30 m}}}}\njunctions: {{mid: {{}}}}\npumps: {{{pumps}}}"
        );

        Assert.Equal(litresPerSecond, state.Flow("P") * 1000, 1e-4);
    }

    [Fact]
    public void Pumps_side_by_side_share_the_flow_and_report_their_power()
    {
        var outcome = Run.Solve(
            $$$"""
            netsim: 1
            reservoirs: {R: {head: 0}}
            junctions: {J: {demand: 20 L/s}}
            pumps:
              P: {from: R, to: J, efficiency: 80 %, {{{Curve}}}}
              Q: {from: R, to: J, efficiency_curve: [[5 L/s, 40 %], [15 L/s, 60 %]], {{{Curve}}}}
            """
        );

        Assert.Equal(40, outcome.Row("pumps", "P").Number("head_m"), 1e-6);
        Assert.Equal(9.80665 * 0.01 * 40 / 0.8, outcome.Row("pumps", "P").Number("shaft_power_kw"), 1e-6);
        Assert.Equal(
            9.80665 * 0.01 * 40 * ((1 / 0.8) + (1 / 0.5)),
            outcome.Json.GetProperty("summary").Number("shaft_power_kw"),
            1e-6
        );
    }

    // 60 m, a pipe, the valve, a like pipe, 0 m. With the valve open each pipe takes 30 m.
    [Theory]
    [InlineData("kind: prv, setting: 10 m", 10, LinkStatus.Active)]
    [InlineData("kind: prv, setting: 45 m", 30, LinkStatus.Open)]
    [InlineData("kind: prv, setting: 10 m, status: open", 30, LinkStatus.Open)]
    [InlineData("kind: prv, setting: 10 m, status: closed", 0, LinkStatus.Closed)]
    [InlineData("kind: psv, setting: 45 m", 15, LinkStatus.Active)]
    [InlineData("kind: psv, setting: 10 m", 30, LinkStatus.Open)]
    [InlineData("kind: psv, setting: 70 m", 0, LinkStatus.Closed)]
    [InlineData("kind: fcv, setting: 1000 L/s", 30, LinkStatus.Open)]
    [InlineData("kind: throttle, minor_loss: 20", 20, LinkStatus.Open)]
    [InlineData("kind: throttle, minor_loss: 5, opening: 50 %", 20, LinkStatus.Open)]
    public void Valves_take_the_state_that_the_heads_call_for(string valve, double lossInEachPipe, LinkStatus status)
    {
        var state = Run.Steady(Between($"diameter: 100 mm, {valve}"));

        Assert.Equal(Math.Sqrt(lossInEachPipe / Samples.MainResistance(100)), state.Flow("V"), 1e-8);
        Assert.Equal(status, state.Status("V"));
    }

    [Theory]
    [InlineData("[[10 L/s, 0.4 bar]]", 4.078865 / 4)]
    [InlineData("[[2 L/s, 1 m], [8 L/s, 4 m], [9 L/s, 9 m]]", 2.5)]
    public void A_filter_loses_what_its_curve_says_in_either_direction(string curve, double loss) =>
        Assert.All(["from: R, to: J", "from: J, to: R"], ends =>
            Assert.Equal(
                20 - loss,
                Run.Steady(
                        $"netsim: 1\nreservoirs: {{R: {{head: 20 m}}}}\njunctions: {{J: {{demand: 5 L/s}}}}\nvalves: {{F: {{kind: filter, {ends}, curve: {curve}}}}}"
                    )
                    .Head("J"),
                1e-6
            )
        );

    [Fact]
    public void A_flow_control_valve_holds_its_flow()
    {
        var state = Run.Steady(Between("kind: fcv, diameter: 100 mm, setting: 12 L/s"));

        Assert.Equal((0.012, LinkStatus.Active), (state.Flow("V"), state.Status("V")));
        Assert.Equal(Samples.MainResistance(100) * 0.012 * 0.012, state.Head("B"), 1e-6);
    }

    [Theory]
    [InlineData("level: 3 m", 20, 7)]
    [InlineData("level: 3 m, max_level: 3 m", 20, 0)]
    [InlineData("level: 3 m, max_level: 3 m, overflow: true", 20, 7)]
    [InlineData("level: 3 m, max_level: 3 m", 9, -4)]
    [InlineData("level: 3 m, min_level: 3 m", 9, 0)]
    public void A_full_tank_takes_nothing_and_an_empty_one_gives_nothing(string tank, int head, double loss)
    {
        var state = Run.Steady(
            Samples.Types
                + $"reservoirs: {{R: {{head: {head} m}}}}\ntanks: {{T: {{elevation: 10 m, {tank}}}}}\npipes: {{P: {{from: R, to: T, length: 100 m, type: main}}}}"
        );

        Assert.Equal(Math.Sign(loss) * Math.Sqrt(Math.Abs(loss) / Samples.MainResistance(100)), state.Flow("P"), 1e-8);
    }

    [Fact]
    public void A_level_lateral_fed_alike_from_both_ends_divides_in_the_middle()
    {
        var outlets = Run.Steady(
                Samples.Types
                    + """
                    reservoirs: {R: {head: 10 m, elevation: 0}, S: {head: 10 m, elevation: 0}}
                    laterals: {L: {from: R, to: S, type: tube, outlet: drip, count: 400, spacing: 0.5 m}}
                    """
            )
            .Rows("L")[0]
            .Outlets();

        Assert.Equal(0, outlets[200].PipeFlow, 1e-12);
        Assert.All(Enumerable.Range(0, 200), i => Assert.Equal(outlets[i].Head, outlets[399 - i].Head, 1e-7));
    }

    [Fact]
    public void A_lateral_matches_stepping_back_from_its_last_outlet()
    {
        var network = NetworkFile.Parse(
            Samples.Types
                + """
                reservoirs: {R: {head: 12 m, elevation: 0}}
                laterals: {L: {from: R, type: tube, outlet: drip, count: 300, spacing: 0.4 m, first: 1 m, slope: -1 %}}
                """
        );

        Assert.Equal(
            Textbook.Bisect(end => InletHead(end) - 12, -2, 12),
            Run.Steady(network).Rows("L")[0].Outlets()[^1].Head,
            1e-6
        );

        double InletHead(double head)
        {
            for (var (i, flow) = (299, 0.0); i >= 0; i--)
            {
                flow += Textbook.OutletFlow(network.OutletTypes[0], head + (0.01 * (1 + (0.4 * i))));
                head += Textbook.PipeLoss(
                    network.PipeTypes["tube"],
                    FrictionLaw.DarcyWeisbach,
                    i == 0 ? 1 : 0.4,
                    0,
                    flow
                );
            }

            return head;
        }
    }

    [Fact]
    public void No_flow_circulates_in_a_wide_loop_that_nothing_draws_through()
    {
        var state = Run.Steady(
            """
            netsim: 1
            friction: hazen-williams
            pipe_types: {wide: {diameter: 1.5 m, c: 130}}
            reservoirs: {R: {head: 50 m}}
            junctions: {A: {demand: 200 L/s}, B: {elevation: 0}, C: {elevation: 9 m}}
            pipes:
              feed: {from: R, to: A, length: 900 m, type: wide}
              AB: {from: A, to: B, length: 5 m, type: wide}
              BC: {from: B, to: C, length: 7 m, type: wide}
              CA: {from: C, to: A, length: 9 m, type: wide}
            """
        );

        Assert.Equal(0, state.Flow("BC"), 1e-8);
    }

    [Fact]
    public void A_state_cannot_be_read_after_its_session_has_moved_on()
    {
        var network = NetworkFile.Parse(Samples.Orchard);
        var session = new LoopedSteadySolver().Prepare(network, new SteadyOptions());
        var old = session.Solve();
        session.Change((Pipe)network.Links["M"] with { Diameter = 0.05 });

        Assert.Throws<InvalidOperationException>(() => old.Head("A"));
        Assert.Throws<InputException>(() => session.Change((Pipe)network.Links["M"] with { Diameter = -1 }));
        Assert.Throws<ArgumentException>(() => session.Change(network.Links["M"] with { From = "A", To = "R" }));
    }

    private static string Between(string valve) =>
        Samples.Types
        + $$$"""
            reservoirs: {high: {head: 60 m}, low: {head: 0}}
            junctions: {A: {}, B: {}}
            pipes: {in: {from: high, to: A, length: 100 m, type: main}, out: {from: B, to: low, length: 100 m, type: main}}
            valves: {V: {from: A, to: B, {{{valve}}}}}
            """;
}
