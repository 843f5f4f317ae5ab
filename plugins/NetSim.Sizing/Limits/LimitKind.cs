namespace NetSim.Sizing;

/// <summary>The kinds of limit that a design must keep. Every kind but the first is an upper limit.</summary>
internal enum LimitKind
{
    LeastPressure,

    /// <summary>The greatest pressure that the user allows at a junction or at an irrigator's inlet.</summary>
    GreatestPressure,

    /// <summary>The pressure that a pipe is made for, whether the pipe is sized or kept.</summary>
    Rating,

    Velocity,

    /// <summary>The difference between the highest and the lowest pressure along a sized manifold.</summary>
    ManifoldVariation,
}
