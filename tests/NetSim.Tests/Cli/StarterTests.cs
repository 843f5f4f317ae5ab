using System.Text.Json.Nodes;
using Json.Schema;
using YamlDotNet.Serialization;

namespace NetSim.Tests;

public sealed class StarterTests : IDisposable
{
    private static readonly JsonSchema Schema = JsonSchema.FromText(Run.Netsim("schema").Out);

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_new_network_solves_without_warnings_and_is_never_written_over()
    {
        Assert.Equal(0, Run.Netsim("new", "network", scratch["Ann's farm: #2"]).Code);
        var outcome = Run.Netsim("solve", scratch["Ann's farm: #2.yaml"], "--shift", "all", "--json");

        Assert.Equal("Ann's farm: #2", outcome.Json.Text("name"));
        Assert.Empty(outcome.Json.GetProperty("findings").EnumerateArray());
        Assert.Contains("is there already", Run.Netsim("new", "network", scratch["Ann's farm: #2.yaml"]).Error);
    }

    [Theory]
    [InlineData("studies.trip.events.1.pump=P9", "P9")]
    [InlineData("studies.size.catalog=pcv", "Did you mean 'pvc'")]
    public void Check_finds_the_slips_in_a_study(string change, string message) =>
        Assert.Contains(message, OnStarter("check", "--set", change).Error);

    [Theory]
    [InlineData("outlets-off-nominal", "--set=outlet_types.dripper.range=~", "--set=valves.regulator.setting=1.3 m")]
    [InlineData("length-mismatch", "--set=pipes.main.length=1 m", "--set=junctions.hydrant.elevation=113 m")]
    [InlineData("isolated", "--solver=fertigation", "--set=valves.regulator.status=closed")]
    [InlineData("fertiliser-uneven", "--solver=fertigation", "--set=blocks.beds.lateral.slope=30 %")]
    [InlineData("dry-outlets", "--study=trip", "--set=laterals.lawn.slope=40 %")]
    public void The_usual_mistakes_are_warned_of(string code, string first, string second) =>
        Assert.NotEmpty(OnStarter("solve", "--json", first, second).Findings(code));

    [Fact]
    public void A_variant_that_cuts_a_block_off_ranks_last() =>
        Assert.Equal(
            [("automatic", "yes"), ("closed", "no")],
            OnStarter("compare", "--json", "--shift", "all", "--vary", "valves.regulator.status=closed,automatic")
                .Table("variants")
                .Select(row => (row.Text("valves.regulator.status"), row.Text("pareto")))
        );

    [Fact]
    public void No_device_is_advised_for_a_pipe_that_is_over_its_rating_at_rest() =>
        Assert.Contains(
            "before anything happens",
            OnStarter(
                "solve",
                "--study",
                "trip",
                "--option",
                "protect=true",
                "--set",
                "pipe_types.pvc90.rating=3 bar"
            ).Error
        );

    [Fact]
    public void A_new_plugin_is_named_for_its_folder()
    {
        Assert.Contains("--solver frost-guard", Run.Netsim("new", "plugin", scratch["FrostGuard"]).Out);
        Assert.Matches(
            "(?s)ExportSolver..frost-guard.*class FrostGuardSolver",
            File.ReadAllText(scratch["FrostGuard/FrostGuardSolver.cs"])
        );
        Assert.All(["9lives", "two words", "Sizing", "NetSim.Core", "a..b"], name =>
            Assert.Equal(2, Run.Netsim("new", "plugin", scratch[name]).Code)
        );
    }

    [Fact]
    public void A_new_plugin_has_the_whole_kit_and_passes_on_the_steady_findings()
    {
        Run.Netsim("new", "plugin", scratch["Leaks"]);
        string solver = File.ReadAllText(scratch["Leaks/LeaksSolver.cs"]);

        Assert.Contains("Include=\"NetSim.Analysis\"", File.ReadAllText(scratch["Leaks/Leaks.csproj"]));
        Assert.Contains("using SteadySession session", solver);
        Assert.Contains("state.Findings(context.Units)", solver);
    }

    [Fact]
    public void The_schema_is_valid_and_takes_every_example()
    {
        Run.Netsim("new", "network", scratch["starter"]);

        Assert.True(MetaSchemas.Draft7.Evaluate(JsonNode.Parse(Run.Netsim("schema").Out)).IsValid);
        Assert.All(
            [
                scratch["starter.yaml"],
                .. Directory.GetFiles(Folders.Networks, "*.yaml"),
                .. Directory.GetFiles(
                    Path.Combine(Folders.Repository, "tests", "formats"),
                    "*.yaml",
                    SearchOption.AllDirectories
                ),
            ],
            file => Assert.True(Fits(File.ReadAllText(file)), file)
        );
    }

    [Theory]
    [InlineData("rows: 3", "rowz: 3")]
    [InlineData("length: 100 m", "length: 100")]
    [InlineData("inlet: A", "inlet: A\n    layout: X9")]
    [InlineData("pipes:", "valves: {V: {kind: prv, from: R, to: A, opening: 5 %}}\npipes:")]
    public void The_schema_refuses_the_usual_slips(string before, string after) =>
        Assert.Equal((true, false), (Fits(Samples.Orchard), Fits(Samples.Orchard.Replace(before, after))));

    private Outcome OnStarter(string command, params string[] more)
    {
        Run.Netsim("new", "network", scratch["starter"]);
        return Run.Netsim([command, scratch["starter.yaml"], .. more]);
    }

    private static bool Fits(string yaml) =>
        Schema
            .Evaluate(
                System.Text.Json.JsonSerializer.SerializeToNode(
                    new DeserializerBuilder()
                        .WithAttemptingUnquotedStringTypeDeserialization()
                        .Build()
                        .Deserialize(
                            new YamlDotNet.Core.MergingParser(new YamlDotNet.Core.Parser(new StringReader(yaml)))
                        )
                )
            )
            .IsValid;
}
