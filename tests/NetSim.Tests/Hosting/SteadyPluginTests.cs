using NetSim.Formats;
using NetSim.Hosting;

namespace NetSim.Tests;

/// <summary>How the host chooses, shares and guards the steady solvers and the studies of plugins.</summary>
public class SteadyPluginTests
{
    private const string Main =
        Samples.Types
        + """
            reservoirs: {R: {head: 30 m}}
            junctions: {A: {elevation: 10 m, demand: 10 L/s}}
            pipes: {M: {from: R, to: A, length: 100 m, type: main}}
            """;

    private static readonly string Plugin = Run.Plugin("NetSim.SteadyPlugin");

    [Fact]
    public void A_steady_solver_is_listed_with_the_standard_options()
    {
        string listing = Run.Netsim("solvers", "--plugins", HardyCrossTests.Plugin).Out;

        Assert.Matches(@"(?s)hardy-cross: Steady heads[^\n]*\n +outlets.*head_tolerance.*\nlooped:", listing);
        Assert.DoesNotContain("Failed", listing);
    }

    [Fact]
    public void Wrong_heads_are_reported_as_not_converged()
    {
        Outcome outcome = Solve("--solver", "frictionless");

        Assert.Equal(1, outcome.Code);
        Assert.Contains(
            "the change of head along M is 1.65 m away from its law. The solver has a mistake, or does not model this "
                + "kind of element. The steady solver was 'frictionless'.",
            Assert.Single(outcome.Findings("not-converged")).Text("message")
        );
        Assert.Empty(outcome.Json.GetProperty("tables").EnumerateObject());
    }

    [Theory]
    [InlineData("method-throws", "--solver=method-throws")]
    [InlineData("method-throws", "--solver=sizing", "--option=catalog=pvc", "--option=min_pressure=5 m")]
    [InlineData("method-throws", "--solver=transient", "--option=duration=1 s")]
    [InlineData("solution-throws", "--solver=solution-throws")]
    [InlineData("solution-throws", "--solver=gauge")]
    public void What_a_steady_solver_throws_is_laid_at_its_door(string steady, params string[] arguments)
    {
        Outcome outcome = Solve(["--steady", steady, .. arguments]);

        Assert.Equal(1, outcome.Code);
        Assert.Matches(
            $@"^error: The steady solver '{steady}' \(.*NetSim.SteadyPlugin.dll\) failed: the gasket blew\s*$",
            outcome.Error
        );
    }

    [Fact]
    public void A_program_chooses_the_steady_solver_of_its_host()
    {
        Network network = NetworkFile.Parse(Main);
        using var usual = new NetSimHost(new HostOptions { PluginFolders = [Plugin] });
        using var chosen = new NetSimHost(new HostOptions { PluginFolders = [Plugin], Steady = "Frictionless" });
        double GaugedHead(NetSimHost host) =>
            host.Run(network, new RunRequest { Solver = "gauge" }).Result.FindSummary("head").Number;

        Assert.Equal(30 - (Samples.MainResistance(100) * 0.01 * 0.01), GaugedHead(usual), 1e-6);
        Assert.Equal(30, GaugedHead(chosen));
        Assert.Equal(30, chosen.Steady.Prepare(network).Solve().Head("A"));
    }

    [Theory]
    [InlineData("solve")]
    [InlineData("compare")]
    [InlineData("check")]
    public void An_unknown_steady_solver_is_refused(string command)
    {
        using var scratch = new Scratch();

        Outcome outcome = Run.Netsim(command, scratch.Write("n.yaml", Main), "--steady", "loped");

        Assert.Equal(2, outcome.Code);
        Assert.Contains("no steady solver 'loped' is installed. Did you mean 'looped'?", outcome.Error);
    }

    [Theory]
    [InlineData("looped", "frictionless")]
    [InlineData("branched", "looped")]
    [InlineData("method-throws", "frictionless")]
    public void A_steady_solver_that_would_be_ignored_is_refused(string solver, string steady)
    {
        Outcome outcome = Solve("--solver", solver, "--steady", steady);

        Assert.Equal(2, outcome.Code);
        Assert.Contains($"the solver '{solver}' finds its own steady states", outcome.Error);
    }

    [Fact]
    public void A_steady_solver_cannot_stand_on_itself() =>
        Assert.Contains("would stand on itself", Solve("--solver", "gauge", "--steady", "circular").Error);

    [Fact]
    public void A_comparison_stands_on_the_chosen_steady_solver()
    {
        using var scratch = new Scratch();
        string[] compare = ["compare", scratch.Write("n.yaml", Main), "--json", "--plugins", Plugin];
        string[] variants = ["--steady=frictionless", "--vary=reservoirs.R.head=30 m,40 m"];

        Outcome gauged = Run.Netsim([.. compare, .. variants, "--solver=gauge", "--rank=head:max"]);
        Outcome ignored = Run.Netsim([.. compare, .. variants]);

        Assert.Equal([40, 30], gauged.Table("variants").Select(row => row.Number("head_m")));
        Assert.Equal(2, ignored.Code);
        Assert.Contains("finds its own steady states", ignored.Error);
    }

    [Fact]
    public void A_study_of_one_plugin_runs_in_the_solver_of_another()
    {
        Outcome outcome = Solve("--option", "growth=2");

        double expected = 20 - (Samples.MainResistance(100) * 0.02 * 0.02);
        Assert.Equal(expected, outcome.Json.GetProperty("summary").Number("min_pressure_m"), 1e-6);
    }

    [Fact]
    public void What_a_study_throws_is_laid_at_its_door() =>
        Assert.Matches(
            @"^error: The study 'ImportingStudy' \(.*NetSim.SteadyPlugin.dll\) failed: the gasket blew\s*$",
            Solve("--option", "blow=1").Error
        );

    [Theory]
    [InlineData("'NeedyStudy' could not be created.*IFormatProvider")]
    [InlineData("'SecondGrowthStudy'.*'Growth' is also an option of the study 'GrowthStudy' in .*SteadyPlugin.dll")]
    [InlineData("'ThreadsStudy'.*'threads' is an option of every steady solve")]
    public void A_study_that_cannot_be_used_is_listed_and_looped_goes_on(string reason)
    {
        Outcome outcome = Solve();

        Assert.Equal(0, outcome.Code);
        Assert.Matches($"warning: .*NetSim.SteadyPlugin.dll: Its study {reason}", outcome.Error);
        Assert.Matches($"Failed: .*Its study {reason}", Run.Netsim("solvers", "--plugins", Plugin).Out);
    }

    [Fact]
    public void A_plain_solve_does_not_build_the_container_of_services()
    {
        using var services = new HostServices(ownServices: [], addProgramServices: null);
        using PluginCatalog catalog = PluginCatalog.Load(PluginSearchPath.From([], false), services);

        Assert.NotNull(catalog.Solvers.Find("looped"));
        Assert.False(services.IsBuilt);
    }

    private static Outcome Solve(params string[] arguments) => Run.Solve(Main, ["--plugins", Plugin, .. arguments]);
}
