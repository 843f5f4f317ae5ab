using System.Text;
using NetSim.Formats;

namespace NetSim.Tests;

public class IdAndCodePageTests
{
    private const string CyrillicId = "Насосная_станция_северная";

    [Fact]
    public void A_no_break_space_in_an_id_is_a_letter()
    {
        string inp = File.ReadAllText(Folders.Fault("epanet", "no-break-space-in-id.inp"));

        SmallModel.AssertHeadInEveryFormat(inp, "Hydrant\u00A07", 45.85, tolerance: 0.005);
    }

    [Fact]
    public void An_inch_mark_in_an_id_is_kept()
    {
        string inp = SmallModel.With("[JUNCTIONS]\n2\" 5 4\n[PIPES]\nP3 A 2\" 300 80 130").Replace("B 5 4", "B 5 0");

        SmallModel.AssertHeadInEveryFormat(inp, "2\"", 45.847);
    }

    /// <summary>A tilde stands for a no-break space. Each model draws 4 L/s at the end of the same two pipes.</summary>
    [Theory]
    [InlineData("[JUNCTIONS]\nC~5~4\n[PIPES]\nP3~A~C~300~80~130", "C")]
    [InlineData("[JUNCTIONS]\n~C~ 5 ~ 4~\n~\n[PIPES]\nP3 A C 300~80 130", "C")]
    [InlineData("[JUNCTIONS]\nC~1 5~4\n[PIPES]\nP~3 A C~1 300 80 130~\n[STATUS]\nP~3~ Open", "C~1")]
    [InlineData("[JUNCTIONS]\nC 5 2 by~day\n[PIPES]\nP3 A C 300 80 130\n[PATTERNS]\nby~day 2", "C")]
    [InlineData("Demand~Multiplier~4\n[JUNCTIONS]\nC 5 2\n[PIPES]\nP3 A C 300 80 130\n[PATTERNS]\n1~0.5", "C")]
    public void A_no_break_space_between_words_is_a_blank(string lines, string node)
    {
        string inp = SmallModel.With(lines).Replace("B 5 4", "B 5 0").Replace('~', '\u00A0');

        SmallModel.AssertHeadInEveryFormat(inp, node.Replace('~', '\u00A0'), 45.847);
    }

    [Theory]
    [InlineData("direct.inp")]
    [InlineData("n.yaml")]
    [InlineData("n.nsim")]
    public void A_model_is_written_back_in_its_code_page(string between)
    {
        using var scratch = new Scratch();

        NetworkFile.Save(NetworkFile.Load(Folders.Fault("epanet", "code-page.inp")), scratch[between]);
        IReadOnlyList<Finding> findings = NetworkFile.Save(NetworkFile.Load(scratch[between]), scratch["back.inp"]);

        Encoding cyrillic = CodePagesEncodingProvider.Instance.GetEncoding(1251);
        Assert.Contains($"P2 A {CyrillicId} 300", cyrillic.GetString(File.ReadAllBytes(scratch["back.inp"])));
        Assert.Equal((Severity.Info, "code-page"), (Assert.Single(findings).Severity, findings[0].Code));
    }

    [Theory]
    [InlineData("gbk", "北区一号泵站出水口总管末端节点")]
    [InlineData("windows-1253", "Αντλιοστάσιο_βόρειο_δεξαμενή")]
    [InlineData("latin1", "Château_d'eau_éloigné_été_Noël")]
    public void An_id_may_take_31_bytes_of_the_code_page_that_the_user_names(string name, string id)
    {
        using var scratch = new Scratch();
        var options = new LoadOptions { Encoding = name };
        string inp = SmallModel.With($"[JUNCTIONS]\n{id} 0\n[PIPES]\nP3 B {id} 9 80 130");
        File.WriteAllBytes(scratch["n.inp"], TextDecoder.FindCodePage(name).GetBytes(inp));

        NetworkFile.Save(NetworkFile.Open(scratch["n.inp"], options).Network, scratch["back.inp"]);

        Assert.Equal(id, NetworkFile.Open(scratch["back.inp"], options).Network.Links["P3"].To);
    }

    [Fact]
    public void A_letter_that_the_code_page_lacks_makes_the_file_UTF8()
    {
        Network network = NetworkFile
            .Load(Folders.Fault("epanet", "code-page.inp"))
            .ToBuilder()
            .Named("Ferme d'été")
            .Build();

        string text = SmallModel.Write(network, out IReadOnlyList<Finding> findings);

        Assert.Contains("Ferme d'été", text);
        Assert.Equal(["ids-changed", "code-page"], findings.Select(finding => finding.Code));
        Assert.Contains("has no 'é'", findings[1].Message);
    }
}
