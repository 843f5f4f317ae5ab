using NetSim.Hydraulics;
using static System.FormattableString;

namespace NetSim.Branched;

/// <summary>Walks a tree until it meets the laws, then moves the valves that are in the wrong state and walks it again.</summary>
internal sealed class TreeSolver(ExpandedNetwork compiled, SteadyOptions options) : SteadyMethod
{
    private const double HeadMargin = 1e-7;
    private const double FlowMargin = 1e-10;

    /// <summary>A pressure past this has run away, m.</summary>
    private const double Runaway = 1e4;

    /// <summary>A set of valve states that has no solution is given up after so many walks.</summary>
    private const int WalksForStates = 40;

    private readonly Circuit circuit = compiled.Circuit;
    private readonly TreeState state = new(compiled.Circuit);
    private TreeWalk? walk;
    private int solvedRevision = -1;

    public override SteadyOutcome Solve(CancellationToken cancellation)
    {
        walk ??= new TreeWalk(state);
        if (solvedRevision != circuit.Revision)
        {
            for (int edge = 0; edge < circuit.EdgeCount; edge++)
            {
                state.States[edge] = circuit.Passage[edge] == Passage.None ? LinkStatus.Closed : LinkStatus.Open;
            }

            Array.Clear(state.Order.IsTrapped);
            Restart();
        }

        state.Order.Nodes.ForEach(node =>
            state.Heads[node] = double.IsNaN(circuit.FixedHead[node]) ? state.Heads[node] : circuit.FixedHead[node]
        );
        (int walks, int inStates, int rounds, bool settled) = (0, 0, 0, false);
        while (!settled && walks < options.MaxIterations)
        {
            cancellation.ThrowIfCancellationRequested();
            options.Progress?.Report(new SolveProgress(Invariant($"walk {walks + 1}")));
            (walks, inStates) = (walks + 1, inStates + 1);

            // Corners in a law can send whole corrections round in a circle, which shares that never repeat break.
            settled =
                walk.Walk(inStates > 12 && inStates % 4 != 0 ? Damping.Fraction(walks) : 1) < 1e-5
                && walk.Check() is var now
                && now.Head <= options.HeadTolerance
                && now.Flow <= options.FlowTolerance;
            bool hopeless =
                inStates % WalksForStates == 0 || (inStates % 12 == 0 && state.Order.Nodes.Exists(RunsAway));
            if ((settled || hopeless) && (MoveValves(rounds++, settled) || (!settled && TrapInflows())))
            {
                (settled, inStates) = (false, 0);
                Restart();
            }
        }

        (Misfit misfit, Finding? cause) = (
            walk.Check(),
            settled ? StalledPump() : Unsettled(walks, isStuck: inStates > WalksForStates)
        );
        solvedRevision = cause is null ? circuit.Revision : -1;
        return new SteadyOutcome(
            state,
            new Convergence
            {
                Converged = cause is null,
                Iterations = walks,
                HeadResidual = misfit.Head,
                FlowResidual = misfit.Flow,
                MassBalance = misfit.Balance,
                Causes = cause is null ? [] : [cause],
            }
        );
    }

    private void Restart()
    {
        state.Order.Trace(state.States);
        for (int line = 0; line < circuit.Lines.Length; line++)
        {
            state.Walks[line] =
                circuit.LineIsOpen[line] && state.Order.IsSupplied[circuit.Lines[line].From]
                    ? state.Walks[line] ?? new LateralWalk(circuit.Lines[line])
                    : null;
        }

        walk!.Reset();
    }

    /// <summary>Reverse flows distort everything else, so they are stopped first, and links are opened last. If that goes on, any one moves.</summary>
    private bool MoveValves(int round, bool settled)
    {
        int[] edges =
        [
            .. Enumerable
                .Range(0, circuit.EdgeCount)
                .Where(edge =>
                    circuit.Passage[edge] != Passage.None
                    && (circuit.Passage[edge] != Passage.Both || circuit.PumpOrValve[edge] is not null)
                ),
        ];
        (int Edge, LinkStatus Next)[] moves =
        [
            .. edges.Select(edge => (Edge: edge, Next: Next(edge))).Where(move => move.Next != state.States[move.Edge]),
        ];
        HashSet<int> held =
        [
            .. edges.Where(edge => state.States[edge] == LinkStatus.Active && state.Carries(edge)).Select(Guarded),
        ];
        foreach (
            (int edge, LinkStatus next) in round > 12 && moves.Length > 0
                ? [moves[(int)(Damping.Scattered(round) * moves.Length)]]
                : moves.GroupBy(Urgency).MinBy(kind => kind.Key)?.ToArray() ?? []
        )
        {
            // No valve can hold a head that a source or another valve holds.
            state.States[edge] =
                next == LinkStatus.Active
                && Guarded(edge) is int node and >= 0
                && !(double.IsNaN(circuit.FixedHead[node]) && held.Add(node))
                    ? LinkStatus.Closed
                    : next;
        }

        return moves.Length > 0;

        int Urgency((int Edge, LinkStatus Next) move) =>
            state.States[move.Edge] switch
            {
                LinkStatus.Open => move.Next == LinkStatus.Closed ? 0 : 2,
                LinkStatus.Active => move.Next == LinkStatus.Open || !settled ? -1 : 1,
                _ => 3,
            };
    }

    private LinkStatus Next(int edge)
    {
        (LinkStatus status, Passage passage, PumpOrValve? fitting) = (
            state.States[edge],
            circuit.Passage[edge],
            circuit.PumpOrValve[edge]
        );
        double before = HeadOrNone(circuit.From[edge]),
            after = HeadOrNone(circuit.To[edge]),
            flow = state.Carries(edge) ? state.Flows[edge] : 0;
        double way = passage == Passage.Backward ? -1 : 1,
            spare = before - after - state.LossAt(edge, flow, out _);
        double room = fitting?.Regulation switch
        {
            Regulation.DownstreamHead => fitting.Setting - after,
            Regulation.UpstreamHead => before - fitting.Setting,
            Regulation.Flow => (fitting.Setting - flow) * HeadMargin / FlowMargin,
            _ => double.MaxValue,
        };
        return status switch
        {
            LinkStatus.Closed => way * spare > HeadMargin && room > HeadMargin ? LinkStatus.Open : status,
            _ when !state.Carries(edge) => status,
            LinkStatus.Active when spare < -HeadMargin && flow > -FlowMargin => LinkStatus.Open,
            _ when passage != Passage.Both && way * flow < -FlowMargin => LinkStatus.Closed,
            LinkStatus.Active when fitting!.Regulation == Regulation.UpstreamHead && flow < FlowMargin / 100 =>
                LinkStatus.Closed,
            LinkStatus.Open when room < -HeadMargin => LinkStatus.Active,
            _ => status,
        };
    }

    private double HeadOrNone(int node) =>
        state.Order.IsSupplied[node] || state.Order.IsTrapped[node] ? state.Heads[node] : double.NegativeInfinity;

    /// <summary>The node whose head a valve holds while it is active, or −1.</summary>
    private int Guarded(int edge) =>
        circuit.PumpOrValve[edge]?.Regulation switch
        {
            Regulation.DownstreamHead => circuit.To[edge],
            Regulation.UpstreamHead => circuit.From[edge],
            _ => -1,
        };

    private bool RunsAway(int node) => Math.Abs(state.Heads[node] - circuit.Elevation[node]) > Runaway;

    private bool TrapInflows()
    {
        (bool runsAway, bool any) = (false, false);
        foreach (int node in state.Order.Nodes)
        {
            runsAway = state.Order.Via[node] < 0 ? RunsAway(node) : runsAway;
            (state.Order.IsTrapped[node], any) = (runsAway, any || runsAway);
        }

        return any;
    }

    private Finding? StalledPump() =>
        compiled
            .NamedLinks.Where(
                (link, edge) =>
                    link is Pump { Power: not null }
                    && state.Carries(edge)
                    && state.Heads[circuit.To[edge]] - state.Heads[circuit.From[edge]] >= PumpLaws.MostHead
            )
            .Select(SteadyFailures.StalledPump)
            .FirstOrDefault();

    private Finding Unsettled(int walks, bool isStuck) =>
        compiled
            .NamedLinks.Where(
                (_, edge) =>
                    isStuck
                    && state.States[edge] == LinkStatus.Active
                    && Math.Abs(state.Heads[circuit.From[edge]] - state.Heads[circuit.To[edge]]) > Runaway
            )
            .Select(valve =>
                SteadyFailures.BlockedValve(
                    valve.Id,
                    state.Flows[compiled.Network.Links.IndexOf(valve.Id)],
                    compiled.Network.Settings.DisplayUnits
                )
            )
            .FirstOrDefault()
        ?? Finding.Error(
            "not-converged",
            null,
            $"The solution did not converge in {Words.Count(walks, "iteration")}. Check the sizes, units and valve settings, or try the solver 'looped'."
        );
}
