using NetSim.Formats;
using NetSim.Hosting;

namespace NetSim.Tests;

/// <summary>Tabs and odd blanks, which people cannot see, do not change what a network file means.</summary>
public class YamlBlankTests
{
    private const string Clean = """
        netsim: 1
        reservoirs:
          tank: {head: 30 m}
        junctions:
          J:
            demand: 15 L/s
            xy:
              - 1
              - 2
        pipes:
          p: {from: tank, to: J, length: 300 m,
            diameter: 150 mm, roughness: 0.0015 mm}
        """;

    private static void AssertSameAsClean(string yaml) =>
        Assert.Equal(Dump.Of(NetworkFile.Parse(Clean)), Dump.Of(NetworkFile.Parse(yaml)));

    [Fact]
    public void A_line_with_only_a_tab_is_empty()
    {
        Outcome outcome = Run.Solve(File.ReadAllText(Folders.Fault("files", "tab-blank.yaml")));

        Assert.Equal(15, outcome.Row("links", "p").Number("flow_lps"), 1e-6);
    }

    /// <summary>Each '_' is replaced by each kind of blank in turn.</summary>
    [Theory]
    [InlineData("junctions:", "_\njunctions:")]
    [InlineData("    xy", "  _ \n_# note\n    xy")]
    [InlineData("15 mm}", "15 mm}_\n_")]
    [InlineData("junctions:", "junctions_:_")]
    [InlineData("15 L/s", "15_L/s_# note")]
    [InlineData("demand: ", "demand:_")]
    [InlineData("to: J, ", "to:_J_,_")]
    [InlineData("- 1", "-_1_")]
    [InlineData("    diameter", "___diameter")]
    public void A_blank_of_any_kind_is_a_space(string clean, string typed)
    {
        foreach (char blank in "\t\f\u00A0\u2003\u2009\u202F\u3000")
        {
            string yaml = Clean.Replace(clean, typed.Replace('_', blank));
            AssertSameAsClean(yaml);
            AssertSameAsClean(yaml.Replace("\n", "\r\n"));
        }
    }

    [Theory]
    [InlineData("junctions:", "\uFEFFjunctions\u200B:")]
    [InlineData("  J:", "\u200B  \u2060J:")]
    [InlineData("to: J", "to: J\u200B")]
    public void A_mark_of_no_width_is_ignored(string clean, string typed) =>
        AssertSameAsClean(Clean.Replace(clean, typed));

    [Fact]
    public void A_file_that_is_indented_with_tabs_throughout_is_read_and_edited()
    {
        string withTabs = Clean.Replace("  ", "\t");
        AssertSameAsClean(withTabs);

        using var host = new NetSimHost();
        var workspace = Workspace.FromText(host, withTabs, "n.yaml");
        workspace.Apply(Edit.Set("junctions.J.elevation", "2 m"));

        Assert.Equal(withTabs.Replace("pipes:", "\t\televation: 2 m\npipes:"), workspace.Text);
    }

    [Theory]
    [InlineData("netsim: 1\n\t\ndata:\n  a: 1\n\tb: 2", 5)]
    [InlineData("netsim: 1\ndata:\n\t- a:\n\t\tb: 2", 3)]
    [InlineData("netsim: 1\ndata:\n  a: {b: 1,\n\tc: 2}", 4)]
    public void Indentation_that_depends_on_the_width_of_a_tab_is_refused(string yaml, int line)
    {
        Problem problem = Assert.Single(Assert.Throws<InputException>(() => NetworkFile.Parse(yaml)).Problems);

        Assert.Equal(line, problem.Location.Line);
        Assert.Contains("tab", problem.Message);
    }

    [Fact]
    public void The_fence_of_a_pasted_example_is_named() =>
        Assert.Contains(
            "backticks",
            Assert.Throws<InputException>(() => NetworkFile.Parse($"```yaml\n{Clean}")).Message
        );

    [Theory]
    [InlineData("a\tb\u3000c", "a\tb\u3000c")]
    [InlineData("\"a,\u200Bb\u200B \"\u200B", "a,\u200Bb\u200B ")]
    [InlineData("'it''s:\u00A0a,\u2003'", "it's:\u00A0a,\u2003")]
    [InlineData("|\n  \u3000a:\u00A0[\n\t\n  \t# b", "\u3000a:\u00A0[\n\n\t# b\n")]
    public void Blanks_inside_a_text_are_kept(string typed, string name) =>
        Assert.Equal(name, NetworkFile.Parse($"{Clean}\nname: {typed}").Settings.Name);
}
