using System.Globalization;
using System.Text;
using System.Text.Json;

namespace NetSim.Tests;

/// <summary>One cause is said once, with all its elements and shifts, by every command and solver.</summary>
public sealed class MergingTests : IDisposable
{
    private const int Blocks = 12;

    private static readonly string[] HighestFirst = [.. Enumerable.Range(1, Blocks).Reverse().Select(n => $"b{n}")];

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_cause_in_every_block_and_shift_is_one_finding()
    {
        Outcome outcome = Run.Solve(Farm(), "--shift", "all");

        Assert.Equal(["valve-setting"], outcome.Warnings());
        JsonElement finding = outcome.Only("valve-setting");
        Assert.Equal("V12", finding.Text("element"));
        Assert.Equal(HighestFirst.Select(block => block.Replace('b', 'V')), finding.Ids("elements"));
        Assert.Equal(["s1", "s2", "s3", "s4", "s5", "s6"], finding.Ids("shifts"));
        Assert.StartsWith("In shifts s1, s2, s3, s4, s5 and 1 more (worst in s6): Valve V12 ", finding.Message());
        Assert.EndsWith("Also affected: V11, V10, V9, V8, V7 and 6 more.", finding.Message());
    }

    [Fact]
    public void A_run_of_one_shift_lists_that_shift_and_does_not_repeat_it()
    {
        JsonElement finding = Run.Solve(Farm(), "--shift", "s2").Only("valve-setting");

        Assert.Equal(["s2"], finding.Ids("shifts"));
        Assert.StartsWith("Valve V4 ", finding.Message());
    }

    [Theory]
    [InlineData("lateral-rule", "--solver=branched", "--shift=all", "--set=pipe_types.tube.diameter=3 mm")]
    [InlineData("pressure-short", "--solver=branched", "--shift=all", "--set=reservoirs.R.head=3 m")]
    [InlineData("flush-too-slow", "--option=flush=all", "--set=pipe_types.main.diameter=8 mm")]
    [InlineData("limit-doubtful", "--option=least_pressure=all", "--option=target_eu=80 %")]
    [InlineData("fertiliser-uneven", "--solver=fertigation", "--set=reservoirs.R.head=0.01 m")]
    [InlineData("isolated", "--shift=all", "--set=pipes.M.status=closed")]
    public void Every_solver_says_a_cause_once(string code, params string[] flags)
    {
        JsonElement finding = Run.Solve(Farm(), flags).Only(code);

        Assert.Empty(HighestFirst.Except(finding.Ids("elements")));
    }

    [Fact]
    public void Check_says_a_cause_once()
    {
        string yaml = Farm().Replace("diameter: 50 mm", "diameter: 50 m");

        string said = Run.Netsim("check", scratch.Write("n.yaml", yaml)).Out;

        Assert.Equal(2, said.Split("warning:").Length);
        Assert.Contains("and 6 more.", said.ReplaceLineEndings(" ").Replace("   ", " "));
    }

    [Fact]
    public void Variants_that_fail_alike_share_a_finding()
    {
        string file = scratch.Write("n.yaml", Farm());

        Outcome outcome = Run.Netsim("compare", file, "--json", "--vary", "pipes.M.length=9 m,-1 m,-2 m,-3 m");

        Assert.Equal(["variant 2", "variant 3", "variant 4"], outcome.Only("variant-failed").Ids("elements"));
        Assert.Equal(Blocks, outcome.Only("valve-setting").Ids("elements").Length);
    }

    [Fact]
    public void The_report_lists_every_element_of_a_finding()
    {
        Run.Solve(Farm(), "--shift", "all", "--out", scratch["out"]);

        string report = File.ReadAllText(scratch["out/report.html"]);

        Assert.Contains("Solved, with 1 warning<", report);
        Assert.Contains("<summary>12 elements</summary>V12, V11, V10, V9, V8, V7, V6, V5, V4, V3, V2, V1<", report);
    }

    [Fact]
    public void The_worst_of_thousands_is_found_and_none_is_left_out()
    {
        const int Junctions = 1500;
        var inp = new StringBuilder("[OPTIONS]\nUnits LPS\n[RESERVOIRS]\nJ0 0\n");
        for (int number = 1; number <= Junctions; number++)
        {
            inp.Append(CultureInfo.InvariantCulture, $"[JUNCTIONS]\nJ{number} {1000 + number}e-3 0.001\n");
            inp.Append(CultureInfo.InvariantCulture, $"[PIPES]\nP{number} J{number - 1} J{number} 1 300 130\n");
        }

        JsonElement finding = Run.SolveInp(inp.ToString()).Only("negative-pressure");

        Assert.Equal("J1500", finding.Text("element"));
        Assert.Equal(Junctions, finding.Ids("elements").Distinct().Count());
        Assert.EndsWith("and 1,494 more.", finding.Message());
    }

    [Fact]
    public void Findings_are_equal_by_the_contents_of_their_lists()
    {
        Finding finding = Finding.Warning("code", "A", "Text.");

        Assert.Equal(finding, finding with { Elements = ["A"] });
        Assert.Equal(finding with { Shifts = ["day"] }, finding with { Shifts = ["day"] });
        Assert.NotEqual(finding, finding with { Elements = ["A", "B"] });
    }

    /// <summary>
    /// Each block stands 0.1 m above the one before, behind a PRV that is set too high. Two run at a time.
    /// </summary>
    private static string Farm()
    {
        var junctions = new StringBuilder("junctions:\n  H: {elevation: 0 m}\n");
        var valves = new StringBuilder("valves:\n");
        var blocks = new StringBuilder("blocks:\n");
        var shifts = new StringBuilder("shifts:\n");
        for (int number = 1; number <= Blocks; number++)
        {
            junctions.Append(CultureInfo.InvariantCulture, $"  in{number}: {{elevation: {number}0 cm}}\n");
            valves.Append(
                CultureInfo.InvariantCulture,
                $"  V{number}: {{kind: prv, from: H, to: in{number}, diameter: 50 mm, setting: 15 m}}\n"
            );
            blocks.Append(
                CultureInfo.InvariantCulture,
                $"  b{number}: {{inlet: in{number}, rows: 2, row_spacing: 1 m, manifold: main, "
            );
            blocks.Append("lateral: {type: tube, outlet: drip, count: 20, spacing: 1 m}}\n");
            if (number % 2 == 0)
            {
                shifts.Append(CultureInfo.InvariantCulture, $"  s{number / 2}: {{run: [b{number - 1}, b{number}]}}\n");
            }
        }

        const string Supply =
            "reservoirs:\n  R: {head: 12 m}\npipes:\n  M: {from: R, to: H, length: 9 m, type: main}\n";
        return Samples.Types + Supply + junctions + valves + blocks + shifts;
    }
}
