namespace NetSim.Hosting;

/// <summary>What <see cref="Workspace.Check"/> found.</summary>
public sealed class CheckResult
{
    internal CheckResult(IReadOnlyList<Problem> problems, IReadOnlyList<Finding> findings)
    {
        Problems = problems;
        Findings = findings;
    }

    /// <summary>The faults that stop a run, grouped by file and sorted by line. A valid network has none.</summary>
    public IReadOnlyList<Problem> Problems { get; }

    /// <summary>Remarks on input that is allowed, but is probably not what the user meant.</summary>
    public IReadOnlyList<Finding> Findings { get; }
}
