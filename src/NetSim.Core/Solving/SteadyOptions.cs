namespace NetSim;

/// <summary>How closely, and with how much effort, a session solves its network.</summary>
public sealed record SteadyOptions
{
    /// <summary>
    /// The largest error allowed in the head loss of a link or of a whole lateral, against its loss law, m.
    /// </summary>
    public double HeadTolerance { get; init; } = 1e-6;

    /// <summary>
    /// The largest error allowed in flow, m³/s: either in continuity at a node, or between the flows of a lateral's
    /// outlets and the flows that their laws give.
    /// </summary>
    public double FlowTolerance { get; init; } = 1e-9;

    /// <summary>How many steps a solve may take before it gives up.</summary>
    public int MaxIterations { get; init; } = 400;

    /// <summary>
    /// The most threads to use, or 0 for one on every core. The result is the same to the last bit with any number.
    /// </summary>
    public int Threads { get; init; }

    /// <summary>
    /// How the network's controls are applied. A solver that steps through time must change this from its default,
    /// <c>Afresh</c>, which forgets what the controls did in the step before.
    /// </summary>
    public ControlHandling Controls { get; init; }

    public IProgress<SolveProgress>? Progress { get; init; }
}

/// <summary>How a session treats the network's <see cref="Network.Controls"/> from one solve to the next.</summary>
public enum ControlHandling
{
    /// <summary>
    /// Each solve first undoes what the controls did in the solve before, and then applies them. A result then does
    /// not depend on earlier solves, which suits trying sizes or settings. It does not suit a loop over time: a pump
    /// that a low tank has started would stop again as soon as the level rose past the start level.
    /// </summary>
    Afresh,

    /// <summary>
    /// What a control has done to a link lasts until another control or the caller changes that link. This is how
    /// the controls of a real network behave over time.
    /// </summary>
    Remembered,

    /// <summary>
    /// The session applies no control. The caller decides when one acts, and changes the link itself.
    /// </summary>
    LeftToCaller,
}
