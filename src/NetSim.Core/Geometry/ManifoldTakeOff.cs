namespace NetSim;

/// <summary>A place on a block's manifold where a row leaves on one side or on both.</summary>
public sealed class ManifoldTakeOff
{
    internal ManifoldTakeOff() { }

    /// <summary>The length of manifold from the take-off before, or from the inlet for the first take-off, m.</summary>
    public double Reach { get; internal init; }

    /// <summary>The length of manifold from the inlet, m.</summary>
    public double Along { get; internal init; }

    /// <summary>The level of the take-off above the inlet, m.</summary>
    public double Rise { get; internal init; }

    /// <summary>The distance from the start of the manifold, measured square to the rows, m.</summary>
    internal double Across { get; init; }

    /// <summary>
    /// How far the take-off lies to the left of the manifold's start, m. Left is as seen looking along the manifold
    /// from the inlet, and the distance is measured parallel to the rows. It is zero where the manifold is straight and
    /// square to the rows.
    /// </summary>
    internal double Offset { get; init; }
}
