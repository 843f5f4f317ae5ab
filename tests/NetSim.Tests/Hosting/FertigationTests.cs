namespace NetSim.Tests;

public class FertigationTests
{
    /// <summary>Outlets that give 4 L/h at any pressure, so that every flow is known.</summary>
    private const string Types = """
        netsim: 1
        pipe_types:
          main: {diameter: 50 mm, darcy_f: 0.02}
          tube: {diameter: 14 mm, darcy_f: 0.03}
        outlet_types:
          drip: {flow: 4 L/h, exponent: 0}

        """;

    private const double Outlet = 4 / 3.6e6;

    [Fact]
    public void The_time_along_equal_outlets_is_the_harmonic_sum()
    {
        var outcome = Solve(
            """
            reservoirs: {R: {head: 30 m}}
            junctions: {A: {}}
            pipes: {M: {from: R, to: A, length: 100 m, type: main}}
            blocks: {B: {inlet: A, rows: 10, row_spacing: 2 m, manifold: main, lateral: {type: tube, outlet: drip, count: 100, spacing: 0.5 m}, data: {fertigation: {injection: 50 min}}}}
            shifts: {short: {run: [B], duration: 1 h}}
            """,
            "--shift",
            "short"
        );
        var (block, main) = (outcome.Row("travel", "B"), Minutes(100, 0.05, 1000 * Outlet));
        var last =
            main + (Minutes(2, 0.05, 100 * Outlet) * Harmonic(10)) + (Minutes(0.5, 0.014, Outlet) * Harmonic(100));

        Assert.Equal(
            main + Minutes(2, 0.05, 1000 * Outlet) + Minutes(0.5, 0.014, 100 * Outlet),
            block.Number("first_min"),
            1e-4
        );
        Assert.All(["reach_min", "clear_min"], key => Assert.Equal(last, block.Number(key), 1e-3));
        Assert.Equal(50 + last, block.Number("run_time_min"), 1e-3);
        Assert.Equal("row 10, outlet 100", block.Text("last_outlet"));
        Assert.Single(outcome.Findings("shift-too-short"));
    }

    [Fact]
    public void Over_two_ways_it_arrives_by_the_quicker_and_clears_by_the_slower()
    {
        // With a fixed friction factor, a pipe four times as long carries half the flow.
        var lateral = Solve(
                """
                reservoirs: {R: {head: 30 m}}
                junctions: {A: {demand: 2996 L/h}}
                pipes: {near: {from: R, to: A, length: 100 m, type: main}, far: {from: A, to: R, length: 400 m, type: main}}
                laterals: {L: {from: A, type: tube, outlet: drip, count: 1, spacing: 1 m}}
                """
            )
            .Row("travel", "L");

        Assert.Equal(Minutes(100, 0.05, 500 * Outlet) + Minutes(1, 0.014, Outlet), lateral.Number("reach_min"), 1e-3);
        Assert.Equal(Minutes(400, 0.05, 250 * Outlet) + Minutes(1, 0.014, Outlet), lateral.Number("clear_min"), 1e-3);
    }

    [Fact]
    public void A_lateral_fed_from_both_ends_is_last_in_its_middle_and_half_of_it_misses_an_injector_at_one_end()
    {
        const string Loop = """
            reservoirs: {R: {head: 30 m, elevation: 0 m}, S: {head: 30 m, elevation: 0 m}}
            laterals: {L: {from: R, to: S, type: tube, outlet: drip, count: 101, spacing: 0.5 m}}
            """;

        Assert.Equal(
            Enumerable.Range(0, 51).Sum(beyond => Minutes(0.5, 0.014, (beyond + 0.5) * Outlet)),
            Solve(Loop).Row("travel", "L").Number("clear_min"),
            1e-2
        );
        Assert.Equal(0, Solve(Loop, "--option", "at=S").Row("travel", "L").Number("least_strength_percent"));
        Assert.Single(Solve(Loop, "--option", "at=S").Findings("fertiliser-uneven"));
    }

    [Theory]
    [InlineData("C1D")]
    [InlineData("C2PD")]
    [InlineData("C2OD")]
    public void A_closed_block_has_the_times_of_the_same_block_written_out(string layout)
    {
        var yaml =
            $"reservoirs: {{R: {{head: 30 m, elevation: 0 m}}}}\nblocks: {{B: {{inlet: R, layout: {layout}, rows: 6, row_spacing: 2 m, manifold: tube, lateral: {{type: tube, outlet: drip, count: 60, last_count: 9, spacing: 0.5 m}}}}}}";
        var flat = WrittenOut.Of(Formats.NetworkFile.Parse(Types + yaml));
        var state = Run.Steady(flat);
        var streams = flat
            .Links.OfType<Pipe>()
            .Where(pipe => Math.Abs(state.Flow(pipe.Id)) > 1e-10)
            .Select(pipe =>
                (
                    From: state.Flow(pipe.Id) > 0 ? pipe.From : pipe.To,
                    To: state.Flow(pipe.Id) > 0 ? pipe.To : pipe.From,
                    Time: Minutes(pipe.Length, flat.TypeOf(pipe).Diameter, Math.Abs(state.Flow(pipe.Id)))
                )
            )
            .ToLookup(stream => stream.To);
        double Time(string node, Func<IEnumerable<double>, double> pick) =>
            node == "R" ? 0 : pick(streams[node].Select(stream => Time(stream.From, pick) + stream.Time));
        var outlets = flat.Nodes.OfType<Junction>().Where(node => node.Outlet is not null).ToArray();

        var block = Solve(yaml, "--option", "trace=0").Row("travel", "B");

        Assert.Equal(1, outlets.Max(node => Time(node.Id, Enumerable.Min)) / block.Number("reach_min"), 1e-3);
        Assert.Equal(1, outlets.Max(node => Time(node.Id, Enumerable.Max)) / block.Number("clear_min"), 1e-3);
    }

    private static Outcome Solve(string elements, params string[] more) =>
        Run.Solve(Types + elements, ["--solver", "fertigation", .. more]);

    private static double Minutes(double length, double bore, double flow) =>
        length * Math.PI * bore * bore / 4 / flow / 60;

    private static double Harmonic(int count) => Enumerable.Range(1, count).Sum(term => 1.0 / term);
}
