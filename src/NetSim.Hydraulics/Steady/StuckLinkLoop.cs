namespace NetSim.Hydraulics;

/// <summary>
/// Keeps one stuck part from spoiling the solution of a whole network. In two cases the laws have a solution that no
/// real network has: see <see cref="StuckCause"/>. This class shuts the link at fault and solves again, so no steady
/// method needs to know of those cases. Each solve starts with all such links free.
/// </summary>
internal sealed class StuckLinkLoop(ExpandedNetwork expanded)
{
    /// <summary>A constant-power pump whose flow is so large that it gives less head than this has run away, m.</summary>
    private const double LeastHead = 0.01;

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
            Convergence convergence = outcome.Convergence with { Iterations = iterations };
            if (!convergence.Converged)
            {
                return new SteadyOutcome(outcome.Solution, BlameRunawayPump(convergence, outcome.Solution));
            }

            bool hasShutAny = ShutStuckEdges(outcome.Solution);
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
    private Convergence BlameRunawayPump(Convergence failure, SteadySolution solution)
    {
        foreach (int link in ConstantPowerPumps())
        {
            double head = -expanded.Circuit.PumpOrValve[link]!.Law.Loss(solution.Flow(link), out _);
            if (head < LeastHead)
            {
                string id = expanded.NameOfEdge(link);
                string message =
                    $"No steady state was found: pump {id} has a constant power and nothing to work against, so its "
                    + "flow has no limit. Give it a curve, or put in the pipe that it pumps through.";
                return failure with { Causes = [Finding.Error("no-steady-state", id, message)] };
            }
        }

        return failure;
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
            // A pump that stands dry has stalled too. Within a solve its law still gives it an enormous head, which can
            // hold shut a link that should feed the nodes after the pump.
            double head = solution.Head(circuit.To[link]) - solution.Head(circuit.From[link]);
            if (head >= PumpLaws.MostHead || double.IsNaN(head))
            {
                stalled.Add(link);
            }
        }

        return stalled;
    }
}
