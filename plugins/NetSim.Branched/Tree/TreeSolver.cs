using NetSim.Hydraulics;
using static System.FormattableString;

namespace NetSim.Branched;

/// <summary>
/// Solves a network without loops. It walks the tree until the heads and flows meet the laws, then moves the valves
/// that are in the wrong status, and walks again. A walk is one iteration: see <c>TreeWalk</c>. A solve starts from the
/// last solution, unless something has been opened or shut since.
/// </summary>
internal sealed class TreeSolver : SteadyMethod
{
    /// <summary>
    /// The residuals cost as much as a walk, so they are measured only once the largest correction is this small. See
    /// <see cref="TreeWalk.Walk"/> for its units.
    /// </summary>
    private const double SmallCorrection = 1e-5;

    /// <summary>
    /// After the valves have moved, this many walks take their full corrections. Later walks are damped: they take only
    /// a fraction of each correction.
    /// </summary>
    private const int UndampedWalks = 12;

    /// <summary>
    /// Once damping has begun, one walk in this many still takes its full corrections, since only full corrections
    /// converge quickly.
    /// </summary>
    private const int WalksPerUndampedWalk = 4;

    /// <summary>
    /// Once in this many walks, the pressures are checked against <see cref="TreeState.RunawayHead"/>.
    /// </summary>
    private const int WalksPerRunawayCheck = 12;

    /// <summary>Valve statuses that have given no solution in this many walks are taken to have none.</summary>
    private const int MostWalksPerStatuses = 40;

    private readonly ExpandedNetwork network;
    private readonly SteadyOptions options;
    private readonly TreeState state;
    private readonly TreeWalk treeWalk;
    private readonly TreeValves valves;

    /// <summary>The revision of the network that the state is a solution for, or null if it is no solution.</summary>
    private int? solvedRevision;

    private bool hasTrappedInflow;

    // These three count within the present solve.
    private int walks;
    private int walksWithTheseStatuses;
    private int valveRounds;

    public TreeSolver(ExpandedNetwork network, SteadyOptions options)
    {
        this.network = network;
        this.options = options;
        state = new TreeState(network);
        treeWalk = new TreeWalk(state);
        valves = new TreeValves(state);
    }

    public override bool ModelsLeakage => true;

    public override SteadyOutcome Solve(CancellationToken cancellation)
    {
        BeginSolve();
        bool isSolved = false;
        while (!isSolved && walks < options.MaxIterations)
        {
            cancellation.ThrowIfCancellationRequested();
            isSolved = Iterate();
        }

        TreeResiduals residuals = treeWalk.Residuals();
        Finding? failure = isSolved ? null : ExplainNoSolution();
        solvedRevision = failure is null ? network.Revision : null;
        var convergence = new Convergence
        {
            Converged = failure is null,
            Iterations = walks,
            HeadResidual = residuals.Head,
            FlowResidual = residuals.Flow,
            MassBalance = residuals.MassBalance,
        };
        if (failure is not null)
        {
            convergence = convergence with { Causes = [failure] };
        }

        return new SteadyOutcome(state, convergence);
    }

    public override void LinkChanged(int link) => ReconsiderTrappedInflows();

    public override void NodeChanged(int node) => ReconsiderTrappedInflows();

    public override void StartCold() => solvedRevision = null;

    /// <summary>
    /// The walks read every law, demand and setting anew, so most changes to the network need no action here. A trapped
    /// inflow is left out of the walks, though, and a change may have given its water somewhere to go. So the next
    /// solve then starts cold.
    /// </summary>
    private void ReconsiderTrappedInflows()
    {
        if (hasTrappedInflow)
        {
            StartCold();
        }
    }

    private void BeginSolve()
    {
        walks = 0;
        walksWithTheseStatuses = 0;
        valveRounds = 0;
        if (solvedRevision != network.Revision)
        {
            valves.OpenAll();
            Array.Clear(state.Order.IsTrapped);
            hasTrappedInflow = false;
            StartFromGuess();
        }

        foreach (int node in state.Order.Nodes)
        {
            if (state.Nodes[node].FixedHead is double head)
            {
                state.Heads[node] = head;
            }
        }
    }

    /// <summary>Finds what has water with the present valve statuses, and guesses its heads and flows.</summary>
    private void StartFromGuess()
    {
        state.Order.Trace(state.Statuses, NodesWithBackflow());
        for (int index = 0; index < state.Lines.Length; index++)
        {
            ExpandedLine line = network.Lines[index];
            if (line.IsOpen && state.Order.IsSupplied[line.From])
            {
                state.Lines[index] ??= new LateralWalk(line);
            }
            else
            {
                state.Lines[index] = null;
            }
        }

        TreeGuess.Apply(state);
        walksWithTheseStatuses = 0;
    }

    /// <summary>The nodes that have an outlet which allows backflow, or that feed an open line with one.</summary>
    private List<int> NodesWithBackflow()
    {
        List<int> nodes = [];
        foreach (ExpandedNode node in state.Nodes)
        {
            if (node.Outlet is { Type.Backflow: true })
            {
                nodes.Add(node.Index);
            }
        }

        foreach (ExpandedLine line in network.Lines)
        {
            if (line.IsOpen && line.Shape.AllowsBackflow)
            {
                nodes.Add(line.From);
            }
        }

        return nodes;
    }

    /// <summary>Walks once, and moves the valves if it is time to. Returns whether the network is solved.</summary>
    private bool Iterate()
    {
        walks++;
        walksWithTheseStatuses++;
        options.Progress?.Report(new SolveProgress(Invariant($"walk {walks}")));
        double largestCorrection = treeWalk.Walk(StepFraction());
        bool hasConverged = largestCorrection < SmallCorrection && MeetsTolerances();
        if (!hasConverged && !StatusesLookHopeless())
        {
            return false;
        }

        bool hasChanged = valves.Move(valveRounds, hasConverged);
        valveRounds++;
        if (!hasChanged && !hasConverged)
        {
            hasChanged = TrapInflows();
        }

        if (hasChanged)
        {
            StartFromGuess();
            return false;
        }

        return hasConverged;
    }

    /// <summary>At a kink in a law, full corrections can cycle without converging. Damping breaks the cycle.</summary>
    private double StepFraction()
    {
        bool isDamped = walksWithTheseStatuses > UndampedWalks && walksWithTheseStatuses % WalksPerUndampedWalk != 0;
        return isDamped ? Damping.Fraction(walks) : 1;
    }

    private bool MeetsTolerances()
    {
        TreeResiduals residuals = treeWalk.Residuals();
        return residuals.Head <= options.HeadTolerance && residuals.Flow <= options.FlowTolerance;
    }

    /// <summary>
    /// Whether to give up on the present valve statuses and move the valves before the walks have converged: the walks
    /// have gone on too long, or some pressure has run away.
    /// </summary>
    private bool StatusesLookHopeless()
    {
        if (walksWithTheseStatuses % MostWalksPerStatuses == 0)
        {
            return true;
        }

        return walksWithTheseStatuses % WalksPerRunawayCheck == 0 && state.Order.Nodes.Exists(HasRunAway);
    }

    private bool HasRunAway(int node) =>
        Math.Abs(state.Heads[node] - state.Nodes[node].Elevation) > TreeState.RunawayHead;

    /// <summary>
    /// Marks as trapped each tree whose root's pressure has run away. Such a root is an inflow (a negative demand) that
    /// has been cut off from every source, so that its water has nowhere to go. Returns whether there is such a tree.
    /// </summary>
    private bool TrapInflows()
    {
        bool rootHasRunAway = false;
        bool foundAny = false;
        foreach (int node in state.Order.Nodes)
        {
            if (state.Order.ParentEdge[node] == TreeOrder.NoEdge)
            {
                rootHasRunAway = HasRunAway(node);
            }

            state.Order.IsTrapped[node] = rootHasRunAway;
            foundAny |= rootHasRunAway;
        }

        hasTrappedInflow |= foundAny;
        return foundAny;
    }

    private Finding ExplainNoSolution()
    {
        bool valvesHaveStoppedMoving = walksWithTheseStatuses > MostWalksPerStatuses;
        if (valvesHaveStoppedMoving && FindBlockedValve() is { } blocked)
        {
            return blocked;
        }

        return Finding.Error(
            "not-converged",
            null,
            $"The solution did not converge in {Words.Count(walks, "iteration")}. "
                + "Check the sizes, units and valve settings, or try the solver 'looped'."
        );
    }

    /// <summary>
    /// Finds an active valve across which the head has run away, a sign that its setting cannot be met.
    /// </summary>
    private Finding? FindBlockedValve()
    {
        foreach (ExpandedEdge edge in state.Edges)
        {
            double fall = Math.Abs(state.Heads[edge.From] - state.Heads[edge.To]);
            if (state.Statuses[edge.Index] == LinkStatus.Active && fall > TreeState.RunawayHead)
            {
                UnitSystem units = network.Network.Settings.DisplayUnits;
                return SteadyFailures.BlockedValve(network.NameOfEdge(edge.Index), state.Flows[edge.Index], units);
            }
        }

        return null;
    }
}
