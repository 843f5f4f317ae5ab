using NetSim.Hydraulics;

namespace NetSim.Analysis;

/// <summary>
/// Solves the network at the tanks' present levels, and at levels close by, to learn their <see cref="TankFlows"/>.
/// Each method returns null where the network has no solution.
/// </summary>
internal sealed class TankTrials(
    ExpandedSession session,
    List<FollowedTank> tanks,
    ControlMemory controls,
    CancellationToken cancellation
)
{
    /// <summary>The net inflows of the tanks, m³/s, as if none were empty or full.</summary>
    public double[]? Inflows() => Solve(PresentLevels());

    /// <summary>The flows where an empty tank gives only what it gets, and a full tank does the reverse.</summary>
    public TankFlows? WithLimits()
    {
        double[]? inflows = SolveWithLimits(PresentLevels());
        return inflows is null ? null : WithSlopes(inflows);
    }

    /// <summary>Moves each level a little in turn. A lone tank needs no trial until its flow has turned.</summary>
    public TankFlows WithSlopes(double[] inflows)
    {
        var flows = new TankFlows(inflows);
        for (int index = 0; index < tanks.Count; index++)
        {
            FollowedTank tank = tanks[index];
            if ((tanks.Count == 1 && !tank.IsSettling) || tank.TrialRise() is not double rise)
            {
                continue;
            }

            Tank[] levels = PresentLevels();
            levels[index] = levels[index] with { Level = levels[index].Level + rise };

            // A trial that sets off a control shows a jump, and no slope.
            if (SolveWithLimits(levels) is { } trial && !controls.HasSwitched)
            {
                flows.AddTrial(index, rise, trial, tank.IsSettling);
            }
        }

        return flows;
    }

    private Tank[] PresentLevels() => [.. tanks.Select(tank => tank.ToSolve())];

    /// <summary>
    /// The inlet of a full tank opens and shuts by turns, as a float valve does, and so does the outlet of an empty
    /// tank. The flows are the mean of the open and the shut state, in the shares that keep such a tank at its limit.
    /// </summary>
    private double[]? SolveWithLimits(Tank[] levels)
    {
        double[]? open = Solve(levels);
        if (open is null || !tanks.Exists(tank => tank.IsShutOff))
        {
            return open;
        }

        double[]? shut = Solve(tanks.Select((tank, index) => tank.IsShutOff ? tank.AtItsLimit() : levels[index]));
        if (shut is null)
        {
            return null;
        }

        double shareOpen = 1;
        for (int index = 0; index < tanks.Count; index++)
        {
            if (tanks[index].IsShutOff && tanks[index].IsPastLimit(open[index]))
            {
                double shutFlow = Math.Abs(shut[index]);
                shareOpen = Math.Min(shareOpen, shutFlow / (shutFlow + Math.Abs(open[index])));
            }
        }

        return [.. open.Zip(shut, (whileOpen, whileShut) => (shareOpen * whileOpen) + ((1 - shareOpen) * whileShut))];
    }

    private double[]? Solve(IEnumerable<Tank> levels)
    {
        controls.Recall();
        session.ChangeAll(levels);
        ExpandedState state = session.Solve(cancellation);
        return state.Convergence.Converged ? [.. tanks.Select(tank => state.Outflow(tank.Node))] : null;
    }
}
