using System.Globalization;
using NetSim.Formats;

namespace NetSim.Tests;

/// <summary>Each folder has a public EPANET model, and EPANET 2.3.5's heads and flows at time zero.</summary>
public class EpanetCaseTests
{
    public static TheoryData<string> Cases => CasesTheoryAttribute.Under("epanet");

    [CasesTheory]
    [MemberData(nameof(Cases))]
    public void The_state_at_time_zero_is_EPANETs_or_meets_the_same_equations(string name)
    {
        var network = NetworkFile.Load(File(name, "network.inp"));
        var state = Run.Steady(network, leastChained: 1);
        var (heads, flows) = (Expected(name, "nodes.csv"), Expected(name, "links.csv"));

        Assert.NotEmpty(heads);
        Assert.NotEmpty(flows);
        Assert.All(flows, link =>
            Assert.Equal(link.Value, 1000 * state.Flow(link.Key), Math.Max(0.05, 0.001 * Math.Abs(link.Value)))
        );
        foreach (var (node, head) in heads.Where(node => !(Math.Abs(state.Head(node.Key) - node.Value) <= 0.01)))
        {
            // A loss curve that ends in a gain at zero flow is met there by either sign, and EPANET's rounding picks one.
            var valve = Assert.IsType<LossCurveValve>(
                Assert.Single(network.Links, link => link.From == node || link.To == node)
            );
            Assert.True(
                valve.Curve[0] is { X: 0, Y: < 0 } && state.Flow(valve.Id) == 0 && Math.Abs(flows[valve.Id]) < 1e-3,
                $"{node}: {state.Head(node)} against {head}"
            );
            Assert.Equal(valve.Curve[0].Y, state.Head(valve.From) - state.Head(valve.To), 1e-6);
            Assert.Equal(-valve.Curve[0].Y, heads[valve.From] - heads[valve.To], 1e-3);
        }
    }

    [CasesTheory]
    [MemberData(nameof(Cases))]
    public void The_model_survives_both_formats_and_the_way_back(string name)
    {
        using var scratch = new Scratch();
        var original = NetworkFile.Load(File(name, "network.inp"));
        NetworkFile.Save(original, scratch["direct.inp"]);
        NetworkFile.Save(original, scratch["a.yaml"]);
        NetworkFile.Save(NetworkFile.Load(scratch["a.yaml"]), scratch["b.nsim"]);
        NetworkFile.Save(NetworkFile.Load(scratch["b.nsim"]), scratch["c.inp"]);
        var back = NetworkFile.Load(scratch["c.inp"]);

        Assert.Equal(Lines(scratch["direct.inp"]), Lines(scratch["c.inp"]));
        Assert.Equal(
            (original.Nodes.Count, original.Links.Count, original.Controls.Count),
            (back.Nodes.Count, back.Links.Count, back.Controls.Count)
        );
        Assert.All(
            ["PATTERNS", "CURVES", "RULES", "TIMES", "QUALITY", "SOURCES", "REACTIONS", "MIXING", "TAGS", "LABELS"],
            section => Assert.Equal(InpKept.Lines(original.Settings, section), InpKept.Lines(back.Settings, section))
        );
        var (before, after) = (Run.Steady(original), Run.Steady(back));
        Assert.All(original.Nodes, node => Assert.Equal(before.Head(node.Id), after.Head(node.Id), 1e-5));

        static string[] Lines(string path) => [.. System.IO.File.ReadAllLines(path).Order(StringComparer.Ordinal)];
    }

    private static string File(string name, string file) => Path.Combine(Folders.Cases, "epanet", name, file);

    private static Dictionary<string, double> Expected(string name, string file) =>
        System
            .IO.File.ReadLines(File(name, file))
            .Skip(1)
            .Select(line => line.Split(','))
            .ToDictionary(cells => cells[0], cells => double.Parse(cells[1], CultureInfo.InvariantCulture));
}
