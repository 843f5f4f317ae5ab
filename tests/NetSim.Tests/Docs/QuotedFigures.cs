using System.Globalization;
using System.Text.RegularExpressions;

namespace NetSim.Tests;

/// <summary>
/// Finds the figures in a guide's prose that nothing bears out. A number with a unit must appear in a source with the
/// same value and the same unit. A number with no unit, such as a cost, must appear with the same value.
/// </summary>
internal static class QuotedFigures
{
    /// <summary>A number that is not part of a name such as C2OD, pe16 or set-9.</summary>
    private const string Number = @"(?<![\w.]|\w-)[-−]?\d+(,\d{3})*(\.\d+)?(e-?\d+)?(?!\.?\d)";

    private const string Unit =
        @"(%|L/s|L/h|L|m[3³]/[sh]|m[23²³]|m/s|mm/[hdm]|mm|km|m|ha|bar|kPa|psi|ft|gpm|kWh|kW|min|s|h|days|deg|rpm)"
        + @"(?![\w/])";

    /// <summary>In "5.64 to 13.91 m" and the like, the first number has the unit that follows the second.</summary>
    private const string RestOfRange = $@"\s+(to|and|or|×)\s+{Number}";

    private static readonly Regex NumberAndUnit = new($@"(?<number>{Number})(?=({RestOfRange})?\s*(?<unit>{Unit})|)");

    /// <summary>The line under the headings of a console table, which holds only units.</summary>
    private static readonly Regex LineOfUnits = new($@"^( +(?<unit>{Unit}|d))+$");

    /// <summary>The target of a link, or the number of an item in a list.</summary>
    private static readonly Regex Markup = new(@"\]\([^)]*\)|^ *\d+\. ", RegexOptions.Multiline);

    /// <summary>Every figure that the prose quotes.</summary>
    public static List<Figure> InProse(string prose) => InText(Markup.Replace(prose, " ")).ToList();

    /// <summary>The figures of the prose that are in none of the sources: outputs, commands and networks.</summary>
    public static List<Figure> Unsupported(string prose, IEnumerable<string> sources)
    {
        var known = new HashSet<Figure>();
        foreach (string source in sources)
        {
            foreach (Figure figure in InText(source).Concat(InTables(source)))
            {
                known.Add(figure);
                known.Add(figure with { Unit = "" });
            }
        }

        return InProse(prose).FindAll(figure => !known.Contains(figure));
    }

    private static IEnumerable<Figure> InText(string text) =>
        NumberAndUnit.Matches(text).Select(match => new Figure(ValueOf(match), match.Groups["unit"].Value));

    /// <summary>
    /// The cells of console tables. Numbers and their units are aligned to the right, so a cell has the unit that ends
    /// in the same column as the cell does. A blank line ends a table.
    /// </summary>
    private static IEnumerable<Figure> InTables(string output)
    {
        var unitEndingAt = new Dictionary<int, string>();
        foreach (string line in output.Split('\n'))
        {
            if (line.Length == 0)
            {
                unitEndingAt.Clear();
            }

            foreach (Capture unit in LineOfUnits.Match(line).Groups["unit"].Captures)
            {
                unitEndingAt[unit.Index + unit.Length] = unit.Value;
            }

            foreach (Match cell in NumberAndUnit.Matches(line))
            {
                if (unitEndingAt.TryGetValue(cell.Index + cell.Length, out string unit))
                {
                    yield return new Figure(ValueOf(cell), unit);
                }
            }
        }
    }

    private static double ValueOf(Match match) =>
        double.Parse(match.Groups["number"].Value.Replace('−', '-'), CultureInfo.InvariantCulture);

    /// <summary>A number, and its unit or an empty string.</summary>
    internal sealed record Figure(double Value, string Unit)
    {
        public override string ToString() => FormattableString.Invariant($"{Value} {Unit}").TrimEnd();
    }
}
