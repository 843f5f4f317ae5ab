using static System.FormattableString;

namespace NetSim.Formats;

/// <summary>
/// Collects the problems of one EPANET file, up to a limit, and the doubts about lines that could still be read. Both
/// may be added from several threads at once.
/// </summary>
internal sealed class InpProblems(string file, CancellationToken cancellation = default)
{
    private readonly List<Problem> problems = [];
    private readonly List<DoubtfulLine> doubtfulLines = [];

    /// <summary>
    /// Cancels the reading of the file. It is held here because every part of the reader already has this object.
    /// </summary>
    public CancellationToken Cancellation => cancellation;

    /// <summary>Whether the limit has been reached, after which further problems are dropped.</summary>
    public bool IsFull => problems.Count >= Limits.Problems;

    public IReadOnlyList<Problem> All => problems;

    /// <summary>
    /// Adds a problem at a line of the file. The subject is the section and the id, as in "[PIPES] 12". A word may be
    /// read more than once, so a problem that is already listed is dropped.
    /// </summary>
    public void Add(int line, string subject, string message)
    {
        lock (problems)
        {
            var problem = new Problem
            {
                Location = new SourceLocation(file, line),
                Path = subject,
                Message = message,
            };
            if (!IsFull && !problems.Contains(problem))
            {
                problems.Add(problem);
            }
        }
    }

    /// <param name="doubt">What is doubtful.</param>
    /// <param name="line">The number of the line.</param>
    /// <param name="name">The word by which the user knows the line, which is usually an id.</param>
    /// <param name="namesElement">Whether that word stands where the id of a node or a link belongs.</param>
    public void AddDoubt(Doubt doubt, int line, string name, bool namesElement)
    {
        lock (doubtfulLines)
        {
            doubtfulLines.Add(new DoubtfulLine(doubt, line, name, namesElement));
        }
    }

    /// <summary>One finding for each doubt, which lists the doubt's lines in the order of the file.</summary>
    public List<Finding> FindingsFor(Network network)
    {
        if (doubtfulLines.Count == 0)
        {
            return [];
        }

        IEnumerable<DoubtfulLine> inOrder = doubtfulLines.Distinct().OrderBy(line => line.Number);
        return [.. inOrder.GroupBy(line => line.Doubt).Select(lines => FindingOf(lines, network))];
    }

    private Finding FindingOf(IGrouping<Doubt, DoubtfulLine> lines, Network network)
    {
        string[] names = [.. lines.Select(line => Invariant($"{Words.Clip(line.Name)} (line {line.Number})"))];
        IEnumerable<string> ids = lines
            .Where(line => line.NamesElement)
            .Select(line => line.Name)
            .Where(id => network.Nodes.IndexOf(id) >= 0 || network.Links.IndexOf(id) >= 0);
        return lines.Key.ToFinding($"{Words.Some(names)} in {Path.GetFileName(file)}", [.. ids.Distinct()]);
    }

    private sealed record DoubtfulLine(Doubt Doubt, int Number, string Name, bool NamesElement);
}
