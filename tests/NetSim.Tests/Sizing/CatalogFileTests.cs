using System.Text;

namespace NetSim.Tests;

/// <summary>
/// Price lists as suppliers write them. The one pipe of 300 m needs a bore of 105.5 mm, which costs 6.5 a metre.
/// </summary>
public sealed class CatalogFileTests : IDisposable
{
    private const double LeastCost = 300 * 6.5;

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    private static Outcome SizeWith(string catalog) =>
        Run.Solve(
            File.ReadAllText(Folders.Fault("files", "one-pipe.yaml")),
            "--solver",
            "sizing",
            "--option",
            $"catalog={catalog}",
            "--option",
            "min_pressure=20 m"
        );

    private static double CostOf(Outcome outcome) => outcome.Table("bill").Sum(row => row.Number("cost"));

    [Fact]
    public void Inch_marks_hide_no_size() =>
        Assert.Equal(LeastCost, CostOf(SizeWith(Folders.Fault("files", "inch-catalog.csv"))), 1e-6);

    [Theory]
    [InlineData("Inner diameter (in),Cost per ft\n3.23,1.2192\n4.15,1.9812\n6.11,4.2672")]
    [InlineData("inner diameter;cost;roughness;rating\nm;€/m;mm;bar\n0,082;4;0,01;6\n0,1055;6,5;0,01;6")]
    public void The_units_of_the_header_are_used(string text) =>
        Assert.Equal(LeastCost, CostOf(SizeWith(scratch.Write("c.csv", text))), 1e-6);

    [Fact]
    public void A_roughness_that_is_headed_with_its_unit_is_used()
    {
        // With a roughness of 5 mm, Colebrook's f is 0.07, and 105.5 mm would lose 30 m where 10 m are allowed.
        string text = "inner_diameter_mm,cost_per_m,Roughness (mm)\n105.5,6.5,5\n155.3,14,5";

        Assert.Equal(300 * 14, CostOf(SizeWith(scratch.Write("c.csv", text))), 1e-6);
    }

    [Fact]
    public void A_roughness_in_another_unit_is_refused()
    {
        Outcome outcome = SizeWith(scratch.Write("c.csv", "inner_diameter_mm,cost_per_m,roughness_in\n105.5,6.5,0.2"));

        Assert.Equal(2, outcome.Code);
        Assert.Contains("'roughnessin'", outcome.Error);
    }

    [Fact]
    public void A_code_page_that_was_inferred_is_reported()
    {
        File.WriteAllText(scratch["c.csv"], "name,inner_diameter_mm,cost_per_m\nTubería,105.5,6.5", Encoding.Latin1);

        Outcome outcome = SizeWith(scratch["c.csv"]);

        Assert.Equal("Tubería", outcome.Table("bill").Single().Text("id"));
        Assert.Contains("c.csv:2", Assert.Single(outcome.Findings("code-page")).Text("message"));
    }
}
