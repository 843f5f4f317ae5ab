namespace NetSim.Branched;

/// <summary>
/// The flow that everything beyond a point of a tree takes, as a straight line against the head at that point.
/// </summary>
/// <param name="Flow">The flow at the present head, m³/s.</param>
/// <param name="PerHead">How much more is taken for each metre of head gained, m²/s.</param>
internal readonly record struct DownstreamFlow(double Flow, double PerHead)
{
    /// <summary>Two branches that leave the same point take the sum of their flows.</summary>
    public static DownstreamFlow operator +(DownstreamFlow first, DownstreamFlow second) =>
        new(first.Flow + second.Flow, first.PerHead + second.PerHead);

    /// <summary>The flow once the head has risen by so many metres.</summary>
    public double AfterRise(double rise) => Flow + (PerHead * rise);
}
