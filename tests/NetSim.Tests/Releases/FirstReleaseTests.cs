using System.Reflection;
using System.Security.Cryptography;
using System.Text.Json;
using System.Text.RegularExpressions;
using NetSim.Formats;

namespace NetSim.Tests;

/// <summary>
/// The promises made with release 0.1.0: a plugin built against it runs unchanged, and what was public stays public in
/// the same assembly. The plugin and the lists are frozen in tests/releases/0.1.0.
/// </summary>
public sealed class FirstReleaseTests : IDisposable
{
    private const string Farm = """
        netsim: 1
        water: {viscosity: 1.3e-6 m2/s}
        pipe_types:
          main: {diameter: 40 mm, law: frozen-smooth}
          tube: {diameter: 14 mm, law: {name: frozen-smooth, coefficient: 0.3}}
          steel: {diameter: 30 mm, darcy_f: 0.02}
        outlet_types:
          drip: {flow: 8 L/h, at: 10 m, law: {name: frozen-saturating, half_pressure: 3 m}}
        reservoirs:
          R: {head: 25 m}
        junctions:
          A: {elevation: 2 m}
          B: {elevation: 12 m, demand: 0.5 L/s, data: {owner: dairy}}
          hill: {elevation: 40 m}
        pipes:
          M: {from: R, to: A, length: 100 m, type: main}
          S: {from: R, to: B, length: 80 m, type: steel}
          U: {from: B, to: hill, length: 50 m, type: steel}
        blocks:
          north:
            inlet: A
            rows: 3
            row_spacing: 2 m
            manifold: main
            lateral: {type: tube, outlet: drip, count: 40, spacing: 1 m}
        laterals:
          hedge: {from: A, type: tube, outlet: drip, count: 10, spacing: 1 m}
        shifts:
          morning: {run: [north]}

        """;

    private static readonly string Release = Path.Combine(Folders.Repository, "tests", "releases", "0.1.0");
    private static readonly string PluginFolder = Path.Combine(Release, "plugin");

    private readonly Scratch scratch = new();

    /// <summary>Each released assembly, and the number of public types that it had.</summary>
    public static TheoryData<string, int> ReleasedAssemblies =>
        new()
        {
            { "NetSim.Core", 102 },
            { "NetSim.Formats", 3 },
            { "NetSim.Hosting", 10 },
            { "NetSim.Hydraulics", 1 },
            { "NetSim.Reports", 1 },
        };

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void The_frozen_plugin_has_not_been_rebuilt()
    {
        byte[] plugin = File.ReadAllBytes(Path.Combine(PluginFolder, "FrozenPlugin.dll"));

        Assert.Equal(
            "f1e7f52d42e826858b8349bee3e1c96fa047e53d97c47daa49f72c8d155e23fb",
            Convert.ToHexStringLower(SHA256.HashData(plugin))
        );
    }

    [Fact]
    public void The_frozen_laws_govern_every_pipe_and_emitter()
    {
        Outcome outcome = Audit();

        JsonElement main = outcome.Row("pipes_after", "M");
        Assert.Equal(100 * SmoothPipeGradient(0.316, 0.04, main.Number("flow_lps")), main.Number("loss_m"), 1e-6);

        JsonElement[] emitters = outcome.Table("emitters");
        Assert.Equal((3 * 40) + 10, emitters.Length);
        foreach (JsonElement emitter in emitters)
        {
            double pressure = emitter.Number("pressure_m");
            Assert.InRange(pressure, 20, 23);
            Assert.Equal(8 * (13.0 / 10) * pressure / (pressure + 3), emitter.Number("flow_lph"), 1e-3);
        }

        // The emitters of a row are 1 m apart, so the loss between two of them is the gradient.
        JsonElement[] row = Array.FindAll(emitters, emitter => emitter.Text("irrigator") == "north")[..40];
        for (int index = 1; index < row.Length; index++)
        {
            double loss = row[index - 1].Number("head_m") - row[index].Number("head_m");
            Assert.Equal(index + 1, row[index].Number("distance_m"), 1e-9);
            Assert.Equal(SmoothPipeGradient(0.3, 0.014, row[index].Number("pipe_flow_lps")), loss, 1e-5);
        }
    }

    [Fact]
    public void The_frozen_solver_changes_a_demand_and_a_pipe_in_its_session()
    {
        string demands = scratch.Write("demands.csv", "Junction;Demand (lps)\nB;1,5\n");

        Outcome outcome = Audit("--option", $"demands={demands}", "--option", "replace=S", "--option", "bore=2 in");

        Assert.Equal(SteelPipeLoss(0.5e-3, 0.03), outcome.Row("pipes_before", "S").Number("loss_m"), 1e-6);
        JsonElement pipe = outcome.Row("pipes_after", "S");
        Assert.Equal("Open", pipe.Text("status"));
        Assert.Equal(1.5, pipe.Number("flow_lps"), 1e-6);

        JsonElement junction = outcome.Row("junctions", "B");
        Assert.Equal("dairy", junction.Text("owner"));
        Assert.Equal(25 - 12 - SteelPipeLoss(1.5e-3, 0.0508), junction.Number("pressure_m"), 1e-6);
    }

    [Fact]
    public void The_frozen_solver_runs_only_what_its_shift_opens()
    {
        Outcome outcome = Audit("--shift", "morning");

        double blockFlow = outcome
            .Table("emitters")
            .Where(emitter => emitter.Text("irrigator") == "north")
            .Sum(emitter => emitter.Number("flow_lph") / 3600);
        Assert.InRange(blockFlow, 120 * 8 / 3600.0, 120 * 10.4 / 3600);
        Assert.Equal(blockFlow, outcome.Json.GetProperty("summary").Number("outflow_lps"), 1e-9);
        Assert.Equal(blockFlow, outcome.Row("pipes_after", "M").Number("flow_lps"), 1e-6);
        Assert.True(outcome.Row("pipes_before", "M").Number("flow_lps") > 1.05 * blockFlow);

        // The last reach of the manifold feeds one of three rows that are nearly alike.
        JsonElement lastReach = outcome.Table("manifold_reaches")[^1];
        Assert.Equal(40, lastReach.Number("diameter_mm"), 1e-9);
        Assert.Equal(blockFlow / 3, lastReach.Number("flow_lps"), 1e-4);
    }

    [Fact]
    public void The_frozen_solvers_findings_summary_and_charts_reach_the_reports()
    {
        Outcome outcome = Audit(
            "--option",
            "min_pressure=0 m",
            "--option",
            "notes={client: Estate}",
            "--out",
            scratch["out"]
        );

        JsonElement warning = Assert.Single(outcome.Findings("frozen-low-pressure"));
        Assert.Equal("hill", warning.Text("element"));
        Assert.NotEmpty(outcome.Findings("negative-pressure"));
        Assert.Equal("Estate", outcome.Json.GetProperty("summary").Text("client"));
        Assert.Equal(3, outcome.Json.GetProperty("summary").Number("graph_edges"));

        string report = File.ReadAllText(scratch["out/report.html"]);
        Assert.Contains("Pressure along the first row", report);
        Assert.Contains("Flow of every emitter", report);
        Assert.StartsWith("id,owner,pressure_m\nA,,", File.ReadAllText(scratch["out/junctions.csv"]));
    }

    [Theory]
    [InlineData("christiansen", 1.0)]
    [InlineData("scaloppi", 0.5)]
    public void The_frozen_solver_builds_a_lateral_whose_friction_is_the_sum_of_its_reaches(
        string method,
        double firstShare
    )
    {
        const int Outlets = 30;
        const double OutletFlow = 0.75 * 40 / 3.6e6;
        var tube = new PipeType
        {
            Id = "tube",
            Diameter = 0.02,
            HazenWilliamsC = 140,
        };
        double friction = 0;
        for (int outletsFed = 1; outletsFed <= Outlets; outletsFed++)
        {
            double length = outletsFed == Outlets ? 2 * firstShare : 2;
            friction += Textbook.PipeLoss(tube, FrictionLaw.HazenWilliams, length, 0, outletsFed * OutletFlow);
        }

        string[] options = ["outlets=30", "opening=75 %", $"method={method}", "save=true"];
        List<string> arguments = ["--out", scratch["out"]];
        arguments.AddRange(options.SelectMany(option => new[] { "--option", option }));
        Outcome outcome = RunFrozen("frozen-lateral", arguments);

        Assert.True(outcome.Code == 0, outcome.Error);
        JsonElement summary = outcome.Json.GetProperty("summary");
        Assert.Equal(friction, summary.Number("solved_friction_m"), 1e-5);

        // The textbooks' rounded Hazen-Williams formula is about 0.8 % above the solvers'.
        Assert.InRange(summary.Number("hand_friction_m") / friction, 1.0, 1.015);
        Assert.Single(outcome.Findings("frozen-level"));
        Assert.Equal("Trial lateral", NetworkFile.Load(scratch["out/network.yaml"]).Settings.Name);
    }

    [Theory]
    [InlineData("frozen-lateral", "outlets=1", "must be two or more")]
    [InlineData("frozen-audit", "replace=north", "'north' is no pipe")]
    public void The_frozen_solvers_refuse_bad_options_as_bad_input(string solver, string option, string message)
    {
        Outcome outcome = RunFrozen(solver, ["--option", option]);

        Assert.Equal(2, outcome.Code);
        Assert.Contains(message, outcome.Error);
    }

    [Theory]
    [MemberData(nameof(ReleasedAssemblies))]
    public void Every_released_type_is_public_in_the_same_assembly_and_every_released_line_stands(
        string assemblyName,
        int typeCount
    )
    {
        string[] releasedLines = File.ReadAllLines(Path.Combine(Release, "api", assemblyName + ".txt"));
        string presentList = Path.Combine(Folders.Repository, "src", assemblyName, "PublicAPI.Shipped.txt");

        // The line of a type is its name alone. Every other line has a space in it. No released type is nested, and a
        // generic type has one parameter, which reflection writes as `1.
        string[] releasedTypes = releasedLines
            .Where(line => !line.Contains(' '))
            .Select(line => Regex.Replace(line, @"<\w+>$", "`1"))
            .ToArray();
        IEnumerable<string> presentTypes = Assembly.Load(assemblyName).GetExportedTypes().Select(type => type.FullName);

        Assert.Equal(typeCount, releasedTypes.Length);
        Assert.Empty(releasedTypes.Except(presentTypes));
        Assert.Empty(releasedLines.Except(File.ReadAllLines(presentList)));
    }

    /// <summary>Blasius's loss in metres for each metre of pipe, with the farm's viscosity.</summary>
    private static double SmoothPipeGradient(double coefficient, double diameter, double litresPerSecond)
    {
        double flow = litresPerSecond / 1000;
        double reynolds = 4 * flow / (Math.PI * diameter * 1.3e-6);
        return coefficient / Math.Pow(reynolds, 0.25) / diameter * Textbook.VelocityHead(flow, diameter);
    }

    /// <summary>The loss in the pipe S, which is 80 m long and has a Darcy factor of 0.02.</summary>
    private static double SteelPipeLoss(double flow, double diameter) =>
        0.02 * 80 / diameter * Textbook.VelocityHead(flow, diameter);

    private static Outcome Audit(params string[] arguments)
    {
        Outcome outcome = RunFrozen("frozen-audit", arguments);
        Assert.True(outcome.Code == 0, outcome.Error);
        return outcome;
    }

    private static Outcome RunFrozen(string solver, IEnumerable<string> arguments) =>
        Run.Solve(Farm, ["--plugins", PluginFolder, "--solver", solver, .. arguments]);
}
