namespace NetSim;

/// <summary>
/// How nearly a state meets the equations. The numbers of a state that has not converged mean nothing.
/// </summary>
public sealed record Convergence
{
    public required bool Converged { get; init; }

    public int Iterations { get; init; }

    /// <summary>The largest error in the head loss of a link or of a whole lateral, against its loss law, m.</summary>
    public double HeadResidual { get; init; }

    /// <summary>
    /// The largest error in flow, m³/s: either in continuity at a node, or between the flows of a lateral's outlets and
    /// the flows that their laws give.
    /// </summary>
    public double FlowResidual { get; init; }

    /// <summary>
    /// The flow from the sources, less the demands and the flows that the outlets' laws give, m³/s. It is zero in an
    /// exact solution.
    /// </summary>
    public double MassBalance { get; init; }

    /// <summary>Why there is no solution, and the elements at fault. It is empty where there is a solution.</summary>
    public IReadOnlyList<Finding> Causes { get; init; } = [];
}
