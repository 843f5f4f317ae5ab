using NetSim.Hydraulics;

namespace NetSim.Analysis;

/// <summary>
/// Follows the levels of the tanks through some shifts that run one after the other, to learn whether a tank runs dry
/// or fills. The flows of one steady state would not tell: they change with the level, the inlet of a full tank opens
/// as soon as the level falls, and a control may start a pump. So the network is solved again each time that a level
/// has moved by a tenth of its range.
/// </summary>
internal sealed class TankRun
{
    /// <summary>A shift is given up after this many solves. Each tank needs about a dozen at the most.</summary>
    private const int MostStepsInShift = 200;

    private readonly ExpandedSession session;
    private readonly CancellationToken cancellation;
    private readonly List<FollowedTank> tanks = [];

    private TankRun(ExpandedSession session, CancellationToken cancellation)
    {
        this.session = session;
        this.cancellation = cancellation;
        ExpandedNetwork network = session.Expanded;
        for (int node = 0; node < network.NamedNodes.Length; node++)
        {
            if (network.NamedNodes[node] is Tank { Diameter: > 0 } tank)
            {
                tanks.Add(new FollowedTank(tank, node));
            }
        }
    }

    /// <summary>Whether a network has a tank whose volume is known.</summary>
    public static bool HasTanks(Network network) => network.Nodes.Any(node => node is Tank { Diameter: > 0 });

    /// <summary>
    /// Runs the shifts that have a duration, and then gives the session its shift and its tanks' levels back. The run
    /// ends early at a state that has no solution.
    /// </summary>
    public static List<FollowedTank> Through(
        ExpandedSession session,
        IEnumerable<Shift> shifts,
        CancellationToken cancellation
    )
    {
        var run = new TankRun(session, cancellation);
        Shift? shiftBefore = session.Expanded.Shift;
        foreach (Shift shift in shifts)
        {
            if (shift.Duration is double duration && !run.TryRun(shift, duration))
            {
                break;
            }
        }

        session.SetShift(shiftBefore);
        session.ChangeAll(run.tanks.Select(tank => tank.AtStart));
        return run.tanks;
    }

    private bool TryRun(Shift shift, double duration)
    {
        session.SetShift(shift);
        double time = 0;
        for (int step = 0; step < MostStepsInShift; step++)
        {
            session.ChangeAll(tanks.Select(tank => tank.ToSolve()));
            ExpandedState state = session.Solve(cancellation);
            if (!state.Convergence.Converged)
            {
                return false;
            }

            double timeLeft = duration - time;
            double timeStep = timeLeft;
            foreach (FollowedTank tank in tanks)
            {
                if (step == 0)
                {
                    tank.StartShift(shift, state.Outflow(tank.Node));
                }

                tank.SetInflow(state.Outflow(tank.Node), time);
                timeStep = Math.Min(timeStep, tank.LongestStep());
            }

            foreach (FollowedTank tank in tanks)
            {
                tank.Advance(timeStep);
            }

            if (timeStep == timeLeft)
            {
                return true;
            }

            time += timeStep;
        }

        return false;
    }
}
