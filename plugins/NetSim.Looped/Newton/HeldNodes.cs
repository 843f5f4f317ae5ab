using NetSim.Hydraulics;

namespace NetSim.Looped;

/// <summary>
/// The nodes whose heads active pressure valves hold. Such a head is known and the valve's flow is not, so the node's continuity
/// equation is added to that of the valve's other end, where that flow cancels. This keeps Newton's step exact through any chain of valves.
/// </summary>
internal sealed class HeldNodes
{
    private readonly Iterate iterate;

    /// <summary>The valve that holds each node, or −1.</summary>
    private readonly int[] holders;

    public HeldNodes(Iterate iterate)
    {
        this.iterate = iterate;
        holders = new int[iterate.Head.Length];
        Array.Fill(holders, -1);
    }

    /// <summary>The active pressure valves, each before any that holds its other end.</summary>
    public List<int> Valves { get; } = [];

    public static bool HoldsHead(Regulation regulation) =>
        regulation is Regulation.DownstreamHead or Regulation.UpstreamHead;

    public bool IsHeld(int node) => holders[node] >= 0;

    public int Held(int valve) =>
        iterate.RegulationOf(valve) == Regulation.DownstreamHead ? iterate.To[valve] : iterate.From[valve];

    public int OtherEnd(int valve) => iterate.From[valve] + iterate.To[valve] - Held(valve);

    /// <summary>The node whose equation takes in this one's.</summary>
    public int Root(int node)
    {
        while (holders[node] >= 0)
        {
            node = OtherEnd(holders[node]);
        }

        return node;
    }

    /// <summary>Gives each node to one valve. A valve that cannot have its node opens or closes, as the head there tells it to.</summary>
    public void Update()
    {
        var candidates = new List<int>();
        var incumbents = new List<int>();
        foreach (int edge in iterate.Switches)
        {
            if (iterate.Status[edge] == LinkStatus.Active && HoldsHead(iterate.RegulationOf(edge)))
            {
                (holders[Held(edge)] == edge ? incumbents : candidates).Add(edge);
            }
        }

        foreach (int valve in Valves)
        {
            holders[iterate.From[valve]] = holders[iterate.To[valve]] = -1;
        }

        // A valve that has just become active has seen the head that the others gave, so it goes first.
        candidates.AddRange(incumbents);
        candidates.ForEach(Claim);
        candidates.RemoveAll(valve => iterate.Status[valve] != LinkStatus.Active);
        int[] depths = [.. candidates.ConvertAll(valve => -Depth(valve))],
            ordered = [.. candidates];
        Array.Sort(depths, ordered);
        Valves.Clear();
        Valves.AddRange(ordered);
    }

    private void Claim(int valve)
    {
        (int node, int rival) = (Held(valve), holders[Held(valve)]);
        if (!double.IsNaN(iterate.Circuit.FixedHead[node]))
        {
            Yield(valve, iterate.Circuit.FixedHead[node]);
        }
        else if (
            rival >= 0
            && !(iterate.RegulationOf(rival) == iterate.RegulationOf(valve) && WantsMore(valve, Setting(rival)))
        )
        {
            Yield(valve, Setting(rival));
        }
        else
        {
            if (rival >= 0)
            {
                Yield(rival, Setting(valve));
                holders[node] = -1;
            }

            // Valves that would hold each other's ends in a ring leave no equation for the flow round it.
            bool closesRing = Root(OtherEnd(valve)) == node;
            (holders[node], iterate.Status[valve]) = closesRing ? (-1, LinkStatus.Open) : (valve, LinkStatus.Active);
        }
    }

    private void Yield(int valve, double head) =>
        iterate.Status[valve] = WantsMore(valve, head) ? LinkStatus.Open : LinkStatus.Closed;

    /// <summary>Whether the valve would open further with this head at its node.</summary>
    private bool WantsMore(int valve, double head) =>
        iterate.RegulationOf(valve) == Regulation.DownstreamHead ? head < Setting(valve) : head > Setting(valve);

    private double Setting(int valve) => iterate.Circuit.PumpOrValve[valve]!.Setting;

    private int Depth(int valve)
    {
        int depth = 0;
        for (int node = OtherEnd(valve); holders[node] >= 0; node = OtherEnd(holders[node]))
        {
            depth++;
        }

        return depth;
    }
}
