using NetSim.Hydraulics;

namespace NetSim.Branched;

/// <summary>
/// Opens, closes and activates the valves of a tree to suit its present heads and flows. A pump, a check valve and a
/// pipe at a full or an empty tank count as valves here, since they too shut against a reverse flow.
/// </summary>
internal sealed class TreeValves(TreeState state)
{
    /// <summary>A head must pass a limit by this much to move a valve, so that rounding moves none, m.</summary>
    private const double HeadMargin = 1e-7;

    /// <summary>The same for a flow, m³/s.</summary>
    private const double FlowMargin = 1e-10;

    /// <summary>An active sustaining valve that passes less than this has shut, m³/s.</summary>
    private const double LeastSustainedFlow = FlowMargin / 100;

    /// <summary>
    /// A round is one call of <c>Move</c>. After this many rounds in one solve, the valves are taken to be cycling
    /// through the same statuses.
    /// </summary>
    private const int OrderlyRounds = 12;

    /// <summary>
    /// The kinds of move, from the most urgent. One round makes only the moves of one kind. Reverse flows distort
    /// everything else, so they are stopped early, and links are opened last.
    /// </summary>
    private enum Urgency
    {
        /// <summary>
        /// Opens or closes an active valve that cannot hold its setting, or that may be what keeps the walks from
        /// converging.
        /// </summary>
        ReleaseActive,
        CloseOpen,
        CloseActive,
        Activate,
        OpenClosed,
    }

    /// <summary>Opens every edge that can pass water at all.</summary>
    public void OpenAll()
    {
        foreach (ExpandedEdge edge in state.Edges)
        {
            state.Statuses[edge.Index] = edge.Passage == Passage.None ? LinkStatus.Closed : LinkStatus.Open;
        }
    }

    /// <summary>Moves some of the valves that are in the wrong status.</summary>
    /// <param name="round">How many times this solve has called the method before.</param>
    /// <param name="hasConverged">Whether the heads and flows are a solution for the present statuses.</param>
    /// <returns>False if every valve is in the right status.</returns>
    public bool Move(int round, bool hasConverged)
    {
        List<ValveMove> wanted = WantedMoves(hasConverged);
        if (wanted.Count == 0)
        {
            return false;
        }

        bool[] isHeld = NodesWithHeldHeads();
        foreach (ValveMove move in ChooseMoves(wanted, round))
        {
            Make(move, isHeld);
        }

        return true;
    }

    private static bool IsValve(ExpandedEdge edge) =>
        edge.Passage != Passage.None && (edge.Passage != Passage.Both || edge.PumpOrValve is not null);

    /// <summary>The node whose head a valve holds while it is active, or null if it holds no head.</summary>
    private static int? HeldNode(ExpandedEdge edge) =>
        edge.PumpOrValve?.Regulation switch
        {
            Regulation.DownstreamHead => edge.To,
            Regulation.UpstreamHead => edge.From,
            _ => null,
        };

    private static Urgency UrgencyOf(LinkStatus present, LinkStatus next, bool hasConverged) =>
        present switch
        {
            LinkStatus.Active when next == LinkStatus.Open || !hasConverged => Urgency.ReleaseActive,
            LinkStatus.Active => Urgency.CloseActive,
            LinkStatus.Open when next == LinkStatus.Closed => Urgency.CloseOpen,
            LinkStatus.Open => Urgency.Activate,
            _ => Urgency.OpenClosed,
        };

    private static List<ValveMove> ChooseMoves(List<ValveMove> wanted, int round)
    {
        if (round > OrderlyRounds)
        {
            // One move at a time, picked in an order that never repeats, breaks the cycle.
            int picked = (int)(Damping.Scattered(round) * wanted.Count);
            return [wanted[picked]];
        }

        Urgency mostUrgent = Urgency.OpenClosed;
        foreach (ValveMove move in wanted)
        {
            if (move.Urgency < mostUrgent)
            {
                mostUrgent = move.Urgency;
            }
        }

        return wanted.FindAll(move => move.Urgency == mostUrgent);
    }

    /// <summary>
    /// How far a control valve is from having to throttle, in metres of head. The value is negative once the head or
    /// the flow has passed the setting. It is the largest double for a link that regulates nothing.
    /// </summary>
    private static double RoomToSetting(PumpOrValve? valve, double headBefore, double headAfter, double flow) =>
        valve?.Regulation switch
        {
            Regulation.DownstreamHead => valve.Setting - headAfter,
            Regulation.UpstreamHead => headBefore - valve.Setting,

            // The room in flow is scaled so that the caller can compare it with HeadMargin, as it does a head.
            Regulation.Flow => (valve.Setting - flow) * HeadMargin / FlowMargin,
            _ => double.MaxValue,
        };

    private List<ValveMove> WantedMoves(bool hasConverged)
    {
        List<ValveMove> moves = [];
        foreach (ExpandedEdge edge in state.Edges)
        {
            if (!IsValve(edge))
            {
                continue;
            }

            LinkStatus present = state.Statuses[edge.Index];
            LinkStatus next = RightStatus(edge);
            if (next != present)
            {
                moves.Add(new ValveMove(edge, next, UrgencyOf(present, next, hasConverged)));
            }
        }

        return moves;
    }

    private LinkStatus RightStatus(ExpandedEdge edge)
    {
        LinkStatus status = state.Statuses[edge.Index];
        bool carries = state.Carries(edge.Index);
        double headBefore = HeadForComparing(edge.From);
        double headAfter = HeadForComparing(edge.To);
        double flow = carries ? state.Flows[edge.Index] : 0;
        double allowedSign = edge.Passage == Passage.Backward ? -1 : 1;
        double spareHead = headBefore - headAfter - edge.Loss(flow, out _);
        double room = RoomToSetting(edge.PumpOrValve, headBefore, headAfter, flow);
        if (status == LinkStatus.Closed)
        {
            bool wouldPassWater = allowedSign * spareHead > HeadMargin && room > HeadMargin;
            return wouldPassWater ? LinkStatus.Open : LinkStatus.Closed;
        }

        if (!carries)
        {
            return status;
        }

        bool isActive = status == LinkStatus.Active;
        bool wouldHaveToAddHead = isActive && spareHead < -HeadMargin && flow > -FlowMargin;
        if (wouldHaveToAddHead)
        {
            return LinkStatus.Open;
        }

        bool flowsTheWrongWay = edge.Passage != Passage.Both && allowedSign * flow < -FlowMargin;
        bool isSustaining = state.RegulationOf(edge.Index) == Regulation.UpstreamHead;
        if (flowsTheWrongWay || (isSustaining && flow < LeastSustainedFlow))
        {
            return LinkStatus.Closed;
        }

        return room < -HeadMargin ? LinkStatus.Active : status;
    }

    /// <summary>A node without water counts as lower than any head, so that a valve opens towards that node.</summary>
    private double HeadForComparing(int node)
    {
        bool hasWater = state.Order.IsSupplied[node] || state.Order.IsTrapped[node];
        return hasWater ? state.Heads[node] : double.NegativeInfinity;
    }

    private bool[] NodesWithHeldHeads()
    {
        bool[] isHeld = new bool[state.Nodes.Length];
        foreach (ExpandedEdge edge in state.Edges)
        {
            bool isWorking = state.Statuses[edge.Index] == LinkStatus.Active && state.Carries(edge.Index);
            if (isWorking && HeldNode(edge) is int node)
            {
                isHeld[node] = true;
            }
        }

        return isHeld;
    }

    private void Make(ValveMove move, bool[] isHeld)
    {
        state.Statuses[move.Edge.Index] = move.Next;
        if (move.Next != LinkStatus.Active || HeldNode(move.Edge) is not int node)
        {
            return;
        }

        // A valve cannot change a head that a source or another valve holds. It would throttle in vain until it was
        // shut, so it is closed at once.
        if (state.Nodes[node].IsSource || isHeld[node])
        {
            state.Statuses[move.Edge.Index] = LinkStatus.Closed;
        }

        isHeld[node] = true;
    }

    /// <summary>A valve, and the status that it should go to.</summary>
    private sealed record ValveMove(ExpandedEdge Edge, LinkStatus Next, Urgency Urgency);
}
