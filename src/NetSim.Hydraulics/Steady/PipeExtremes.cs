namespace NetSim.Hydraulics;

/// <summary>The least and the most pressure along a pipe that follows the terrain, and how far along it the least is.</summary>
internal sealed record PipeExtremes(double Least, double LeastAt, double Most)
{
    /// <summary>A pipe is buried at least this deep under the terrain that it is taken to lie on, m.</summary>
    public const double Cover = 0.3;

    /// <summary>Null where the edge is not such a pipe, or is shut or dry.</summary>
    public static PipeExtremes? Of(ExpandedState state, int edge)
    {
        (Circuit circuit, SteadySolution solution) = (state.Compiled.Circuit, state.Solution);
        if (
            (
                state.Compiled.Network.Site.GroundOf(edge)
                ?? (circuit.ZoneGround.Count == 0 ? null : circuit.ZoneGround.GetValueOrDefault(edge))
            )
                is not { Levels: var levels }
            || solution.Status(edge) == LinkStatus.Closed
        )
        {
            return null;
        }

        (double from, double to, double least, double most, double share) = (
            solution.Head(circuit.From[edge]),
            solution.Head(circuit.To[edge]),
            double.MaxValue,
            double.MinValue,
            0
        );
        for (int step = 0; step < levels.Length; step++)
        {
            double here = step / (levels.Length - 1.0),
                pressure = double.Lerp(from, to, here) - levels[step];
            (least, share, most) =
                pressure < least
                    ? (pressure, here, Math.Max(most, pressure))
                    : (least, share, Math.Max(most, pressure));
        }

        return double.IsNaN(from + to) ? null : new PipeExtremes(least, share * circuit.Pipe[edge]!.Length, most);
    }
}
