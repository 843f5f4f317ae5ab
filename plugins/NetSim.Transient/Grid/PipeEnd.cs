namespace NetSim.Transient;

/// <summary>
/// The end of a <see cref="GridPipe"/> at a joint. It holds copies of the pipe's values that the joint reads in every
/// time step.
/// </summary>
internal readonly struct PipeEnd(GridPipe pipe, bool isFromEnd)
{
    public int Point { get; } = isFromEnd ? pipe.FirstPoint : pipe.LastPoint;

    /// <summary>Backward characteristics arrive at a 'from' end, and forward ones leave it.</summary>
    public bool IsFromEnd { get; } = isFromEnd;

    /// <summary>One over the pipe's impedance: the flow for each metre of a wave, m²/s.</summary>
    public double Admittance { get; } = 1 / pipe.Impedance;

    public double QuadraticFriction { get; } = pipe.QuadraticFriction;

    public double LinearFriction { get; } = pipe.LinearFriction;
}
