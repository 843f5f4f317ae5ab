namespace NetSim;

/// <summary>A result with what it is the result of. This is what reports are written from.</summary>
public sealed record SolverRun
{
    public required string Solver { get; init; }

    /// <summary>The network that was solved.</summary>
    public required Network Network { get; init; }

    public required SolverResult Result { get; init; }

    public string? Study { get; init; }

    public string? Shift { get; init; }

    /// <summary>The units for console text and CSV. JSON is always metric.</summary>
    public UnitSystem Units { get; init; }

    public TimeSpan LoadTime { get; init; }

    /// <summary>Everything from the loaded network to the result.</summary>
    public TimeSpan SolveTime { get; init; }
}
