namespace NetSim.Reports;

/// <summary>
/// Writes help, findings and names for a terminal, in the same style as <see cref="Report.WriteText"/> writes the
/// result of a run.
/// </summary>
public static class ConsoleText
{
    /// <summary>
    /// The text on one line, without control characters. A name from a file could otherwise send commands to the
    /// terminal.
    /// </summary>
    public static string Printable(string text) => Cells.Printable(text);

    /// <summary>
    /// Writes every finding, the gravest first, after an empty line. With no findings it writes nothing.
    /// </summary>
    public static void WriteFindings(IReadOnlyList<Finding> findings, TextWriter output) =>
        TextReport.WriteFindings(output, findings, full: true);

    /// <summary>
    /// Writes what a solver or a law does, then a line for each of its options with what the option takes.
    /// </summary>
    public static void WriteHelp(
        string title,
        string description,
        IReadOnlyList<SolverOption> options,
        TextWriter output
    )
    {
        TextReport.Wrap(output, $"{title}: ", description.Split(' '), " ");
        int nameWidth = options.Select(option => option.Name.Length).DefaultIfEmpty().Max();
        foreach (SolverOption option in options)
        {
            string lead = $"  {option.Name.PadRight(nameWidth)}  ";
            string defaultNote = option.Default is null ? "" : $"; default {option.Default}";
            string help = $"{option.Help} ({option.Takes}{defaultNote})";
            TextReport.Wrap(output, lead, help.Split(' '), " ", new string(' ', lead.Length));
        }
    }
}
