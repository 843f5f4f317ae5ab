using System.Text.Json;
using NetSim.Formats;

namespace NetSim.Tests;

public class WritingTests
{
    [Theory]
    [InlineData("rig")]
    [InlineData("mixed-farm")]
    [InlineData("small-farm")]
    [InlineData("sprinkler-laterals")]
    [InlineData("starved-hillside")]
    public void An_exported_case_solved_with_EPANETs_constants_has_EPANETs_heads(string name)
    {
        var state = Run.Steady(
            Run.ThroughInp(NetworkFile.Load(Path.Combine(Folders.SteadyCases, name, "network.yaml")))
        );

        var nodes = JsonDocument
            .Parse(File.ReadAllText(Path.Combine(Folders.SteadyCases, name, "expected.json")))
            .RootElement.GetProperty("nodes")
            .EnumerateArray();

        Assert.NotEmpty(nodes);
        Assert.All(nodes, node => Assert.Equal(node.Number("head_m"), state.Head(node.Text("id")), 0.02));
    }

    [Fact]
    public void The_equivalents_for_what_EPANET_lacks_keep_every_head()
    {
        // A loss curve is written up to 50 m/s, which a pump that is short-circuited through a tube can pass.
        var networks = Enumerable
            .Range(0, 80)
            .Select(seed => new RandomFarm(seed) { MostOutlets = 8 }.Build())
            .Where(network =>
                Run.Steady(network)
                    .AllOutlets(network)
                    .All(outlet =>
                        Math.Abs(outlet.PipeFlow)
                        < 50 * Math.PI / 4 * Math.Pow(network.PipeTypes.Min(type => type.Diameter), 2)
                    )
            )
            .ToArray();

        Assert.InRange(networks.Length, 70, 80);
        Assert.All(networks, network =>
        {
            var (ours, exported) = (Run.Steady(network), Run.Steady(Run.ThroughInp(network)));
            var heads = network.Nodes.Select(node => ours.Head(node.Id)).Where(double.IsFinite).ToArray();

            Assert.NotEmpty(heads);

            // EPANET's gravity changes each loss by 0.08 %.
            Assert.All(network.Nodes.Where(node => double.IsFinite(ours.Head(node.Id))), node =>
                Assert.Equal(ours.Head(node.Id), exported.Head(node.Id), 0.03 + (0.001 * (heads.Max() - heads.Min())))
            );
        });
    }

    [Fact]
    public void What_is_not_simulated_comes_back_through_YAML()
    {
        var text = SmallModel.Write(
            NetworkFile.Parse(NetworkFile.ToYaml(ReadingTests.Parse(ReadingTests.EverySection))),
            out var findings
        );

        Assert.Empty(findings);
        Assert.All(
            [
                "Every section\nA second line, with [brackets]",
                "A 10 2 ;by the gate",
                "B 12 3 day",
                "C 1.5 day ;houses\nC 0.5 ;losses",
                "R 50 tide",
                "T 55 3 1 5 10 20 volume YES",
                "CT C T 400 100 130 0 CV",
                "P R A HEAD lift PATTERN speed",
                "V2 C E 80 PCV 40 3 opening",
                "V3 C F 80 GPV meter",
                "V4 C G 80 PBV 5",
                "V5 A G 50 TCV 900 2",
                "V5 CLOSED",
                "D 0.2",
                ";PUMP: the maker's point",
                "LINK old OPEN AT TIME 6",
                "LINK V5 CLOSED IF NODE T ABOVE 4.5",
                "THEN PUMP P STATUS IS CLOSED",
                "PUMP P EFFICIENCY power",
                "Global Price 0.12",
                "R    CONCEN   1.0",
                "BC 0.5 0.1",
                "LINK BC asbestos",
                "Trials             60",
                "A 10.5 20",
                "BC 1 2",
                "[END]\n[SURVEY]\n by drone",
            ],
            line => Assert.Contains(line, text)
        );
    }

    [Fact]
    public void Changes_to_an_imported_model_hold_at_time_zero_and_leave_no_dangling_line()
    {
        var changed = ReadingTests
            .Parse(ReadingTests.EverySection)
            .ToBuilder()
            .Change<Junction>("C", junction => junction with { Demand = 0.004 })
            .Change<Reservoir>("R", reservoir => reservoir with { Head = 53 })
            .Change<Pump>("P", pump => pump with { Speed = 0.95, Curve = [new(0.016, 22)] })
            .Remove<Pipe>("old")
            .Build();

        var text = SmallModel.Write(changed, out var findings);

        var (before, after) = (Run.Steady(changed), Run.Steady(ReadingTests.Parse(text)));
        Assert.All(changed.Nodes, node => Assert.Equal(before.Head(node.Id), after.Head(node.Id), 1e-6));
        Assert.Equal(["lines-dropped", "patterns-dropped"], findings.Select(finding => finding.Code));
        Assert.Contains(
            "a rule names 'P'",
            Assert
                .Throws<InputException>(() => SmallModel.Write(changed.ToBuilder().Remove<Pump>("P").Build(), out _))
                .Message
        );
    }

    [Fact]
    public void Ids_are_made_legal_and_stay_unique_and_text_stays_text()
    {
        string[] ids =
        [
            "a b",
            "a_b",
            "a;b",
            "[END]",
            "\"q\"",
            "line\nbreak",
            new string('x', 40) + "1",
            new string('x', 40) + "2",
            new string('水', 20),
        ];
        var builder = new NetworkBuilder()
            .Named("[PIPES]\nfake R a_b 1 1 1")
            .PipeType("t", 0.1, type => type with { Roughness = 0 })
            .Reservoir("R", 30);
        Array.ForEach(ids, id =>
            builder.Junction(id, 0, junction => junction with { Demand = 1e-3 }).Pipe(id, "R", id, 10, "t")
        );

        var back = Run.ThroughInp(builder.Build());

        Assert.Equal((ids.Length + 1, ids.Length), (back.Nodes.Count, back.Links.Count));
        Assert.All(back.Nodes, node => Assert.InRange(System.Text.Encoding.UTF8.GetByteCount(node.Id), 1, 31));
        Assert.Equal(ids.Length, back.Nodes.OfType<Junction>().Count(junction => junction.Demand == 1e-3));
        Assert.Equal("'[PIPES] fake R a_b 1 1 1", back.Settings.Name);
    }

    [Fact]
    public void What_has_no_equivalent_is_refused_and_nothing_is_written()
    {
        using var scratch = new Scratch();
        var yaml =
            Samples.Orchard.Replace("at: 10 m", "compensating: [5 m, 40 m]") + "pressure_driven: {required: 15 m}";

        var outcome = Run.Netsim("convert", scratch.Write("n.yaml", yaml), scratch["n.inp"]);

        Assert.Equal(2, outcome.Code);
        Assert.Contains("outlet_types.drip: cannot be written for EPANET", outcome.Error);
        Assert.Single(Directory.GetFiles(scratch.Folder));
    }
}
