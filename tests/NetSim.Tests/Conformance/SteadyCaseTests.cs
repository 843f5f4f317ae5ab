using System.Globalization;
using System.Text.Json;

namespace NetSim.Tests;

/// <summary>Each folder has a network, and EPANET 2.3.5's solution of it written out outlet by outlet.</summary>
public class SteadyCaseTests
{
    public static TheoryData<string, string> Cases()
    {
        var cases = new TheoryData<string, string>();
        foreach (var name in Roots().SelectMany(Directory.GetDirectories).Select(Path.GetFileName).Distinct())
        {
            cases.Add(name, "yaml");
            cases.Add(name, "nsim");
        }

        return cases;
    }

    [Theory]
    [MemberData(nameof(Cases))]
    public void The_case_is_met_within_its_tolerance(string name, string format)
    {
        using var scratch = new Scratch();
        var folder = Roots().Select(root => Path.Combine(root, name)).First(Directory.Exists);
        var file = Path.Combine(folder, "network.yaml");
        if (format == "nsim")
        {
            Assert.Equal(0, Run.Netsim("convert", file, file = scratch["network.nsim"]).Code);
        }

        var outcome = Run.Netsim("solve", file, "--json");

        Assert.Equal(0, outcome.Code);
        var expected = JsonDocument.Parse(File.ReadAllText(Path.Combine(folder, "expected.json"))).RootElement;
        Assert.NotEmpty(expected.EnumerateObject());
        foreach (var table in expected.EnumerateObject())
        {
            Assert.NotEmpty(table.Value.EnumerateArray());
            foreach (var row in table.Value.EnumerateArray())
            {
                var ours = outcome.Row(table.Name, row.Text("id"));
                Assert.All(row.EnumerateObject().Where(cell => cell.Name != "id"), cell =>
                    AssertClose(cell.Name, cell.Value.GetDouble(), ours.Number(cell.Name))
                );
            }
        }
    }

    [Fact]
    public void One_comparison_meets_the_108_variants_of_the_rig()
    {
        var lines = File.ReadAllLines(Path.Combine(Folders.SteadyCases, "rig", "variants.csv"))
            .Select(line => line.Split(','))
            .ToArray();

        var variants = Run.Netsim([
                "compare",
                Path.Combine(Folders.SteadyCases, "rig", "network.yaml"),
                "--json",
                .. Enumerable
                    .Range(0, 4)
                    .SelectMany(i =>
                        new[]
                        {
                            "--vary",
                            $"{lines[0][i]}={string.Join(',', lines.Skip(1).Select(row => row[i]).Distinct())}",
                        }
                    ),
            ])
            .Table("variants");

        Assert.Equal((109, 108), (lines.Length, variants.Length));
        Assert.All(lines.Skip(1), row =>
        {
            var variant = variants.Single(variant =>
                Enumerable.Range(0, 4).All(i => variant.Text(lines[0][i]) == row[i])
            );
            Assert.All(Enumerable.Range(4, 4), i =>
                AssertClose(
                    lines[0][i],
                    double.Parse(row[i], CultureInfo.InvariantCulture),
                    variant.Number(lines[0][i])
                )
            );
        });
    }

    internal static void AssertClose(string key, double expected, double actual) =>
        Assert.Equal(
            expected,
            actual,
            key switch
            {
                "outlets" => 0,
                "eu_percent" => 0.3,
                _ when key.EndsWith("_m", StringComparison.Ordinal) => 0.03,
                _ => Math.Max(0.003 * Math.Abs(expected), 0.005),
            }
        );

    private static string[] Roots() =>
        Folders.Cases is null ? [Folders.SteadyCases] : [Path.Combine(Folders.Cases, "steady"), Folders.SteadyCases];
}
