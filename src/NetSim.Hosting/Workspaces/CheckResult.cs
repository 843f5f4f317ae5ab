namespace NetSim.Hosting;

/// <summary>What <see cref="Workspace.Check"/> found.</summary>
public sealed class CheckResult
{
    internal CheckResult(IReadOnlyList<Problem> problems, IReadOnlyList<Finding> findings)
    {
        Problems = problems;
        Findings = findings;
    }

    /// <summary>What must be mended, file by file in the order of the lines. A sound network has none.</summary>
    public IReadOnlyList<Problem> Problems { get; }

    /// <summary>What is allowed, and probably not what was meant.</summary>
    public IReadOnlyList<Finding> Findings { get; }
}
