namespace NetSim.Hydraulics;

/// <summary>
/// Keeps one stuck part from spoiling the solution of a whole network. In two cases the laws have a solution that no
/// real network has: see <see cref="StuckCause"/>. This class shuts the link at fault and solves again, so no steady
/// method needs to know of those cases. Each solve starts with all such links free.
/// </summary>
internal sealed class StuckLinkLoop(ExpandedNetwork expanded)
{
    /// <summary>In a solve that has failed, a constant-power pump with less head than this has run away, m.</summary>
    private const double LeastHeadInFailure = 0.01;

    /// <summary>
    /// A solve may also meet its tolerances while such a pump runs away, because the pump's head soon gets too small to
    /// tell from none. That is taken to have happened below this head, m.
    /// </summary>
    private const double LeastHeadInSolution = 1e-5;

    private readonly bool hasBackflow = AnyOutletAllowsBackflow(expanded.Network);

    /// <summary>Solves until no link is stuck. Each round shuts at least one more link, so the rounds end.</summary>
    public SteadyOutcome Solve(SteadyMethod method, CancellationToken cancellation)
    {
        expanded.FreeStuckEdges();
        int iterations = 0;
        while (true)
        {
            SteadyOutcome outcome = method.Solve(cancellation);
            iterations += outcome.Convergence.Iterations;
            Convergence convergence = BlameRunawayPump(outcome) with { Iterations = iterations };
            bool hasShutAny = convergence.Converged && ShutStuckEdges(outcome.Solution);
            if (!hasShutAny)
            {
                return new SteadyOutcome(outcome.Solution, convergence);
            }

            // The heads beside a stalled pump are kilometres from any real head, and would be a poor start.
            method.StartCold();
        }
    }

    private static bool AnyOutletAllowsBackflow(Network network)
    {
        foreach (OutletType type in network.OutletTypes)
        {
            if (type.Backflow)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Returns whether any edge was shut. Pumps go first, since a stalled pump distorts other heads.</summary>
    private bool ShutStuckEdges(SteadySolution solution)
    {
        List<int> stuck = StalledPumps(solution);
        StuckCause cause = StuckCause.NoFlowForPower;
        if (stuck.Count == 0 && hasBackflow)
        {
            stuck = UnreachedOutlets.FindFeeds(expanded.Circuit, solution);
            cause = StuckCause.OutletsOutOfReach;
        }

        foreach (int edge in stuck)
        {
            expanded.ShutStuckEdge(edge, cause);
        }

        return stuck.Count > 0;
    }

    /// <summary>
    /// A constant-power pump gives some head at any flow. If nothing takes that head away, as between two reservoirs at
    /// one level, the flow grows for ever. That is a better explanation of a failure than the size of its residuals.
    /// </summary>
    private Convergence BlameRunawayPump(SteadyOutcome outcome)
    {
        double leastHead = outcome.Convergence.Converged ? LeastHeadInSolution : LeastHeadInFailure;
        foreach (int link in ConstantPowerPumps())
        {
            double head = -expanded.Circuit.PumpOrValve[link]!.Law.Loss(outcome.Solution.Flow(link), out _);
            if (head < leastHead)
            {
                string id = expanded.NameOfEdge(link);
                string message =
                    $"No steady state was found: pump {id} has a constant power and nothing to work against, so its "
                    + "flow has no limit. Give it a curve, or put in the pipe that it pumps through.";
                return outcome.Convergence with
                {
                    Converged = false,
                    Causes = [Finding.Error("no-steady-state", id, message)],
                };
            }
        }

        return outcome.Convergence;
    }

    /// <summary>The links that are pumps of constant power, and are not shut.</summary>
    private List<int> ConstantPowerPumps()
    {
        PumpOrValve?[] pumpsAndValves = expanded.Circuit.PumpOrValve;
        List<int> pumps = [];
        for (int link = 0; link < expanded.NamedLinks.Length; link++)
        {
            if (
                pumpsAndValves[link] is { Law.HasConstantPower: true }
                && expanded.Circuit.Passage[link] != Passage.None
            )
            {
                pumps.Add(link);
            }
        }

        return pumps;
    }

    private List<int> StalledPumps(SteadySolution solution)
    {
        Circuit circuit = expanded.Circuit;
        List<int> stalled = [];
        foreach (int link in ConstantPowerPumps())
        {
            double head = solution.Head(circuit.To[link]) - solution.Head(circuit.From[link]);
            if (head >= PumpLaws.MostHead)
            {
                stalled.Add(link);
            }
        }

        return stalled;
    }
}
