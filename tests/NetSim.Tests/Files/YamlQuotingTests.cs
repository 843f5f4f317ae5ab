using NetSim.Formats;
using NetSim.Hosting;

namespace NetSim.Tests;

/// <summary>An id stays text for every reader of YAML 1.1 or 1.2.</summary>
public class YamlQuotingTests
{
    public static TheoryData<string> IdsOfOtherTypes =>
        [
            .. "12 -7 +1 010 1e3 1E-3 6.85e+5 .5 1. 1_000 0x1F 0o17 0b101 12:30 190:20:30.15 .inf -.INF .NaN".Split(),
            .. "null NULL ~ true False yes no NO on Off y N = << :a 2002-12-14 2001-12-14t21:59:43.10-05:00".Split(),
        ];

    private static string NetworkWith(string quoted) =>
        $$"""
            netsim: 1
            name: {{quoted}}
            pipe_types:
              {{quoted}}: {diameter: 100 mm, roughness: 0.1 mm}
            reservoirs:
              R: {head: 30 m}
            junctions:
              {{quoted}}: {elevation: 1 m}
            pipes:
              p: {from: R, to: {{quoted}}, length: 10 m, type: {{quoted}}}
            """;

    [Theory]
    [MemberData(nameof(IdsOfOtherTypes))]
    public void A_saved_network_has_the_id_in_quotes_everywhere(string id)
    {
        string quoted = $"\"{id}\"";

        string saved = NetworkFile.ToYaml(NetworkFile.Parse(NetworkWith(quoted)));

        Assert.Equal(5, saved.Split(quoted).Length - 1);
    }

    [Theory]
    [InlineData("J1")]
    [InlineData("1a")]
    [InlineData("1-2")]
    [InlineData("north")]
    [InlineData("e3")]
    public void An_ordinary_id_gets_no_quotes(string id) =>
        Assert.DoesNotContain("\"", NetworkFile.ToYaml(NetworkFile.Parse(NetworkWith(id))));

    [Fact]
    public void The_shift_of_a_study_is_an_id_and_data_stays_as_it_was_typed()
    {
        string yaml = Samples.Orchard.Replace("morning", "1") + "\nstudies: {s: {solver: looped, shift: 1}}";

        string saved = NetworkFile.ToYaml(NetworkFile.Parse(yaml + "\ndata: {shift: 2, sown: 2026-03-01, wet: no}"));

        Assert.Contains("shift: \"1\"", saved);
        Assert.Contains("shift: 2\n  sown: 2026-03-01\n  wet: no", saved);
    }

    [Fact]
    public void An_edit_quotes_its_ids_and_nothing_else()
    {
        using var host = new NetSimHost();
        const string Before = "netsim: 1\npipes:\n  1: {from: 1, to: 2}\nshifts:\n  day: {run: [1]}\n";
        var workspace = Workspace.FromText(host, Before, "n.yaml");

        workspace.Apply(
            Edit.Set("pipes.1.to", "1e3"),
            Edit.Add("pipes", "no", "{from: 0x1F, to: J, c: 140, data: {to: 3}}"),
            Edit.Append("shifts.day.run", "12:30"),
            Edit.Set("name", "2026-03-01")
        );

        const string After = """
            netsim: 1
            name: "2026-03-01"
            pipes:
              1: {from: 1, to: "1e3"}
              "no": {from: "0x1F", to: J, c: 140, data: {to: 3}}
            shifts:
              day: {run: [1, "12:30"]}

            """;
        Assert.Equal(After, workspace.Text);
    }
}
