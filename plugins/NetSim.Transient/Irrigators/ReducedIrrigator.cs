using NetSim.Hydraulics;

namespace NetSim.Transient;

/// <summary>
/// A block or a lateral, reduced for water hammer to a small network of stations and spans. Neighbouring outlets are
/// gathered at one station, and neighbouring rows become one row. A wave still runs along the manifold and the rows,
/// and doubles at their dead ends.
/// </summary>
/// <param name="Stations">The first is the inlet.</param>
/// <param name="Spans">The pipes between the stations.</param>
/// <param name="Ends">The inlet and, for a lateral that is joined at its far end, that end too.</param>
internal sealed record ReducedIrrigator(Station[] Stations, PipeSpan[] Spans, IrrigatorEnd[] Ends)
{
    /// <summary>Whether it starts shut or cut off, with its water drained to the lowest opening.</summary>
    public required bool StartsAtRest { get; init; }

    /// <summary>The time that a wave takes along the longest manifold, feeder or row, s.</summary>
    public double TravelTime => Spans.Max(span => span.TimeBefore + span.Pipe.TravelTime);
}

/// <summary>
/// A place with one head in a <see cref="ReducedIrrigator"/>. It stands for several points of the real pipes, which
/// differ in pressure. Each of those points is taken to rise and fall with the station.
/// </summary>
/// <param name="Head">The head at the start, m.</param>
/// <param name="Highest">The point with the highest pressure.</param>
/// <param name="Lowest">The point with the lowest pressure.</param>
/// <param name="Outlets">The outlets that are gathered here.</param>
internal sealed record Station(double Head, IrrigatorPoint Highest, IrrigatorPoint Lowest, OutletGroup[] Outlets);

/// <summary>A point of an irrigator's pipes, and a pressure there.</summary>
/// <param name="Pressure">The pressure in the pipe, m.</param>
/// <param name="Row">The number of the row, or of the take-off on a manifold. It is zero at the inlet.</param>
/// <param name="Distance">The distance along the row, m, or NaN for a point on a manifold.</param>
internal readonly record struct IrrigatorPoint(double Pressure, int Row, double Distance);

/// <summary>Outlets of one law at one station, as equal outlets at one level.</summary>
/// <param name="Law">The law that they share.</param>
/// <param name="NozzleLevel">The station's head less the pressure of these outlets, m.</param>
/// <param name="Count">The number of outlets that give the group's flow at that pressure. It need not be whole.</param>
/// <param name="Flow">Their steady flow together, m³/s.</param>
internal sealed record OutletGroup(OutletLaw Law, double NozzleLevel, double Count, double Flow);

/// <summary>The pipe between two stations, which are given by their indexes.</summary>
/// <param name="From">The station that a positive flow leaves.</param>
/// <param name="To">The station that a positive flow reaches.</param>
/// <param name="Pipe">One pipe that acts as all the real pipes between them.</param>
/// <param name="TimeBefore">The time that a wave takes from the start of the row or manifold to the span, s.</param>
internal sealed record PipeSpan(int From, int To, EquivalentPipe Pipe, double TimeBefore);

/// <summary>An end by which an irrigator is joined to the network.</summary>
/// <param name="Node">The node of the network.</param>
/// <param name="Station">The station at this end.</param>
/// <param name="Flow">The steady flow into the irrigator, m³/s.</param>
/// <param name="WholeResistance">
/// The resistance of the whole irrigator, outlets included: the pressure at this end over the square of the flow there,
/// s²/m⁵. The loss of the irrigator's valve is scaled from it, so that a half-open valve halves the flow.
/// </param>
internal sealed record IrrigatorEnd(int Node, int Station, double Flow, double WholeResistance);
