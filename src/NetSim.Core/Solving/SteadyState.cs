namespace NetSim;

/// <summary>
/// A steady solution, read by the ids of the network. Heads and pressures are NaN where no source reaches, and in
/// whatever a shift has shut.
/// </summary>
public abstract class SteadyState
{
    internal SteadyState() { }

    public abstract Convergence Convergence { get; }

    /// <summary>
    /// What a steady solve would warn of, such as dry outlets. A solver that builds on this state should pass these
    /// findings on.
    /// </summary>
    public abstract IReadOnlyList<Finding> Findings(UnitSystem units);

    public abstract double Head(string node);

    public abstract double Pressure(string node);

    /// <summary>
    /// The flow that leaves the network at a node, m³/s. At a junction it is the demand plus the flow of any outlet
    /// there. At a reservoir or a tank it is positive while water runs in, and negative while the source supplies the
    /// network.
    /// </summary>
    public abstract double Outflow(string node);

    /// <summary>Positive from the link's first node to its second, m³/s.</summary>
    public abstract double Flow(string link);

    public abstract LinkStatus Status(string link);

    /// <summary>
    /// A link as it was solved: with the session's changes, and with whatever the controls did to it.
    /// </summary>
    public abstract Link LinkAsSolved(string link);

    /// <summary>
    /// The one row of a lateral, or the rows of a block. The rows of the first side come first, from the inlet on.
    /// </summary>
    public abstract IReadOnlyList<RowState> Rows(string irrigator);

    /// <summary>The reaches of a block's manifolds and feeders. A lateral has none.</summary>
    public abstract IReadOnlyList<ReachState> Manifolds(string irrigator);

    /// <summary>
    /// A copy that stays readable whatever becomes of the session. It takes 16 bytes for each outlet.
    /// </summary>
    public abstract SteadyState Snapshot();
}

/// <summary>Whether a link passes water in a solution.</summary>
public enum LinkStatus
{
    Open,
    Closed,

    /// <summary>A control valve that is holding its setting.</summary>
    Active,
}
