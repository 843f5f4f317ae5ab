namespace NetSim.Looped;

/// <summary>
/// The values for the two ends of a bundle's lines, with a line in each lane. <c>LineKernel</c> reads its inputs from
/// this struct and writes its results to it. A field without a comment is the field of <see cref="LinePort"/> that has
/// the same name.
/// </summary>
/// <typeparam name="T">A vector, or a double for a single lane (see <see cref="LaneLayout"/>).</typeparam>
internal struct EndLanes<T>
    where T : unmanaged
{
    /// <summary>The level from which the rises along the line are measured, m.</summary>
    public T Elevation;

    /// <summary>
    /// 1 where the far end is joined to a node and 0 for a dead end, so that the kernel can multiply by it in place of
    /// an <c>if</c>.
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

    /// <summary>
    /// The change of flow in the tail (the reach past the last outlet), for a Newton step in which neither end's head
    /// moves, m³/s.
    /// </summary>
    public T OutflowStep;

    public T ShuntFrom;
    public T ShuntTo;

    /// <summary>What the outlets' laws give, less the flows that the outlets have at present, m³/s.</summary>
    public T Imbalance;

    public T HeadResidual;
    public T FlowResidual;
}
