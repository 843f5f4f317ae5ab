using NetSim.Formats;
using NetSim.Hosting;

namespace NetSim.Tests;

public sealed class LawTests : IDisposable
{
    private const string Farm = """
        netsim: 1
        pipe_types:
          main: {diameter: 40 mm, law: blasius, wave_speed: 300 m/s, cost: 2}
          tube: {diameter: 14 mm, law: {name: blasius, factor: 0.3}, wave_speed: 200 m/s}
        outlet_types:
          drip: {flow: 4 L/h, at: 10 m, law: diaphragm, insertion_loss: 0.3}
        reservoirs: {R: {head: 12 m}}
        junctions: {A: {elevation: 0 m, outlet: drip}}
        pipes: {M: {from: R, to: A, length: 100 m, type: main}}
        blocks:
          B: {inlet: A, rows: 11, row_spacing: 2 m, manifold: main, cross_slope: 2 %, lateral: {type: tube, outlet: drip, count: 120, last_count: 40, spacing: 0.8 m, slope: 3 %}}

        """;

    private readonly NetSimHost host = new(new HostOptions { PluginFolders = [Run.TestPlugin] });

    public void Dispose() => host.Dispose();

    [Theory]
    [InlineData("O1D", "diaphragm", 12)]
    [InlineData("C1D", "diaphragm", 2.5)]
    [InlineData("C2OD", "diaphragm", 60)]
    [InlineData("O1D", "sagging", 2.5)]
    [InlineData("C2PD", "sagging", 12)]
    [InlineData("C1D", "sagging", 40)]
    public void Every_reach_and_outlet_meets_the_plugins_laws(string layout, string law, double head)
    {
        var state = host
            .Steady.Prepare(
                NetworkFile.Parse(
                    Farm.Replace("inlet: A", $"inlet: A, layout: {layout}")
                        .Replace("diaphragm", law)
                        .Replace("12 m", FormattableString.Invariant($"{head} m"))
                )
            )
            .Solve();

        Assert.True(state.Convergence.Converged);
        Assert.Equal(100 * Blasius(0.316, 0.04, state.Flow("M")), head - state.Head("A"), 1e-6);
        Assert.Equal(11, state.Rows("B").Count);
        foreach (var outlets in state.Rows("B").Select(row => row.Outlets()))
        {
            Assert.All(outlets, outlet => Assert.Equal(
                    outlet.Pressure <= 0 ? 0
                        : law == "diaphragm" ? 4 * Math.Tanh(0.3 * outlet.Pressure)
                        : 4 * Math.Min(Math.Sqrt(outlet.Pressure / 5), 0.9 + (0.5 / outlet.Pressure)),
                    outlet.Flow * 3.6e6,
                    2e-3
                ));
            Assert.All(outlets.Zip(outlets[1..]), pair =>
                Assert.Equal(
                    Math.Sign(pair.Second.PipeFlow)
                        * (
                            (0.8 * Blasius(0.3, 0.014, Math.Abs(pair.Second.PipeFlow)))
                            + (0.3 * Textbook.VelocityHead(pair.Second.PipeFlow, 0.014))
                        ),
                    pair.First.Head - pair.Second.Head,
                    1e-6
                )
            );
        }
    }

    [Fact]
    public void The_other_solvers_and_an_EPANET_file_use_them_too()
    {
        using var scratch = new Scratch();
        var (file, plugins) = (
            scratch.Write("n.yaml", Farm + "studies: {still: {solver: transient, duration: 2 s}}"),
            $"--plugins={Run.TestPlugin}"
        );
        var head = Run.Solve(Farm, plugins).Row("nodes", "A").Number("head_m");
        Run.Netsim("convert", file, scratch["n.inp"], plugins);
        Run.Netsim("convert", file, scratch["n.nsim"]);

        Assert.Equal(
            head,
            Run.Netsim("solve", scratch["n.nsim"], plugins, "--json", "--solver", "branched")
                .Row("nodes", "A")
                .Number("head_m"),
            1e-3
        );
        Assert.Equal(
            head,
            Run.Netsim("solve", file, plugins, "--json", "--study", "still").Row("envelope", "A").Number("min_head_m"),
            1e-3
        );
        Assert.Equal(head, Run.Netsim("solve", scratch["n.inp"], "--json").Row("nodes", "A").Number("head_m"), 0.03);
        Assert.Equal(
            0,
            Run.Netsim(
                "solve",
                file,
                plugins,
                "--set",
                "reservoirs.R.head=25 m",
                "--solver",
                "sizing",
                "--option",
                "catalog=pe",
                "--out",
                scratch["out"]
            ).Code
        );
        var sizedTypes = NetworkFile.Load(scratch["out/network.yaml"]).PipeTypes;
        Assert.NotEmpty(sizedTypes);
        Assert.All(sizedTypes, type => Assert.Equal("blasius", type.Law.Name));
    }

    [Theory]
    [InlineData(
        "law: blasius",
        "law: blasus",
        2,
        "n.yaml:3: pipe_types.main.law: no friction law 'blasus' is installed. Did you mean 'blasius'?"
    )]
    [InlineData("law: blasius", "law: ../Evil.dll", 2, "no friction law '../Evil.dll' is installed")]
    [InlineData("law: blasius", "law: diaphragm", 2, "'diaphragm' is no friction law")]
    [InlineData("factor: 0.3", "factor: -1", 2, "n.yaml:4: pipe_types.tube.law.factor: must be more than zero")]
    [InlineData("law: diaphragm", "law: diaphragm, exponent: 0.5", 2, "gives the whole law")]
    [InlineData("law: blasius", "law: faulty", 1, "The friction law 'faulty' (")]
    public void A_law_that_is_missing_misused_or_faulty_is_named(string before, string after, int code, string message)
    {
        var outcome = Run.Solve(Farm.Replace(before, after), "--plugins", Run.TestPlugin);

        Assert.Equal(code, outcome.Code);
        Assert.Contains(message, outcome.Error);
    }

    private static double Blasius(double factor, double bore, double flow) =>
        flow == 0
            ? 0
            : factor
                * Math.Pow(4 * flow / (Math.PI * bore * Textbook.Viscosity), -0.25)
                / bore
                * Textbook.VelocityHead(flow, bore);
}
