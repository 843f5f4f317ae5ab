using static NetSim.Tests.SmallSizingJobs;

namespace NetSim.Tests;

/// <summary>The catalogues of pipe sizes: those that are built in, and those that users write.</summary>
public sealed class CatalogTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("50,2,140\n70,,140", "c.csv:3: cost_per_m")]
    [InlineData("0.05,2,140", "c.csv:2: inner_diameter_mm")]
    [InlineData("50,2,140\n\n70,3,0.0015", "c.csv:4: roughness")]
    [InlineData("", "no rows")]
    public void A_bad_catalogue_row_is_reported_with_its_line(string rows, string message)
    {
        var outcome = Size(
            scratch,
            SmallNetwork(1, "demands", pumped: false),
            $"catalog={scratch.Write("c.csv", "inner_diameter_mm,cost_per_m,roughness\n" + rows)}"
        );

        Assert.Equal(2, outcome.Code);
        Assert.Contains(message, outcome.Error);
    }

    [Theory]
    [InlineData("rating", 2)]
    [InlineData("Max psi", 2)]
    [InlineData("MOP (bar)", 2)]
    [InlineData("WP", 2)]
    [InlineData("Class", 2)]
    [InlineData("PN", 2)]
    [InlineData("Rating (kPa)", 1)]
    public void A_rating_is_never_passed_over(string column, int code) =>
        Assert.Equal(
            code,
            Size(
                scratch,
                SmallNetwork(1, "demands", pumped: false),
                $"catalog={scratch.Write("c.csv", $"inner_diameter_mm,cost_per_m,{column}\n200,3,100")}"
            ).Code
        );

    [Theory]
    [InlineData("pvc", "pvc110-pn6", 104.6)]
    [InlineData("pe-us", "pe4in-sdr17", 3.970 * 25.4)]
    [InlineData("aluminium", "al102", 3.9 * 25.4)]
    public void The_built_in_catalogues_have_standard_bores_and_mark_their_prices(
        string catalog,
        string type,
        double millimetres
    )
    {
        var outcome = Run.Solve(
            Samples.Orchard,
            "--solver",
            "sizing",
            "--option",
            $"catalog={catalog}",
            "--option",
            "method=velocity",
            "--option",
            "design_flows={M: 10 L/s}"
        );

        Assert.Equal(millimetres, outcome.Row("bill", type).Number("diameter_mm"), 0.01);
        Assert.Single(outcome.Findings("example-prices"));
    }
}
