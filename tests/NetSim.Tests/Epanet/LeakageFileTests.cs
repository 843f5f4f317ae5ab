using NetSim.Formats;

namespace NetSim.Tests;

/// <summary>[LEAKAGE] on its way in and out. Each head is EPANET 2.3.5's, in m.</summary>
public class LeakageFileTests
{
    /// <summary>The small model as the first release stored it, with its leakage as text.</summary>
    private const string StoredModel = """
        netsim: 1
        friction: hazen-williams
        epanet_units: LPS
        data:
          epanet:
            not_simulated: ["leakage"]
            leakage: [";pipe area expansion", "P1 20 0.5", "P2 20 0.5"]
        reservoirs:
          R: {head: 50 m}
        junctions:
          A: {elevation: 0 m}
          B: {elevation: 5 m, demand: 4 L/s}
        pipes:
          P1: {from: R, to: A, length: 300 m, diameter: 100 mm, c: 130}
          P2: {from: A, to: B, length: 300 m, diameter: 80 mm, c: 130}
        """;

    [Theory]
    [InlineData("[LEAKAGE]\nP1 20 0.5\nP2 20 0.5", 41.314)]
    [InlineData("[LEAKAGE]\nP1 20 0\nP1 0 2", 42.306)]
    [InlineData("[PIPES]\nP3 A B 300 80 130 Closed\n[LEAKAGE]\nP3 40 1", 40.008)]
    public void Leakage_is_simulated_and_survives_every_format(string lines, double head)
    {
        Assert.Empty(SmallModel.Open(SmallModel.With(lines)).Findings);
        SmallModel.AssertHeadInEveryFormat(SmallModel.With(lines), "B", head);
    }

    [Fact]
    public void In_US_units_the_leaks_are_those_of_100_feet() =>
        SmallModel.AssertHeadInEveryFormat(SmallModel.With("Units CFS\n[LEAKAGE]\nP1 20 0.5\nP2 20 0.5"), "B", 15.24);

    [Fact]
    public void The_command_simulates_leakage()
    {
        Outcome outcome = Run.Netsim("solve", Folders.Fault("epanet", "leakage.inp"), "--json");

        Assert.Equal(41.31, outcome.Row("nodes", "B").Number("head_m"), 0.005);
        Assert.Empty(outcome.Findings("not-simulated"));
    }

    [Theory]
    [InlineData("old.yaml")]
    [InlineData("old.nsim")]
    [InlineData("over.yaml")]
    public void Leakage_that_the_first_release_stored_as_text_is_simulated(string file)
    {
        using var scratch = new Scratch();
        scratch.Write("old.yaml", StoredModel);
        scratch.Write("over.yaml", "netsim: 1\nbase: old.yaml");
        using (FileStream stream = File.Create(scratch["old.nsim"]))
        {
            var document = (DataMap)YamlReader.Read(File.ReadAllBytes(scratch["old.yaml"]), "old.yaml", [], default);
            NsimFile.Write(document, stream, default);
        }

        LoadedNetwork loaded = NetworkFile.Open(scratch[file], new LoadOptions());

        Assert.Empty(loaded.Findings);
        Assert.Equal(41.31, Run.Steady(loaded.Network).Head("B"), 0.005);
        Assert.Contains(
            "[LEAKAGE]\n;pipe area expansion\nP1 20 0.5\nP2 20 0.5\n\n",
            SmallModel.Write(loaded.Network, out _)
        );
    }

    [Fact]
    public void A_stored_line_gives_way_to_the_pipes_own_key_and_one_that_cannot_be_read_gets_a_warning()
    {
        string yaml = StoredModel.Replace("P1 20 0.5", "P1 some").Replace("80 mm,", "80 mm, leak_area: 3 mm2,");

        var pipe = (Pipe)NetworkFile.Parse(yaml).Links["P2"];

        Assert.Equal(3e-6, pipe.LeakArea, 1e-15);
        Assert.Equal(0.5e-6, pipe.LeakExpansion, 1e-15);
        Assert.Equal("warning", Assert.Single(Run.Solve(yaml).Findings("not-simulated")).Text("severity"));
    }

    [Fact]
    public void A_pipe_that_is_written_as_a_valve_keeps_its_leaks_and_its_check_valve_keeps_its_level()
    {
        Network network = NetworkFile.Parse(
            """
            netsim: 1
            friction: hazen-williams
            pipe_types: {steel: {diameter: 80 mm, friction: scobey, ks: 0.4}}
            reservoirs: {R: {head: 150 m}}
            junctions: {A: {elevation: 100 m}, B: {elevation: 105 m, demand: 4 L/s}}
            pipes:
              P1: {from: R, to: A, length: 300 m, diameter: 100 mm, c: 130}
              P2: {from: A, to: B, length: 300 m, type: steel, check_valve: true, leak_area: 20 mm2}
            """
        );

        Network back = Run.ThroughInp(network);

        Assert.Equal(Run.Steady(network).Head("B"), Run.Steady(back).Head("B"), 0.01);
        Assert.Equal(100, back.Nodes["P2.n"].PressureLevel);
    }
}
