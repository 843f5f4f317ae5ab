namespace NetSim.Hydraulics;

/// <summary>
/// Keeps one stuck part from spoiling the solution of a whole network. In two cases the laws have a solution that no
/// real network has: see <see cref="StuckCause"/>. This class shuts the link at fault and solves again, so no steady
/// method needs to know of those cases. Each solve starts with all such links free.
/// </summary>
internal sealed class StuckLinkLoop(ExpandedNetwork expanded)
{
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
            Convergence convergence = ConstantPowerPumps.BlameRunaway(expanded, outcome) with
            {
                Iterations = iterations,
            };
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
        List<int> stuck = ConstantPowerPumps.Stalled(expanded, solution);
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
}
