namespace NetSim.Formats;

/// <summary>
/// Collects the problems of one EPANET file, up to a limit. Problems may be added from several threads at once.
/// </summary>
internal sealed class InpProblems(string file, CancellationToken cancellation = default)
{
    private readonly List<Problem> problems = [];

    /// <summary>
    /// Cancels the reading of the file. It is held here because every part of the reader already has this object.
    /// </summary>
    public CancellationToken Cancellation => cancellation;

    /// <summary>Whether the limit has been reached, after which further problems are dropped.</summary>
    public bool IsFull => problems.Count >= Limits.Problems;

    public IReadOnlyList<Problem> All => problems;

    /// <summary>
    /// Adds a problem at a line of the file. The subject is the section and the id, as in "[PIPES] 12".
    /// </summary>
    public void Add(int line, string subject, string message)
    {
        lock (problems)
        {
            if (IsFull)
            {
                return;
            }

            var problem = new Problem
            {
                Location = new SourceLocation(file, line),
                Path = subject,
                Message = message,
            };
            problems.Add(problem);
        }
    }
}
