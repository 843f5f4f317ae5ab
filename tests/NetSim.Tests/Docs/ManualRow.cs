using System.Text.RegularExpressions;

namespace NetSim.Tests;

/// <summary>A row of a table in the manual.</summary>
/// <param name="Heading">The nearest heading above the table.</param>
/// <param name="Names">The names in backticks in the first column.</param>
/// <param name="Cells">The text of each cell, under the title of its column.</param>
internal sealed record ManualRow(string Heading, string[] Names, Dictionary<string, string> Cells)
{
    /// <summary>The rows of those tables on a page whose first column has one of these titles.</summary>
    public static List<ManualRow> AllOn(string page, params string[] firstColumnTitles)
    {
        List<ManualRow> rows = [];
        string heading = "";
        string[] titles = null;
        foreach (string line in ManualPage.Read(page).Prose.Split('\n'))
        {
            if (line.StartsWith('#'))
            {
                heading = line.TrimStart('#', ' ');
            }

            if (!line.StartsWith('|'))
            {
                titles = null;
            }
            else if (titles is null)
            {
                titles = CellsOf(line);
            }
            else if (firstColumnTitles.Contains(titles[0]) && !line.StartsWith("|---", StringComparison.Ordinal))
            {
                string[] cells = CellsOf(line);
                Assert.True(cells.Length == titles.Length, $"A row in {page} has the wrong number of cells: {line}");
                rows.Add(new ManualRow(heading, NamesInBackticks(cells[0]), titles.Zip(cells).ToDictionary()));
            }
        }

        return rows;
    }

    /// <summary>The names in backticks in the column with this title.</summary>
    public string[] NamesUnder(string title) => NamesInBackticks(Cells[title]);

    private static string[] NamesInBackticks(string cell) =>
        Regex.Matches(cell, "`([^`]+)`").Select(match => match.Groups[1].Value).ToArray();

    /// <summary>A bar with a backslash before it is part of a cell's text.</summary>
    private static string[] CellsOf(string line)
    {
        string[] pieces = Regex.Split(line.TrimEnd(), @"(?<!\\)\|");
        return pieces[1..^1].Select(cell => cell.Trim()).ToArray();
    }
}
