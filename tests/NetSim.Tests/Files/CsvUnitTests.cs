using NetSim.Formats;

namespace NetSim.Tests;

/// <summary>The unit that the header of a CSV file gives is used, or else the file is refused.</summary>
public class CsvUnitTests
{
    [Theory]
    [InlineData("bore_mm", "bore\nmm\n50", 50)]
    [InlineData("bore_mm", "bore\n(m)\n0.05", 50)]
    [InlineData("bore_mm", "Bore (in)\n2\"", 50.8)]
    [InlineData("bore_mm", "BoreMm\n\nmillimetres\n50", 50)]
    [InlineData("bore_mm", "bore_in,bore_mm\n2,55.7", 55.7)]
    [InlineData("demand_lps", "id,demand\n,m3/h\nJ1,36", 10)]
    [InlineData("demand_lps", "id,demand_lps\n,L/s\nJ1,36", 36)]
    [InlineData("demand_lps", "id;Demand [m³/h]\nJ1;3,6", 1)]
    [InlineData("demand_lps", "id,demand_l_min\nM2,120", 2)]
    [InlineData("cost_per_m", "cost_per_ft\n3.048", 10)]
    [InlineData("cost_per_m", "Cost ($/ft)\n3.048", 10)]
    [InlineData("cost_per_m", "cost,bore\nEUR/m,mm\n3,50", 3)]
    [InlineData("cost_per_m", "cost_per_m,weight\nEUR,kg/m3\n3,50", 3)]
    [InlineData("cost_per_m", "cost_per_m\nm\n3", 3)]
    [InlineData("share_percent", "share\n%\n78", 78)]
    public void A_column_is_read_in_the_unit_of_its_header(string column, string text, double expected)
    {
        CsvTable table = CsvReader.Parse(text, "t.csv", [column]);

        Assert.Equal(1, table.RowCount);
        Assert.Equal(expected, table.RequiredNumber(0, column), 1e-12);
        table.ThrowIfProblems();
    }

    [Theory]
    [InlineData("bore_mm", "bore_mm", "m")]
    [InlineData("bore_mm", "boremm", "m")]
    [InlineData("bore_mm", "Bore (mm)", "%")]
    [InlineData("bore_mm", "bore_mm", "Zoll")]
    [InlineData("demand_lps", "demand_lps", "m3/h")]
    [InlineData("cost_per_m", "cost_per_m", "$/ft")]
    [InlineData("cost_per_m", "cost_per_m", "Euro/ft")]
    [InlineData("cost", "cost", "%")]
    public void A_unit_that_disagrees_with_its_heading_is_refused_with_both(string column, string heading, string unit)
    {
        string text = $"{heading},wall\n{unit},mm\n50,2";

        var error = Assert.Throws<InputException>(() => CsvReader.Parse(text, "t.csv", [column]));

        Assert.StartsWith("t.csv:2:", error.Message);
        Assert.Contains($"'{heading}'", error.Message);
        Assert.Contains($"'{unit}'", error.Message);
    }

    [Fact]
    public void A_column_is_not_read_by_a_name_that_ignores_its_unit()
    {
        CsvTable table = CsvReader.Parse("id,depth\n,ft\nJ,3", "t.csv", ["id"]);

        Assert.Equal(3, table.Number(0, "depth_ft"));
        Assert.Equal(double.NaN, table.Number(0, "depth"));
        Assert.Contains("unit", Assert.Throws<InputException>(table.ThrowIfProblems).Message);
    }

    [Fact]
    public void A_name_that_spells_a_unit_is_data() =>
        Assert.Equal(2, CsvReader.Parse("id,status\nC,open\nD,shut", "t.csv", ["id", "status"]).RowCount);
}
