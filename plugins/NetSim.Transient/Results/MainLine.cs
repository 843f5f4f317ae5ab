namespace NetSim.Transient;

/// <summary>
/// One link of a way through the network, and whether the way runs from its first node to its second.
/// </summary>
internal sealed record PathStep(int Link, bool IsForward);

/// <summary>
/// The way that most of the water takes from the node of an event: down from a pump, or back from a valve to the
/// source. Taken as one uniform pipe, it gives the hand estimates of a surge and the first sizes of its protection.
/// </summary>
internal sealed class MainLine
{
    public required int EventNode { get; init; }

    /// <summary>Whether the water enters at the event, so that the line runs downstream from there.</summary>
    public required bool IsPumped { get; init; }

    /// <summary>The pipes and valves, from the event outwards.</summary>
    public required IReadOnlyList<PathStep> Steps { get; init; }

    /// <summary>In metres.</summary>
    public required double Length { get; init; }

    /// <summary>
    /// The length divided by the time that a wave takes along the line, m/s. It is NaN for a line without pipes.
    /// </summary>
    public required double WaveSpeed { get; init; }

    /// <summary>The mean steady velocity along the line, m/s.</summary>
    public required double Velocity { get; init; }

    /// <summary>The steady flow in the line's principal pipe, m³/s.</summary>
    public required double Flow { get; init; }

    /// <summary>The bore of the line's principal pipe, m.</summary>
    public required double Diameter { get; init; }

    /// <summary>The steady pressure at the event, m.</summary>
    public required double Pressure { get; init; }

    /// <summary>The head at the line's far end, above the level of the event, m.</summary>
    public required double StaticHead { get; init; }

    /// <summary>The time 2L/a that a wave takes to the far end and back, s.</summary>
    public double Phase => 2 * Length / WaveSpeed;

    /// <summary>Joukowsky's rise aV/g, for a flow that stops within one phase, m.</summary>
    public double JoukowskyRise => WaveSpeed * Velocity / Si.Gravity;

    /// <summary>The rise for a flow that stops in this time, which reflections relieve after one phase, m.</summary>
    public double RiseByPhase(double closingTime) =>
        closingTime <= Phase ? JoukowskyRise : JoukowskyRise * Length / ((WaveSpeed * closingTime) - Length);

    /// <summary>The rise from the inertia of a slow closing, m, or NaN where the formula does not hold.</summary>
    public double SlowRise(double closingTime)
    {
        double sigma = InertiaRatio(closingTime);
        return 2 * sigma * StaticHead / (1 - sigma);
    }

    /// <summary>The drop from the inertia of a slow change, m, or NaN where the formula does not hold.</summary>
    public double SlowDrop(double closingTime)
    {
        double sigma = InertiaRatio(closingTime);
        return 2 * sigma * StaticHead / (1 + sigma);
    }

    /// <summary>The ratio σ = LV/gHT, or NaN unless the change takes over a phase and σ is under 1.</summary>
    private double InertiaRatio(double closingTime)
    {
        double sigma = Length * Velocity / (Si.Gravity * StaticHead * closingTime);
        bool holds = closingTime > Phase && StaticHead > 0 && sigma < 1;
        return holds ? sigma : double.NaN;
    }
}
