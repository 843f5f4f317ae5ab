using NetSim.Hydraulics;

namespace NetSim.Sizing;

/// <summary>So many metres of one type of pipe. A pipe that is split between sizes has several pieces.</summary>
internal readonly record struct Piece(PipeType Type, double Length)
{
    public double Price => Length * Type.Cost.GetValueOrDefault();

    /// <summary>The velocity of a flow in either direction, m/s.</summary>
    public double VelocityAt(double flow) => Math.Abs(flow) / Physics.AreaOf(Type.Diameter);
}
