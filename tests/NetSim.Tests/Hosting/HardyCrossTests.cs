using System.Text.Json;
using NetSim.Formats;
using NetSim.Hosting;

namespace NetSim.Tests;

/// <summary>The sample steady solver, which is written on the public kit alone, against the shipped one.</summary>
public class HardyCrossTests
{
    private const double HeadTolerance = 1e-5;
    private const double FlowTolerance = 1e-4;

    private static readonly string SampleFolder = Path.Combine(Folders.Repository, "samples", "HardyCross");
    private static readonly string Ring = File.ReadAllText(Path.Combine(SampleFolder, "ring.yaml"));

    /// <summary>The sample's build, of the same configuration and framework as the tests.</summary>
    internal static string Plugin { get; } =
        Path.Combine(
            SampleFolder,
            "bin",
            new DirectoryInfo(AppContext.BaseDirectory).Parent.Name,
            new DirectoryInfo(AppContext.BaseDirectory).Name
        );

    [Fact]
    public void It_matches_looped_at_any_temperature()
    {
        List<double> heads = [];
        foreach (int temperature in new[] { 0, 5, 20, 60 })
        {
            Outcome outcome = SolveWithBoth(Ring, $"--set=water.temperature={temperature} °C");
            heads.Add(outcome.Row("nodes", "C").Number("head_m"));
        }

        // Warmer water loses less head, by far more than the two solvers may differ.
        Assert.All(heads.Zip(heads.Skip(1)), pair => Assert.True(pair.Second > pair.First + 0.1));
    }

    [Theory]
    [InlineData("friction: hazen-williams, c: 140")]
    [InlineData("friction: scobey, ks: 0.32")]
    [InlineData("friction: manning, n: 0.009")]
    [InlineData("darcy_f: 0.025")]
    [InlineData("law: {name: blasius, factor: 0.35}")]
    public void It_matches_looped_on_each_friction_law(string law)
    {
        Outcome outcome = SolveWithBoth(Ring.Replace("roughness: 0.0015 mm", law), "--plugins", Run.TestPlugin);

        double darcyHead = Run.Solve(Ring).Row("nodes", "C").Number("head_m");
        Assert.NotEqual(darcyHead, outcome.Row("nodes", "C").Number("head_m"), tolerance: 0.01);
    }

    [Theory]
    [InlineData("pipes.BD.status=closed")]
    [InlineData("pumps.P.status=closed")]
    [InlineData("pumps.P.speed=50 %")]
    [InlineData("pumps.spare={from: river, to: station, curve: [[9 L/s, 20 m]]}")]
    [InlineData("pumps.spare={from: river, to: station, power: 5 kW}")]
    [InlineData("pipes.CD.check_valve=true")]
    [InlineData("valves.V={kind: throttle, from: A, to: C, diameter: 80 mm, minor_loss: 40}")]
    [InlineData("valves.V={kind: prv, from: A, to: C, diameter: 80 mm, minor_loss: 9, setting: 1 bar, status: open}")]
    [InlineData("junctions.cut_off={elevation: 0 m, demand: 1 L/s}")]
    public void It_matches_looped_with_each_kind_of_link(string change) => SolveWithBoth(Ring, "--set", change);

    [Fact]
    public void It_matches_looped_with_outlets_on_junctions_of_which_one_is_dry()
    {
        Outcome outcome = SolveWithBoth(
            Ring,
            "--set=outlet_types.gun={kind: sprinkler, flow: 4 L/s, at: 3 bar, riser: 2 m}",
            "--set=junctions.B.outlet=gun",
            "--set=junctions.C.outlet=gun",
            "--set=junctions.D.outlet=gun",
            "--set=junctions.D.elevation=60 m"
        );

        Assert.InRange(outcome.Row("nodes", "B").Number("outflow_lps"), 11, 13);
        Assert.Equal(8, outcome.Row("nodes", "D").Number("outflow_lps"), FlowTolerance);
    }

    [CasesTheory]
    [InlineData("NET1")]
    [InlineData("NET1emit")]
    [InlineData("Net3")]
    [InlineData("hanoi-3")]
    public void It_matches_looped_on_an_EPANET_model(string model)
    {
        string file = Path.Combine(Folders.Cases, "epanet", model, "network.inp");

        AssertSameReport(
            Run.Netsim("solve", file, "--json"),
            Run.Netsim("solve", file, "--json", "--plugins", Plugin, "--solver", "hardy-cross")
        );
    }

    [Fact]
    public void It_gets_the_standard_findings_and_charts()
    {
        Outcome outcome = SolveWithBoth(Ring, "--option", "max_velocity=1.5 m/s");
        using var host = new NetSimHost(new HostOptions { PluginFolders = [Plugin] });
        Network network = NetworkFile.Parse(Ring);
        string[] ChartsOf(string solver)
        {
            SolverRun run = host.Run(network, new RunRequest { Solver = solver, WantsCharts = true });
            return [.. run.Result.Charts.Select(chart => chart.Title)];
        }

        Assert.Contains("rising", Assert.Single(outcome.Json.GetProperty("findings").EnumerateArray()).Text("message"));
        Assert.NotEmpty(ChartsOf("hardy-cross"));
        Assert.Equal(ChartsOf("looped"), ChartsOf("hardy-cross"));
    }

    [Fact]
    public void It_solves_every_shift()
    {
        string yaml = Ring + "shifts:\n  day: {run: []}\n  night: {run: []}\n";

        Outcome outcome = SolveWithBoth(yaml, "--shift", "all");

        Assert.Equal(2, outcome.Table("shifts").Length);
    }

    [Theory]
    [InlineData("trip", "envelope", "min_head_m")]
    [InlineData("size", "sizes", "diameter_mm")]
    public void Other_solvers_stand_on_it(string study, string table, string column)
    {
        // Without the cross pipe, the search for sizes is short.
        string[] arguments = ["--plugins", Plugin, "--study", study, "--set", "pipes.BD=~"];

        Outcome onLooped = Run.Solve(Ring, arguments);
        Outcome onSample = Run.Solve(Ring, [.. arguments, "--steady", "hardy-cross"]);

        Assert.True(onSample.Code == 0, onSample.Error);
        AssertSameColumn(onLooped, onSample, table, column, tolerance: 1e-3);
    }

    [Theory]
    [InlineData("solve", "--solver")]
    [InlineData("check", "--steady")]
    public void It_refuses_a_block_with_the_remedy(string command, string flag)
    {
        using var scratch = new Scratch();
        string file = scratch.Write("n.yaml", Samples.Orchard);

        Outcome outcome = Run.Netsim(command, file, "--plugins", Plugin, flag, "hardy-cross");

        Assert.Equal(2, outcome.Code);
        Assert.Matches("does not model blocks or laterals, such as .*use the solver 'looped'", outcome.Error);
    }

    [Fact]
    public void It_refuses_a_control_valve()
    {
        string valve = "valves.V={kind: prv, from: A, to: C, diameter: 80 mm, setting: 1 bar}";

        Outcome outcome = Run.Solve(Ring, "--set", valve, "--plugins", Plugin, "--solver", "hardy-cross");

        Assert.Equal(2, outcome.Code);
        Assert.Contains("control valves, such as V", outcome.Error);
    }

    /// <summary>The sample's outcome, after it has been checked against that of the solver "looped".</summary>
    private static Outcome SolveWithBoth(string yaml, params string[] arguments)
    {
        Outcome sample = Run.Solve(yaml, [.. arguments, "--plugins", Plugin, "--solver", "hardy-cross"]);
        AssertSameReport(Run.Solve(yaml, arguments), sample);
        return sample;
    }

    private static void AssertSameReport(Outcome looped, Outcome sample)
    {
        Assert.True(looped.Code == 0, looped.Error);
        Assert.True(sample.Code == 0, sample.Error);
        Assert.Equal("hardy-cross", sample.Json.Text("solver"));
        Assert.Equal(KeysOf(looped, "summary"), KeysOf(sample, "summary"));
        Assert.Equal(KeysOf(looped, "tables"), KeysOf(sample, "tables"));
        Assert.Equal(FindingCodesOf(looped), FindingCodesOf(sample));
        AssertSameColumn(looped, sample, "nodes", "pressure_m", HeadTolerance);
        AssertSameColumn(looped, sample, "links", "flow_lps", FlowTolerance);
    }

    private static void AssertSameColumn(Outcome expected, Outcome found, string table, string column, double tolerance)
    {
        JsonElement[] expectedRows = expected.Table(table);
        JsonElement[] foundRows = found.Table(table);
        Assert.NotEmpty(expectedRows);
        Assert.Equal(expectedRows.Length, foundRows.Length);
        Assert.All(expectedRows, row =>
            Assert.Equal(row.Number(column), found.Row(table, row.Text("id")).Number(column), tolerance)
        );
    }

    private static string[] KeysOf(Outcome outcome, string part) =>
        [.. outcome.Json.GetProperty(part).EnumerateObject().Select(property => property.Name)];

    private static string[] FindingCodesOf(Outcome outcome) =>
        [.. outcome.Json.GetProperty("findings").EnumerateArray().Select(finding => finding.Text("code"))];
}
