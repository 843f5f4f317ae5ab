namespace NetSim;

/// <summary>
/// How nearly a state meets the equations. The numbers of a state that has not converged mean nothing.
/// </summary>
public sealed record Convergence
{
    public required bool Converged { get; init; }

    public int Iterations { get; init; }

    /// <summary>The most by which a link, or a whole lateral, misses its loss law, m.</summary>
    public double HeadResidual { get; init; }

    /// <summary>The most by which a node misses continuity, or a lateral's outlets their laws, m³/s.</summary>
    public double FlowResidual { get; init; }

    /// <summary>What the sources give, less what the demands and the outlets' laws take, m³/s.</summary>
    public double MassBalance { get; init; }

    /// <summary>Why there is no solution, and the elements at fault. It is empty where there is a solution.</summary>
    public IReadOnlyList<Finding> Causes { get; init; } = [];
}
