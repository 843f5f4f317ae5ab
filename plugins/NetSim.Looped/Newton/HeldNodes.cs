using NetSim.Hydraulics;

namespace NetSim.Looped;

/// <summary>
/// The nodes at which an active pressure valve holds the head at its setting. Such a head is known and the valve's flow
/// is not, so the node's continuity equation is added to that of the valve's other end, where that flow cancels. This
/// keeps Newton's step exact through any series of valves.
/// </summary>
internal sealed class HeldNodes
{
    private const int NoValve = -1;

    private readonly NewtonGraph graph;
    private readonly GraphTopology topology;
    private readonly Circuit circuit;
    private readonly LinkStatus[] status;

    /// <summary>The valve that holds each node, or <see cref="NoValve"/>.</summary>
    private readonly int[] holders;

    public HeldNodes(NewtonGraph graph)
    {
        this.graph = graph;
        topology = graph.Topology;
        circuit = graph.Circuit;
        status = graph.State.Status;
        holders = new int[topology.NodeCount];
        Array.Fill(holders, NoValve);
    }

    /// <summary>
    /// The active pressure valves. Each comes before any valve that holds its other end, so that their flows can be
    /// found in this order.
    /// </summary>
    public int[] Valves { get; private set; } = [];

    public bool IsHeld(int node) => holders[node] != NoValve;

    /// <summary>The node that a pressure valve holds while it is active.</summary>
    public int HeldEnd(int valve) =>
        circuit.RegulationOf(valve) == Regulation.DownstreamHead ? topology.To[valve] : topology.From[valve];

    public int OtherEnd(int valve) => topology.From[valve] + topology.To[valve] - HeldEnd(valve);

    /// <summary>
    /// The node to whose continuity equation this node's equation is added, at the end of any series of active valves.
    /// For a node that is not held, that is the node itself.
    /// </summary>
    public int EquationOwner(int node)
    {
        while (IsHeld(node))
        {
            node = OtherEnd(holders[node]);
        }

        return node;
    }

    /// <summary>
    /// Decides which valve holds each node, since only one can. A valve whose node has its head set by a source or by
    /// another valve stops regulating, and opens or closes according to that head.
    /// </summary>
    public void Update()
    {
        List<int> claimants = ActivePressureValves();
        foreach (int valve in Valves)
        {
            holders[topology.From[valve]] = NoValve;
            holders[topology.To[valve]] = NoValve;
        }

        foreach (int valve in claimants)
        {
            Claim(valve);
        }

        claimants.RemoveAll(valve => status[valve] != LinkStatus.Active);
        Valves = DeepestFirst(claimants);
    }

    /// <summary>
    /// The valves in the order in which they claim their nodes. A valve that has just become active comes first,
    /// because the head that the other valves were holding did not satisfy it.
    /// </summary>
    private List<int> ActivePressureValves()
    {
        var newlyActive = new List<int>();
        var alreadyHolding = new List<int>();
        foreach (int edge in graph.Live.SwitchableEdges)
        {
            if (status[edge] != LinkStatus.Active || !circuit.IsPressureValve(edge))
            {
                continue;
            }

            if (holders[HeldEnd(edge)] == edge)
            {
                alreadyHolding.Add(edge);
            }
            else
            {
                newlyActive.Add(edge);
            }
        }

        return [.. newlyActive, .. alreadyHolding];
    }

    private void Claim(int valve)
    {
        int node = HeldEnd(valve);
        if (circuit.IsSource(node))
        {
            GiveWay(valve, circuit.FixedHead[node]);
            return;
        }

        int rival = holders[node];
        if (rival != NoValve)
        {
            bool isSameKind = circuit.RegulationOf(rival) == circuit.RegulationOf(valve);
            bool overridesRival = isSameKind && WouldOpenFurther(valve, circuit.SettingOf(rival));
            if (!overridesRival)
            {
                GiveWay(valve, circuit.SettingOf(rival));
                return;
            }

            GiveWay(rival, circuit.SettingOf(valve));
            holders[node] = NoValve;
        }

        // Valves that would hold each other's ends in a ring leave no equation for the flow round the ring.
        bool closesRing = EquationOwner(OtherEnd(valve)) == node;
        if (closesRing)
        {
            status[valve] = LinkStatus.Open;
            return;
        }

        holders[node] = valve;
    }

    /// <summary>Stops a valve regulating, because something else sets the head at its node.</summary>
    private void GiveWay(int valve, double head) =>
        status[valve] = WouldOpenFurther(valve, head) ? LinkStatus.Open : LinkStatus.Closed;

    /// <summary>
    /// Whether a valve would open further if its node had this head: a reducing valve opens under its setting, and a
    /// sustaining valve over it.
    /// </summary>
    private bool WouldOpenFurther(int valve, double head)
    {
        double setting = circuit.SettingOf(valve);
        return circuit.RegulationOf(valve) == Regulation.DownstreamHead ? head < setting : head > setting;
    }

    private int[] DeepestFirst(List<int> valves)
    {
        int[] ordered = valves.ToArray();
        int[] sortKeys = new int[ordered.Length];
        for (int index = 0; index < ordered.Length; index++)
        {
            sortKeys[index] = -Depth(ordered[index]);
        }

        Array.Sort(sortKeys, ordered);
        return ordered;
    }

    /// <summary>
    /// How many other active valves lie in series between a valve and the <c>EquationOwner</c> of the node that it
    /// holds.
    /// </summary>
    private int Depth(int valve)
    {
        int depth = 0;
        for (int node = OtherEnd(valve); IsHeld(node); node = OtherEnd(holders[node]))
        {
            depth++;
        }

        return depth;
    }
}
