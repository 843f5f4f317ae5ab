using System.Diagnostics;
using System.Text.RegularExpressions;
using NetSim.Formats;

namespace NetSim.Tests;

/// <summary>What the manual shows is run here, but for the commands that pack and install, which .ci/install takes from the same pages.</summary>
public class ManualTests
{
    private static readonly string[] FollowedOnInstall = ["docs/plugins.md", "docs/library.md"];

    public static TheoryData<string> Pages =>
        [
            .. Directory
                .GetFiles(Path.Combine(Folders.Repository, "docs"), "*.md")
                .Select(page => "docs/" + Path.GetFileName(page))
                .Append("README.md")
                .Order(StringComparer.Ordinal),
        ];

    public static TheoryData<string> PagesWithCommands => [.. Pages.Where<string>(page => Commands(page).Length > 0)];

    [UnixTheory]
    [MemberData(nameof(PagesWithCommands))]
    public void Each_command_runs_as_typed(string page)
    {
        using var scratch = WithNetworks();
        var program = Path.Combine(AppContext.BaseDirectory, "netsim.dll");
        foreach (var command in Commands(page))
        {
            var start = new ProcessStartInfo(
                "bash",
                ["-c", $"netsim() {{ dotnet \"$0\" \"$@\"; }}; {command} 2>&1", program]
            )
            {
                WorkingDirectory = scratch.Folder,
                RedirectStandardOutput = true,
            };
            using var process = Process.Start(start);
            var output = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            Assert.True(process.ExitCode == 0, $"{command}\n{output}");
        }
    }

    [Fact]
    public void Each_network_solves_and_each_part_of_one_fits_a_network()
    {
        using var scratch = WithNetworks();
        Run.Netsim("new", "network", scratch["starter"]);
        var samples = Pages.SelectMany<string, string>(page => Blocks(page, "yaml")).ToArray();

        Assert.InRange(samples.Length, 5, 50);
        Assert.All(samples, yaml =>
        {
            var (whole, more) =
                yaml.StartsWith("netsim:", StringComparison.Ordinal) ? (yaml, "--json")
                : yaml.StartsWith("events:", StringComparison.Ordinal) ? (EventsOnAFarm(yaml), "--study=all")
                : (
                    "netsim: 1\nbase: starter.yaml\n" + yaml.Replace("law: diaphragm", "law: diaphragm, exponent: ~"),
                    $"--plugins={Run.TestPlugin}"
                );
            var outcome = Run.Netsim("solve", scratch.Write("n.yaml", whole), more);
            Assert.True(outcome.Code == 0, outcome.Error);
        });
    }

    [Fact]
    public void Each_piece_of_code_is_compiled_and_run_somewhere()
    {
        static string Bare(string code) =>
            Regex.Replace(Regex.Replace(code, @"^using [\w.]+;$", "", RegexOptions.Multiline), @"\s+", " ").Trim();
        string[] folders = ["plugins/NetSim.Fertigation", "tests/plugins/NetSim.TestPlugin", "tests/NetSim.Tests/Docs"];
        var compiled = string.Concat(
            folders
                .SelectMany(folder => Directory.GetFiles(Path.Combine(Folders.Repository, folder), "*.cs"))
                .Select(file => Bare(File.ReadAllText(file)))
        );

        Assert.All(Pages.SelectMany<string, string>(page => Blocks(page, "csharp")), code =>
            Assert.True(compiled.Contains(Bare(code), StringComparison.Ordinal), code)
        );
    }

    [Theory]
    [MemberData(nameof(Pages))]
    public void Each_link_leads_somewhere(string page) =>
        Assert.All(Regex.Matches(Text(page), @"\]\((?!http)([^)#]*)#?([^)]*)\)"), link =>
        {
            var target =
                link.Groups[1].Length == 0
                    ? Path.Combine(Folders.Repository, page)
                    : Path.Combine(Folders.Repository, Path.GetDirectoryName(page), link.Groups[1].Value);
            Assert.True(
                Path.Exists(target)
                    && (
                        link.Groups[2].Length == 0
                        || File.ReadLines(target)
                            .Any(line =>
                                line.StartsWith('#')
                                && Regex.Replace(line.ToLowerInvariant(), @"[^\w -]", "").Trim().Replace(' ', '-')
                                    == link.Groups[2].Value
                            )
                    ),
                link.Value
            );
        });

    [Fact]
    public void Each_key_of_the_file_is_in_the_manual()
    {
        var manual = string.Concat(Pages.Select<string, string>(Text));
        var keys = Regex
            .Matches(JsonSchema.OfNetwork([]).ToJsonString(), "\"([a-z_]+)\":[{]")
            .Select(key => key.Groups[1].Value)
            .Except(["properties", "items", "if", "then"]);

        Assert.All(keys, key => Assert.Matches($@"(`|[{{ ]){key}(`|:|,|}})|## .*\b{key}\b", manual));
    }

    private static string Text(string page) =>
        File.ReadAllText(Path.Combine(Folders.Repository, page)).ReplaceLineEndings("\n");

    private static IEnumerable<string> Blocks(string page, string language) =>
        Regex
            .Matches(Text(page), $"```{language}\n(.*?)```", RegexOptions.Singleline)
            .Select(block => block.Groups[1].Value);

    private static string[] Commands(string page) =>
        FollowedOnInstall.Contains(page)
            ? []
            :
            [
                .. Blocks(page, "sh")
                    .SelectMany(block => block.Split('\n'))
                    .Where(line => line.StartsWith("netsim ", StringComparison.Ordinal)),
            ];

    private static string EventsOnAFarm(string events) =>
        Samples.Orchard.Replace("morning", "night").Replace("junctions:", "junctions:\n  S: {}")
        + """
            pumps:
              P1: {from: R, to: S, curve: [[1 L/s, 9 m]], inertia: 0.01 kgm2, rpm: 2900, efficiency: 70 %}
              P2: {from: R, to: S, curve: [[1 L/s, 9 m]], status: closed}
            valves: {V1: {kind: throttle, from: S, to: A, diameter: 50 mm, minor_loss: 5}}
            studies:
              all:
                solver: transient
                duration: 15 s

            """
        + Regex.Replace(events, "^", "    ", RegexOptions.Multiline);

    private static Scratch WithNetworks()
    {
        var scratch = new Scratch();
        foreach (var file in Directory.GetFiles(Folders.Networks, "*", SearchOption.AllDirectories))
        {
            scratch.Write(Path.GetRelativePath(Folders.Repository, file), File.ReadAllText(file));
        }

        return scratch;
    }
}
