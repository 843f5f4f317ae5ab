using NetSim.Formats;

namespace NetSim.Tests;

/// <summary>A quote counts only at the start of a cell, and never hides a row.</summary>
public class CsvQuoteTests
{
    private const string Header = "name,bore_mm,cost,note\n";

    private static CsvTable Read(string text) => CsvReader.Parse(text, "t.csv", ["bore_mm", "cost"]);

    private static string[] Column(CsvTable table, string column) =>
        [.. Enumerable.Range(0, table.RowCount).Select(row => table.Text(row, column))];

    [Theory]
    [InlineData("PVC 2\"", "PVC 2\"")]
    [InlineData("2\" x 1\"", "2\" x 1\"")]
    [InlineData("PVC 2\"\"", "PVC 2\"\"")]
    [InlineData("\"PVC 2\"\"\"", "PVC 2\"")]
    [InlineData("  \"PVC, blue\"  ", "PVC, blue")]
    [InlineData("\"Acme\" PVC", "\"Acme\" PVC")]
    [InlineData("\"PVC 2\" blue\"", "PVC 2\" blue")]
    [InlineData("\"PVC, class 6,\r\n2 inch\"", "PVC, class 6,\n2 inch")]
    [InlineData("\"\"", "")]
    public void A_name_with_quotes_keeps_every_row(string typed, string name)
    {
        CsvTable table = Read($"{Header}{typed},55,2\n{typed},82,4\n# \"old\",\"stock\n{typed},105,6");

        Assert.Equal([name, name, name], Column(table, "name"));
        Assert.Equal(["55", "82", "105"], Column(table, "bore_mm"));
    }

    [Theory]
    [InlineData("a,55,2\n\"b,82,4\nc,105,6", 3)]
    [InlineData("\"PVC 2,55,2\nPVC 3\",82,4", 2)]
    [InlineData("\"PVC 2\"\",55,2\n\"PVC 3\"\",82,4", 2)]
    [InlineData("a,55,2,\"\nb,82,4,\"\nc,105,6", 2)]
    [InlineData("a,55 mm,2,\"new\nb,82 mm,4,fits 3\"", 2)]
    [InlineData("a,55,2,\"two\nlines\"\n\"b\",\"82\",\"4\n\"c\",\"105\",\"6\"", 4)]
    public void A_quote_that_is_left_open_is_refused_at_its_line(string rows, int line) =>
        Assert.StartsWith($"t.csv:{line}: a quote", Assert.Throws<InputException>(() => Read(Header + rows)).Message);

    [Fact]
    public void A_note_of_two_lines_may_list_numbers()
    {
        CsvTable table = Read("bore_mm,cost,stock,note\n55,2,9,\"in rolls\nof 25, 50, 100, or 200 m\"\n82,4,7,none");

        Assert.Equal(["55", "82"], Column(table, "bore_mm"));
    }

    [Fact]
    public void A_quote_that_is_left_open_in_the_header_is_refused_at_its_line()
    {
        var error = Assert.Throws<InputException>(() => Read("Prices\n\"name,bore_mm,cost\nPVC 2\",55,2"));

        Assert.StartsWith("t.csv:2: a quote", error.Message);
    }

    [Theory]
    [InlineData("\"Prices of 2026\n\"Bore, mm\",cost\n55,2")]
    [InlineData("Pipes of 2\" and up\n\"Bore\n(mm)\",\"cost\"\n55,2")]
    [InlineData("\"Size, as sold\"\tbore_mm\t\tcost\n\t\"55\"\t\t\"2\"")]
    public void Quotes_in_a_title_or_a_heading_do_not_move_the_columns(string text)
    {
        CsvTable table = Read(text);

        Assert.Equal(["55"], Column(table, "bore_mm"));
        Assert.Equal(["2"], Column(table, "cost"));
    }

    [Fact]
    public void Any_text_that_a_spreadsheet_quotes_is_read_back()
    {
        var random = new Random(14);
        char[] letters = ['a', 'b', '"', ',', ';', '\n', ' ', '\''];
        string[] notes = [.. Enumerable.Range(0, 500).Select(_ => random.GetString(letters, random.Next(9)).Trim())];
        IEnumerable<string> rows = notes.Select(note => $"p,55,2,\"{note.Replace("\"", "\"\"")}\"");

        Assert.Equal(notes, Column(Read(Header + string.Join("\r\n", rows)), "note"));
    }
}
