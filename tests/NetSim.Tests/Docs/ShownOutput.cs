using System.Text.RegularExpressions;

namespace NetSim.Tests;

/// <summary>
/// Compares the console output that a page shows with what the command prints. The lines must be the same and in the
/// same order, from the first to the last, except where a line of three dots stands for lines that are left out.
/// </summary>
internal static class ShownOutput
{
    private const string Gap = "...";

    private static readonly Regex Timing = new(@"(?<=solved in )[\d.,]+(?= s)");

    /// <summary>
    /// A residual that is zero or small enough to be printed with an exponent, with the separator before it. Such a
    /// residual is rounding noise, which differs between processors.
    /// </summary>
    private static readonly Regex TinyResidual = new(
        @"(,\s+|^ +)(?<name>head residual|flow residual|mass balance) -?(0|[\d.]+e-\d+) ",
        RegexOptions.Multiline
    );

    /// <summary>Says how the shown output differs from the printed output. Null if the two agree.</summary>
    public static string Difference(string shown, string printed)
    {
        string[] printedLines = ComparableLines(printed);
        List<string[]> passages = SplitAtGaps(ComparableLines(shown));
        if (passages.All(passage => passage.Length == 0))
        {
            return "The page shows no line of the output.";
        }

        int nextLine = 0;
        for (int index = 0; index < passages.Count; index++)
        {
            string[] passage = passages[index];
            bool mustStartOutput = index == 0;
            bool mustEndOutput = index == passages.Count - 1;
            int lastStart = printedLines.Length - passage.Length;
            int from = mustEndOutput ? Math.Max(nextLine, lastStart) : nextLine;
            int to = mustStartOutput ? Math.Min(0, lastStart) : lastStart;
            if (Find(passage, printedLines, from, to) is not int start)
            {
                return Describe(passage, printedLines);
            }

            nextLine = start + passage.Length;
        }

        return null;
    }

    /// <summary>
    /// Masks timings and tiny residuals. The width of a residual decides where the summary wraps, so each residual is
    /// put on a line of its own, and the comma that ends a wrapped line is dropped.
    /// </summary>
    private static string[] ComparableLines(string output)
    {
        string masked = Timing.Replace(output, "#");
        masked = TinyResidual.Replace(masked, residual =>
        {
            string lineBreak = residual.Value.StartsWith(',') ? "\n" : "";
            return $"{lineBreak}{residual.Groups["name"].Value} # ";
        });
        return masked.TrimEnd().Split('\n').Select(line => line.TrimEnd(' ', ',')).ToArray();
    }

    /// <summary>The runs of lines between gaps. A gap at the start or the end has an empty run outside it.</summary>
    private static List<string[]> SplitAtGaps(string[] lines)
    {
        var passages = new List<string[]>();
        int start = 0;
        for (int index = 0; index <= lines.Length; index++)
        {
            if (index == lines.Length || lines[index] == Gap)
            {
                passages.Add(lines[start..index]);
                start = index + 1;
            }
        }

        return passages;
    }

    /// <summary>The first line, from one index to another inclusive, at which the passage starts.</summary>
    private static int? Find(string[] passage, string[] lines, int from, int to)
    {
        for (int start = from; start <= to; start++)
        {
            if (lines.Skip(start).Take(passage.Length).SequenceEqual(passage))
            {
                return start;
            }
        }

        return null;
    }

    private static string Describe(string[] passage, string[] printedLines)
    {
        string wrongLine = passage.FirstOrDefault(line => !printedLines.Contains(line));
        if (wrongLine is not null)
        {
            return $"This line is not printed:\n{wrongLine}";
        }

        return $"These lines are out of order, or lines are left out with no '{Gap}':\n{string.Join('\n', passage)}";
    }
}
