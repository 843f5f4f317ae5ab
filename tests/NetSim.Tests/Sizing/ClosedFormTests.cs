namespace NetSim.Tests;

public class ClosedFormTests
{
    /// <summary>The published table: D to 0.01 mm, and the rest to the last digit or one off.</summary>
    [Theory]
    [InlineData("estate", "A-B", 249.6445, 0.1791, 102.67, 50.38)]
    [InlineData("estate", "B-C", 236.9047, 0.2106, 90.32, 44.65)]
    [InlineData("estate", "C-D", 223.0041, 0.2421, 78.04, 38.70)]
    [InlineData("estate", "D-E", 207.6121, 0.1746, 66.03, 32.30)]
    [InlineData("estate", "E-F", 190.2122, 0.0675, 53.13, 26.56)]
    [InlineData("estate", "B-B1", 139.0611, 0.1089, 25.10, 12.48)]
    [InlineData("estate", "B1-B2", 118.6127, 0.1388, 17.29, 8.37)]
    [InlineData("estate", "C-C1", 132.7823, 0.0618, 22.57, 11.06)]
    [InlineData("estate", "C1-C2", 110.4259, 0.1604, 14.31, 7.30)]
    [InlineData("estate", "D-D1", 144.9288, 0.1701, 27.77, 13.72)]
    [InlineData("trunk", "A-B", 285.6189, 1.1798, 141.79, 69.63)]
    [InlineData("trunk", "B-C", 274.0551, 1.4298, 127.93, 63.53)]
    [InlineData("trunk", "C-D", 248.3272, 1.2047, 100.71, 50.41)]
    [InlineData("trunk", "B-B1", 261.6812, 0.5931, 114.89, 56.47)]
    public void The_published_table_is_met(
        string network,
        string pipe,
        double diameter,
        double loss,
        double price,
        double pumping
    )
    {
        var row = Run.Netsim(
                "solve",
                Path.Combine(Folders.Networks, $"economic-{network}.yaml"),
                "--study",
                "economic",
                "--json"
            )
            .Row("rules", pipe);

        Assert.Equal(diameter, row.Number("economic_diameter_mm"), 0.01);
        Assert.Equal(loss, row.Number("head_loss_m"), 1.5e-4);
        Assert.Equal(price, row.Number("price"), 0.015);
        Assert.Equal(pumping, row.Number("pumping_cost"), 0.015);
    }

    [Fact]
    public void The_cost_law_is_fitted_to_a_price_list()
    {
        using var scratch = new Scratch();
        var list = scratch.Write("c.csv", "inner_diameter_mm,cost_per_m\n76,5\n152,20\n304,80\n");

        var summary = Run.Solve(
                Samples.Orchard,
                "--solver",
                "sizing",
                "--option",
                "method=economic",
                "--option",
                $"catalog={list}",
                "--option",
                "energy_price=0.2",
                "--option",
                "hours=900 h"
            )
            .Json.GetProperty("summary");

        Assert.Equal(2, summary.Number("cost_exponent"), 1e-9);
        Assert.Equal(80, summary.Number("cost_factor"), 1e-9);
    }

    // 10 L/s needs 92.1 mm at 1.5 m/s. With f = 0.02 it needs 110.6 mm to lose 1 m in 100.
    [Theory]
    [InlineData("method=velocity", 100)]
    [InlineData("method=loss|max_loss=1 %", 115)]
    public void A_rule_takes_the_cheapest_size_that_meets_it(string options, double millimetres)
    {
        using var scratch = new Scratch();
        var list = scratch.Write("c.csv", "inner_diameter_mm,cost_per_m\n90,1\n100,2\n108,3\n115,4\n150,5\n");

        var outcome = Run.Solve(
            Samples.Orchard,
            [
                "--solver",
                "sizing",
                "--option",
                $"catalog={list}",
                "--option",
                "design_flows={M: 10 L/s}",
                .. options.Split('|').SelectMany(option => new[] { "--option", option }),
            ]
        );

        Assert.Equal(millimetres, outcome.Row("sizes", "M").Number("diameter_mm"), 1e-9);
    }
}
