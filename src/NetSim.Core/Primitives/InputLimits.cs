namespace NetSim;

/// <summary>
/// The sizes past which a network is refused. A plugin that makes or enlarges networks can use them to stop in time.
/// They are properties and not constants, because a later version may raise them.
/// </summary>
public static class InputLimits
{
    /// <summary>The most outlets that a whole network may have.</summary>
    public static int Outlets => Limits.Outlets;
}
