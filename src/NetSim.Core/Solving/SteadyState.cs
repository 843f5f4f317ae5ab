namespace NetSim;

public enum LinkStatus
{
    Open,

    Closed,

    /// <summary>A control valve that is holding its setting.</summary>
    Active,
}

/// <summary>A steady solution. Heads and pressures are NaN where no source reaches, and in what a shift has shut.</summary>
public abstract class SteadyState
{
    internal SteadyState() { }

    public abstract Convergence Convergence { get; }

    /// <summary>What a steady solve would warn of, such as dry outlets, for a solver that builds on this state to pass on.</summary>
    public abstract IReadOnlyList<Finding> Findings(UnitSystem units);

    public abstract double Head(string node);

    public abstract double Pressure(string node);

    public abstract double Flow(string link);

    public abstract LinkStatus Status(string link);

    /// <summary>The one row of a lateral, or the rows of a block: the first side's from the inlet on, then the second side's.</summary>
    public abstract IReadOnlyList<RowState> Rows(string irrigator);

    /// <summary>The reaches of a block's manifolds and feeders. A lateral has none.</summary>
    public abstract IReadOnlyList<ReachState> Manifolds(string irrigator);
}

/// <summary>A length of pipe between two points. The network's nodes are the first points, in their order, and those inside blocks follow.</summary>
public readonly record struct ReachState
{
    public int From { get; init; }

    public int To { get; init; }

    public double Length { get; init; }

    public double Diameter { get; init; }

    /// <summary>Positive from <see cref="From"/> to <see cref="To"/>.</summary>
    public double Flow { get; init; }
}

/// <summary>How nearly a state meets the equations. Where it has not converged, its numbers mean nothing.</summary>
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

    /// <summary>Why there is no solution, and the elements at fault. Empty where there is one.</summary>
    public IReadOnlyList<Finding> Causes { get; init; } = [];
}

/// <summary>One lateral in a solution.</summary>
public abstract class RowState
{
    internal RowState() { }

    /// <summary>Its take-off along the manifold, from 1.</summary>
    public abstract int Row { get; }

    /// <summary>1, or 2 on the opposite side of a manifold.</summary>
    public abstract int Side { get; }

    public abstract int OutletCount { get; }

    /// <summary>The point at its inlet, numbered as in <see cref="ReachState"/>.</summary>
    public abstract int From { get; }

    /// <summary>The pipe from its last outlet to the point at its far end, with −1 for its <c>From</c>. Null for a dead end.</summary>
    public abstract ReachState? Tail { get; }

    /// <summary>Every outlet from the inlet on, worked out anew at each call.</summary>
    public abstract OutletState[] Outlets();
}

public readonly record struct OutletState
{
    /// <summary>Along the lateral from its inlet, m.</summary>
    public double Distance { get; init; }

    /// <summary>Null unless it is in a field, or on a lateral with a route.</summary>
    public PlanPoint? Position { get; init; }

    /// <summary>Of the pipe, m.</summary>
    public double Elevation { get; init; }

    public double Head { get; init; }

    /// <summary>At the top of the riser, before any regulator, m.</summary>
    public double Pressure { get; init; }

    public double Flow { get; init; }

    /// <summary>In the reach before the outlet, negative where it runs towards the inlet.</summary>
    public double PipeFlow { get; init; }

    /// <summary>The bore of that reach, m.</summary>
    public double PipeDiameter { get; init; }
}
