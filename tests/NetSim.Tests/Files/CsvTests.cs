using NetSim.Formats;

namespace NetSim.Tests;

public class CsvTests
{
    [Theory]
    [InlineData("bore_mm,cost\n73.7,1.25\n99,2")]
    [InlineData("Price list, 2026\r\n\r\nCost;Bore (mm);\r\n1,250;73,7;\r\n;;\r\n2;99\r\n")]
    [InlineData("sep=,\n\"BORE_MM\",\"cost\",note\n\"73,7\", 1.25 ,\"a, \"\"b\"\"\"\n\n99,2,")]
    [InlineData("bore mm\tcost\n73.7\t1.25\n# withdrawn\n99\t2")]
    [InlineData("bore_mm,cost\n(mm),$\n73.7 mm,1.25\n99MM,2")]
    public void A_table_reads_the_same_however_a_spreadsheet_saved_it(string text)
    {
        var table = CsvReader.Parse(text, "t.csv", ["bore_mm", "cost"]);
        var costs = Enumerable
            .Range(0, table.RowCount)
            .Select(row => (table.Number(row, "bore_mm"), table.Number(row, "cost")));

        Assert.Equal([(73.7, 1.25), (99, 2)], costs);
        table.ThrowIfProblems();
    }

    [Theory]
    [InlineData("Title\nbore_mm;cost\n99;1,200", "t.csv:3: cost: the comma in '1,200' is ambiguous")]
    [InlineData("bore_mm;cost\n73,7;1.200", "t.csv:2: cost: the point in '1.200' is ambiguous")]
    [InlineData("bore_mm,cost\n\n73,7,2", "t.csv:3: has more cells")]
    [InlineData("bore_mm,cost\n73,", "t.csv:2: cost: is empty")]
    [InlineData("bore_mm,cost\n\"4,2\n99,3", "t.csv:2: a quote")]
    [InlineData("bore_mm,cost\nin,\n4,2", "t.csv:2: the unit 'in'")]
    [InlineData("bore_mm,price\n73,2", "has the column cost")]
    public void A_doubtful_cell_is_refused_with_its_line(string text, string words) =>
        Assert.Contains(
            words,
            Assert
                .Throws<InputException>(() =>
                {
                    var table = CsvReader.Parse(text, "t.csv", ["bore_mm", "cost"]);
                    table.RequiredNumber(0, "cost");
                    table.ThrowIfProblems();
                })
                .Message
        );
}
