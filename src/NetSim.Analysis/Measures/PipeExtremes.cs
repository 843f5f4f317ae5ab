using NetSim.Hydraulics;

namespace NetSim.Analysis;

/// <summary>The extremes of pressure along a pipe that follows the terrain.</summary>
/// <param name="Least">The lowest pressure, m.</param>
/// <param name="LeastAt">How far along the pipe the lowest pressure is, m.</param>
/// <param name="Most">The highest pressure, m.</param>
internal sealed record PipeExtremes(double Least, double LeastAt, double Most)
{
    /// <summary>
    /// The pressures are worked out as if the pipe lay on the terrain, but it is really buried at least this deep, m.
    /// So a suction of less than this is not reported.
    /// </summary>
    public const double Cover = 0.3;

    /// <summary>Null where the edge is not a pipe on the terrain, or is shut or dry.</summary>
    public static PipeExtremes? Of(ExpandedState state, int edge)
    {
        SteadySolution solution = state.Solution;
        if (state.Expanded.GroundOf(edge) is not { } ground || solution.Status(edge) == LinkStatus.Closed)
        {
            return null;
        }

        Circuit circuit = state.Expanded.Circuit;
        double headAtStart = solution.Head(circuit.From[edge]);
        double headAtEnd = solution.Head(circuit.To[edge]);
        if (double.IsNaN(headAtStart + headAtEnd))
        {
            return null;
        }

        double least = double.MaxValue;
        double most = double.MinValue;
        double shareAtLeast = 0;
        for (int step = 0; step < ground.Levels.Length; step++)
        {
            double share = step / (ground.Levels.Length - 1.0);
            double pressure = double.Lerp(headAtStart, headAtEnd, share) - ground.Levels[step];
            most = Math.Max(most, pressure);
            if (pressure < least)
            {
                least = pressure;
                shareAtLeast = share;
            }
        }

        return new PipeExtremes(least, shareAtLeast * circuit.Pipe[edge]!.Length, most);
    }
}
