using NetSim.Hydraulics;

namespace NetSim.Transient;

/// <summary>
/// A pipe of the network as the water hammer model holds it: either on the wave grid, or lumped into a rigid column of
/// water.
/// </summary>
/// <param name="Link">Its index among the network's links.</param>
/// <param name="From">
/// The joint at its start. For a pipe that has a check valve, this is an extra joint just after the valve,
/// and not a node of the network.
/// </param>
/// <param name="To">The joint at its end.</param>
/// <param name="Reach">Its type, length and law of loss.</param>
/// <param name="WaveSpeed">The true speed, before it is adjusted to fit the grid, m/s.</param>
internal sealed record LaidPipe(int Link, int From, int To, Reach Reach, double WaveSpeed)
{
    /// <summary>Its place on the grid, or null for a pipe that is lumped.</summary>
    public GridPipe? Grid { get; init; }

    /// <summary>The rigid column of a pipe that is lumped, or null for a pipe on the grid.</summary>
    public RigidPipe? Column { get; init; }

    /// <summary>The true time that a wave takes along it, s.</summary>
    public double TravelTime => Reach.Length / WaveSpeed;

    /// <summary>In s/m².</summary>
    public double Impedance => Physics.Impedance(WaveSpeed, Reach.Area);

    /// <summary>The ground that it follows, or null where it runs straight between its ends.</summary>
    public PipeGround? Ground { get; init; }

    /// <summary>The level of the pipe at a share of its length, m.</summary>
    public double LevelAt(double share, double fromLevel, double toLevel) =>
        Ground?.At(share) ?? double.Lerp(fromLevel, toLevel, share);
}
