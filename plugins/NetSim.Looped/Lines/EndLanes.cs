namespace NetSim.Looped;

/// <summary>
/// What passes between the ports of one bundle's lines and the kernel, with a line in each lane. A field without a
/// comment is the field of <see cref="LinePort"/> that has the same name.
/// </summary>
/// <typeparam name="T">A vector, or a double for a single lane (see <see cref="LaneLayout"/>).</typeparam>
internal struct EndLanes<T>
    where T : unmanaged
{
    /// <summary>The level from which the rises along the line are measured, m.</summary>
    public T Elevation;

    /// <summary>
    /// 1 where the far end is joined to a node and 0 for a dead end, so that a product can replace a branch.
    /// </summary>
    public T IsJoined;

    /// <summary>The share of the line's water that is expected to enter at the far end, for a cold start.</summary>
    public T FarShare;

    /// <summary>The resistance of a blockage before the first outlet, s/m². It is zero for a clear line.</summary>
    public T PlugResistance;

    public T HeadFrom;
    public T HeadTo;
    public T StepFrom;
    public T StepTo;
    public T StepFraction;

    /// <summary>The change of flow in the tail in a step in which neither end's head moves, m³/s.</summary>
    public T OutflowStep;

    public T ShuntFrom;
    public T ShuntTo;

    /// <summary>What the outlets' laws give, less the flows that the outlets have at present, m³/s.</summary>
    public T Imbalance;

    public T HeadResidual;
    public T FlowResidual;
}
