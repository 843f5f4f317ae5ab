using System.Runtime.CompilerServices;
using System.Text;
using NetSim.Formats;
using NetSim.Hosting;

namespace NetSim.Tests;

public sealed class WorkspaceTests : IDisposable
{
    private readonly NetSimHost host = new();
    private readonly Scratch scratch = new();

    public void Dispose()
    {
        host.Dispose();
        scratch.Dispose();
    }

    [Fact]
    public void The_command_sees_no_internals()
    {
        Type[] libraries = [typeof(Network), typeof(NetworkFile), typeof(Workspace), typeof(Reports.Report)];
        var friends = libraries
            .SelectMany(type => type.Assembly.GetCustomAttributes(typeof(InternalsVisibleToAttribute), false))
            .Select(attribute => ((InternalsVisibleToAttribute)attribute).AssemblyName);

        Assert.Contains("NetSim.Tests", friends);
        Assert.DoesNotContain("netsim", friends);
    }

    [Fact]
    public void A_file_with_broken_syntax_opens_and_is_mended_as_text()
    {
        var workspace = Open(Samples.Orchard.Replace("{head: 30 m}", "{head: 30 m"));

        Assert.Null(workspace.Network);
        Assert.Equal(new SourceLocation(scratch["n.yaml"], 8), Assert.Single(workspace.Problems).Location);
        Assert.Throws<InputException>(() => workspace.Apply(Edit.Set("name", "x")));
        Assert.Throws<InputException>(() => workspace.Run(new RunRequest()));

        workspace.ReplaceText(Samples.Orchard);
        Assert.Empty(workspace.Problems);
        Assert.True(workspace.Run(new RunRequest()).Result.Converged);
    }

    [Fact]
    public void A_missing_file_does_not_open() =>
        Assert.Contains(
            "does not exist",
            Assert.Throws<InputException>(() => Workspace.Open(host, scratch["no.yaml"])).Message
        );

    [Theory]
    [InlineData("n.inp")]
    [InlineData("n.nsim")]
    public void A_damaged_file_of_another_format_opens_with_problems_and_no_text(string name)
    {
        var workspace = Workspace.Open(host, scratch.Write(name, "[PIPES]\nP A\n"));

        Assert.NotEmpty(workspace.Problems);
        Assert.Null(workspace.Text);
        Assert.Throws<InputException>(() => workspace.Apply(Edit.Set("name", "x")));
    }

    [Fact]
    public void An_edit_that_makes_the_network_invalid_is_kept_and_has_the_line_of_the_new_text()
    {
        var workspace = Open(Samples.Orchard);
        workspace.Apply(Edit.Set("name", "Orchard"), Edit.Set("pipes.M.length", "-1 m"));

        Problem problem = Assert.Single(workspace.Problems);
        Assert.Contains("length: -1 m", workspace.Text.Split('\n')[problem.Location.Line - 1]);
        Assert.Null(workspace.Network);
        workspace.Save();
        Assert.Equal(workspace.Text, File.ReadAllText(workspace.Path));
    }

    [Fact]
    public void Edits_that_cannot_be_made_change_nothing()
    {
        (Edit Edit, string Message)[] refused =
        [
            (Edit.Set("pipes.N.length", "1 m"), "pipes.N.length: there is no 'N' in this section. Did you mean 'M'?"),
            (Edit.Set("pipes.M.length.x", "1"), "has no key 'x'"),
            (Edit.Set("pipes..M", "1"), "not a path"),
            (Edit.Set("base", "other.yaml"), "only be changed in the text"),
            (Edit.Set("name", "[1"), "never closed"),
            (Edit.Set("shifts.morning.run.0", "north"), "from 1 to 1"),
            (Edit.Set("shifts.morning.run.1", ""), "cannot be written"),
            (Edit.Remove("pipes.M.minor_loss"), "nothing at this path"),
            (Edit.Add("pipes", "M", "{}"), "there already"),
            (Edit.Add("pipes.M.length", "x", "1"), "not a map"),
            (Edit.Append("pipes", "1"), "not a list"),
            (Edit.Insert("shifts.morning.run", 3, "hedge"), "from 1 to 2"),
        ];
        var workspace = Open(Samples.Orchard);
        foreach ((Edit edit, string message) in refused)
        {
            var error = Assert.Throws<InputException>(() => workspace.Apply(Edit.Set("units", "us"), edit));
            Assert.Contains(message, error.Message);
            Assert.Equal(Samples.Orchard, workspace.Text);
            Assert.False(workspace.HasUnsavedChanges);
        }
    }

    [Fact]
    public void Overrides_are_run_and_exported_but_never_saved()
    {
        var options = new WorkspaceOptions { Overrides = ["blocks.north.rows=7"] };
        var workspace = Workspace.Open(host, scratch.Write("n.yaml", Samples.Orchard), options);
        workspace.Apply(Edit.Add("junctions", "A.2", "{elevation: 9 m}"), Edit.Remove("junctions.A.2"));
        workspace.Export(scratch["exported.yaml"]);

        Assert.Equal("3", workspace.Find("blocks.north.rows").ToString());
        Assert.Equal(7, RowsOf(workspace.Run(new RunRequest()).Network));
        Assert.Equal(7, RowsOf(NetworkFile.Load(scratch["exported.yaml"])));
        Assert.False(workspace.HasUnsavedChanges);

        workspace.SaveAs(scratch["n.nsim"]);
        Assert.Equal(3, RowsOf(NetworkFile.Load(scratch["n.nsim"])));
        Assert.Equal(7, RowsOf(workspace.Network));

        static int RowsOf(Network network) => network.Site.PlanOf(network.Irrigators["north"]).Rows.Length;
    }

    [Fact]
    public void A_check_adds_the_studies_and_leaves_the_workspace_as_it_was()
    {
        var workspace = Open(Samples.Orchard + "studies:\n  a: {solver: looped, drws: 2}\n  b: {solver: none}\n");
        workspace.Check();
        CheckResult check = workspace.Check();

        Assert.Empty(workspace.Problems);
        Assert.Contains("drws", Assert.Single(check.Problems).ToString());
        Assert.Single(check.Findings, finding => finding.Code == "unknown-solver");
    }

    [Fact]
    public void Runs_and_comparisons_use_the_edits_and_have_the_files_findings()
    {
        var workspace = Open(Samples.Orchard);
        workspace.Apply(
            Edit.Add("junctions", "B", "{}"),
            Edit.Add("pipes", "N", "{from: A, to: B, length: 5 m, type: main}")
        );
        var comparison = new CompareRequest { Variations = [Variation.Parse("pipes.N.length=5 m,6 m")] };

        Assert.All([workspace.Run(new RunRequest()), workspace.Compare(comparison)], run =>
        {
            Assert.True(run.LoadTime > TimeSpan.Zero);
            Assert.Equal("no-elevation", run.Result.Findings[0].Code);
        });
    }

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-8", false)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16BE", false)]
    [InlineData("utf-32", true)]
    [InlineData("windows-1252", false)]
    public void Saving_keeps_the_encoding_the_mark_and_the_padding(string name, bool hasMark)
    {
        Encoding encoding = CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
        string text =
            (hasMark ? "\uFEFF" : "") + "# Récolte\r\n" + Samples.Orchard.ReplaceLineEndings("\r\n") + "\u001A";
        File.WriteAllBytes(scratch["n.yaml"], encoding.GetBytes(text));

        var workspace = Workspace.Open(host, scratch["n.yaml"]);
        workspace.Apply(Edit.Set("blocks.north.rows", "12"));
        workspace.Save();
        Assert.Equal(encoding.GetBytes(text.Replace("rows: 3", "rows: 12")), File.ReadAllBytes(scratch["n.yaml"]));

        // The code page lacks these letters, so an edit escapes them and new text changes to UTF-8.
        workspace.Apply(Edit.Set("name", "Сад é"));
        workspace.Save();
        Assert.Equal("Сад é", NetworkFile.Load(scratch["n.yaml"]).Settings.Name);
        workspace.ReplaceText(Samples.Orchard + "name: Поле\n");
        workspace.Save();
        Assert.Equal("Поле", NetworkFile.Load(scratch["n.yaml"]).Settings.Name);
    }

    [Fact]
    public void A_stray_byte_in_another_line_survives()
    {
        byte[] comment = [.. "# éééééé "u8, 0xFF, (byte)'\n'];
        File.WriteAllBytes(scratch["n.yaml"], [.. comment, .. Encoding.UTF8.GetBytes(Samples.Orchard)]);

        var workspace = Workspace.Open(host, scratch["n.yaml"]);
        workspace.Apply(Edit.Set("blocks.north.rows", "12"));
        workspace.Save();
        Assert.Equal(comment, File.ReadAllBytes(scratch["n.yaml"])[..comment.Length]);
    }

    [Theory]
    [InlineData("base.yaml")]
    [InlineData("base.nsim")]
    public void A_value_of_the_base_is_overridden_and_the_base_is_never_written(string name)
    {
        string pump = "pumps:\n  P: {from: R, to: A, curve: [[1 L/s, 9 m], [2 L/s, 5 m]]}\n";
        NetworkFile.Save(NetworkFile.Parse(Samples.Orchard + pump), scratch[name]);
        byte[] baseBefore = File.ReadAllBytes(scratch[name]);
        var workspace = Open($"netsim: 1\nbase: {name}\n");
        workspace.Apply(
            Edit.Set("blocks.north.rows", "5"),
            Edit.Remove("laterals.hedge"),
            Edit.Set("pumps.P.curve.2.2", "4 m")
        );
        workspace.Save();

        string overrides = """
            blocks:
              north: {rows: 5}
            laterals:
              hedge: ~
            pumps:
              P: {curve: [[1 L/s, 9 m], [2 L/s, 4 m]]}

            """;
        Assert.Equal($"netsim: 1\nbase: {name}\n{overrides}", File.ReadAllText(workspace.Path));
        Assert.Empty(workspace.Problems);
        Assert.Contains("is a base", Assert.Throws<InputException>(() => workspace.SaveAs(scratch[name])).Message);
        Assert.Equal(baseBefore, File.ReadAllBytes(scratch[name]));
    }

    [Fact]
    public void The_names_of_files_keep_working_in_another_folder()
    {
        foreach (string name in new[] { "hillside.yaml", "hillside/survey.csv", "hillside/fields.geojson" })
        {
            scratch.Write($"farm/{name}", File.ReadAllText(Path.Combine(Folders.Networks, name)));
        }

        var workspace = Workspace.Open(host, scratch["farm/hillside.yaml"]);
        string text = workspace.Text;
        string network = Dump.Of(workspace.Network);
        workspace.SaveAs(scratch["new/copy.yaml"]);
        Assert.Equal(text.Replace(": hillside/", ": ../farm/hillside/"), File.ReadAllText(scratch["new/copy.yaml"]));
        Assert.Equal(network, Dump.Of(NetworkFile.Load(workspace.Path)));

        // The override of a part of a file's map must find the file from its own folder.
        var variant = Open("netsim: 1\nbase: farm/hillside.yaml # the original\n");
        variant.Apply(Edit.Remove("pipes.main.vertices.name"));
        variant.SaveAs(scratch["a/b/variant.yaml"]);
        Assert.Contains("base: ../../farm/hillside.yaml # the original", variant.Text);
        Assert.Equal(network, Dump.Of(NetworkFile.Load(variant.Path)));
    }

    [Fact]
    public void Broken_text_is_saved_in_its_own_folder_only()
    {
        var workspace = Workspace.FromText(host, "netsim: 1\nterrain: [a.csv\n", scratch["n.yaml"]);

        var error = Assert.Throws<InputException>(() => workspace.SaveAs(scratch["other/n.yaml"]));
        Assert.Contains("could not be followed from this folder", error.Message);
        Assert.Empty(Directory.GetFileSystemEntries(scratch.Folder));
        workspace.Save();
        Assert.Equal(workspace.Text, File.ReadAllText(scratch["n.yaml"]));
    }

    [Fact]
    public void A_save_that_is_cancelled_or_meets_a_change_on_disk_writes_nothing()
    {
        var workspace = Open(Samples.Orchard);
        workspace.Apply(Edit.Set("name", "Mine"));
        Assert.ThrowsAny<OperationCanceledException>(() => workspace.Save(new CancellationToken(canceled: true)));
        Assert.Equal(Samples.Orchard, File.ReadAllText(Assert.Single(Directory.GetFiles(scratch.Folder))));

        scratch.Write("n.yaml", "theirs");
        Assert.True(workspace.HasChangedOnDisk);
        Assert.Throws<InputException>(() => workspace.Save());
        Assert.Equal("theirs", File.ReadAllText(workspace.Path));

        workspace.SaveAs(workspace.Path);
        Assert.False(workspace.HasChangedOnDisk || workspace.HasUnsavedChanges);
    }

    [Theory]
    [InlineData("n.inp")]
    [InlineData("n.nsim")]
    public void Another_format_is_edited_as_YAML_and_saved_as_itself(string name)
    {
        string mainsOnly = Samples.Orchard[..Samples.Orchard.IndexOf("blocks:", StringComparison.Ordinal)];
        mainsOnly = mainsOnly.Replace("darcy_f: 0.02", "roughness: 0.01 mm");
        NetworkFile.Save(NetworkFile.Parse(mainsOnly), scratch[name]);
        var workspace = Workspace.Open(host, scratch[name]);
        workspace.Apply(Edit.Set("pipes.M.length", "-1 m"));

        SourceLocation location = Assert.Single(workspace.Problems).Location;
        Assert.Equal($"{scratch[name]} (as YAML)", location.File);
        Assert.Contains("-1 m", workspace.Text.Split('\n')[location.Line - 1]);
        Assert.Throws<InputException>(() => workspace.Save());

        workspace.Apply(Edit.Set("pipes.M.length", "75 m"));
        workspace.Save();
        Assert.Equal(75, ((Pipe)NetworkFile.Load(scratch[name]).Links["M"]).Length);
        Assert.False(workspace.HasUnsavedChanges);
    }

    private Workspace Open(string yaml) => Workspace.Open(host, scratch.Write("n.yaml", yaml));
}
