using NetSim.Hydraulics;

namespace NetSim.Looped;

/// <summary>
/// Gives heads to the <see cref="FloatingGroups"/> (groups of nodes that are cut off from every known head) where the
/// equations do not determine them. Outlets whose flows depend on pressure may determine a group's heads. Otherwise the
/// heads would sink or rise without limit, so the group gets a <see cref="HeadTie"/>: an imaginary pipe to a head far
/// below or far above everything else. That extreme head opens any link that can feed or drain the group. If no link
/// can, the tie carries the missing or surplus flow. Nodes outside the group get no tie, and closed links never leak.
/// </summary>
internal sealed class GroupTies(NewtonGraph graph, FloatingGroups groups)
{
    /// <summary>How far a tie's head lies outside the network's levels, m. No real pump lifts so far.</summary>
    private const double TieDistance = 50_000;

    /// <summary>A group whose flows in and out differ by no more than this is in balance, m³/s.</summary>
    private const double BalancedFlow = 1e-11;

    private readonly GraphTopology topology = graph.Topology;
    private readonly Circuit circuit = graph.Circuit;
    private readonly LiveParts live = graph.Live;
    private readonly GraphState state = graph.State;
    private readonly Dictionary<int, HeadTie> tiesByGroup = [];

    /// <summary>Which way a group's heads would go if nothing tied it.</summary>
    private enum Drift
    {
        None,
        Sinks,
        Rises,
    }

    public IReadOnlyCollection<HeadTie> All => tiesByGroup.Values;

    public bool Any => tiesByGroup.Count > 0;

    /// <summary>
    /// Whether every group that no water enters is tied to the low head, even a group that has outlets which could
    /// determine its heads.
    /// </summary>
    public bool DrainsUnfedGroups { get; set; }

    public void Clear()
    {
        if (Any)
        {
            tiesByGroup.Clear();
            Array.Clear(state.NodeIsCutOff);
        }
    }

    /// <summary>
    /// Ties each group that gets no sensible heads from the Newton step that was solved without ties, and marks the
    /// group's nodes as cut off.
    /// </summary>
    public void TieDriftingGroups()
    {
        if (groups.Nodes.Count == 0)
        {
            return;
        }

        HashSet<int> fedGroups = FedGroups();
        HashSet<int> groupsWithWetOutlets = GroupsWithWetOutlets();
        Dictionary<int, double> netInflows = NetInflows(withOutlets: true);

        // FixedHead is NaN at every node but a source, and Max ignores NaN.
        double lowHead = circuit.Elevation.Min() - TieDistance;
        double highHead = circuit.Elevation.Concat(circuit.FixedHead).Max() + TieDistance;
        foreach (int node in groups.Nodes)
        {
            int group = groups.GroupOf(node);

            // A group is dealt with once, at its first node, whose index is also the group's number.
            if (node != group)
            {
                continue;
            }

            bool isFed = fedGroups.Contains(group);
            Drift drift = groupsWithWetOutlets.Contains(group)
                ? DriftWithWetOutlets(graph.NextHead(node), isFed, lowHead, highHead)
                : DriftWithFixedFlows(netInflows[group], isFed);
            if (drift == Drift.Sinks)
            {
                tiesByGroup[group] = new HeadTie(node, lowHead, IsLow: true);
            }
            else if (drift == Drift.Rises)
            {
                tiesByGroup[group] = new HeadTie(node, highHead, IsLow: false);
            }
        }

        foreach (int node in groups.Nodes)
        {
            state.NodeIsCutOff[node] = TieAt(node) is not null;
        }
    }

    /// <summary>The tie of the group that a node is in, or null if there is none.</summary>
    public HeadTie? TieAt(int node) => tiesByGroup.GetValueOrDefault(groups.GroupOf(node));

    /// <summary>
    /// Whether a group is tied to the low head although more water enters it than its fixed demands take. Its outlets
    /// would go dry at that head, so the group cannot really sink. The tie then only reflects outlet flows that the
    /// iteration has yet to correct.
    /// </summary>
    public bool AnySinksWithWaterToSpare()
    {
        if (!Any)
        {
            return false;
        }

        Dictionary<int, double> spareFlows = NetInflows(withOutlets: false);
        return All.Any(tie => tie.IsLow && spareFlows[tie.Node] > BalancedFlow);
    }

    /// <summary>Whether the ties rule out a change of state that the step calls for.</summary>
    public bool Forbid(int edge, LinkStatus next)
    {
        if (!Any)
        {
            return false;
        }

        bool isReversed = circuit.Passage[edge] == Passage.Backward;
        HeadTie? upstreamTie = TieAt(isReversed ? topology.To[edge] : topology.From[edge]);
        HeadTie? downstreamTie = TieAt(isReversed ? topology.From[edge] : topology.To[edge]);
        if (state.Status[edge] == LinkStatus.Closed)
        {
            // A group that is short of water has none to pass on, and a group with too much can take no more.
            return upstreamTie is { IsLow: true } || downstreamTie is { IsLow: false };
        }

        // Within a tied group the flows depend on where the tie is, so they are no reason to make a valve active.
        return next == LinkStatus.Active && upstreamTie is not null;
    }

    /// <summary>
    /// The active valves that cannot hold their settings, because the fixed demands of a tied group next to them call
    /// for a different flow.
    /// </summary>
    public int[] BlockedValves()
    {
        if (!Any)
        {
            return [];
        }

        return Array.FindAll(live.SwitchableEdges, IsBlockedValve);
    }

    private static Drift DriftWithFixedFlows(double netInflow, bool isFed)
    {
        if (Math.Abs(netInflow) > BalancedFlow)
        {
            return netInflow < 0 ? Drift.Sinks : Drift.Rises;
        }

        // A group in balance could stand at any head, so it is taken to fill if water enters it, and else to drain.
        return isFed ? Drift.Rises : Drift.Sinks;
    }

    private Drift DriftWithWetOutlets(double nextHead, bool isFed, double lowHead, double highHead)
    {
        if (nextHead < lowHead || (DrainsUnfedGroups && !isFed))
        {
            return Drift.Sinks;
        }

        return nextHead > highHead ? Drift.Rises : Drift.None;
    }

    private bool IsBlockedValve(int edge)
    {
        if (state.Status[edge] != LinkStatus.Active)
        {
            return false;
        }

        // A valve is not to blame for a shortage of water upstream of it.
        if (TieAt(topology.From[edge]) is { } upstreamTie)
        {
            return !upstreamTie.IsLow;
        }

        return state.NodeIsCutOff[topology.To[edge]];
    }

    /// <summary>The groups that water enters, at an inflow, through an active valve or by backflow.</summary>
    private HashSet<int> FedGroups()
    {
        HashSet<int> fed = [];
        foreach (int node in groups.Nodes)
        {
            if (circuit.Demand[node] < 0)
            {
                fed.Add(groups.GroupOf(node));
            }
        }

        foreach (int node in live.NodesWithBackflow())
        {
            fed.Add(groups.GroupOf(node));
        }

        foreach (int edge in live.SwitchableEdges)
        {
            if (state.Status[edge] == LinkStatus.Active)
            {
                fed.Add(groups.GroupOf(topology.To[edge]));
            }
        }

        return fed;
    }

    /// <summary>The groups with an outlet whose flow changes with pressure, on a node or along a line.</summary>
    private HashSet<int> GroupsWithWetOutlets()
    {
        HashSet<int> wet = [];
        foreach (int node in groups.Nodes)
        {
            if (graph.Laws.DischargeSlope[node] > 0)
            {
                wet.Add(groups.GroupOf(node));
            }
        }

        for (int line = 0; line < topology.LineCount; line++)
        {
            ref readonly LinePort port = ref state.Ports[line];
            if (live.LineIsLive[line] && port.ShuntFrom + port.ShuntTo > 0)
            {
                wet.Add(groups.GroupOf(topology.InletOf(line)));
            }
        }

        return wet;
    }

    /// <summary>
    /// The net flow into each group, m³/s. With the outlets counted, the value is right only for the groups in which no
    /// outlet's flow changes with pressure.
    /// </summary>
    private Dictionary<int, double> NetInflows(bool withOutlets)
    {
        var netInflows = new Dictionary<int, double>();
        foreach (int node in groups.Nodes)
        {
            double discharge = withOutlets ? graph.Laws.Discharge[node] : 0;
            AddInflow(node, -circuit.Demand[node] - discharge);
        }

        foreach (int edge in live.SwitchableEdges)
        {
            if (state.Status[edge] == LinkStatus.Active)
            {
                AddInflow(topology.From[edge], -graph.Step.NextFlow[edge]);
                AddInflow(topology.To[edge], graph.Step.NextFlow[edge]);
            }
        }

        for (int line = 0; line < topology.LineCount; line++)
        {
            if (withOutlets && live.LineIsLive[line])
            {
                AddInflow(topology.InletOf(line), -state.Ports[line].Discharge);
            }
        }

        return netInflows;

        void AddInflow(int node, double flow)
        {
            int group = groups.GroupOf(node);
            netInflows[group] = netInflows.GetValueOrDefault(group) + flow;
        }
    }
}
