using NetSim.Hydraulics;

namespace NetSim.Looped;

/// <summary>A faint tie from a node to a head, beside the link that made it necessary.</summary>
internal sealed record Anchor(int Node, double Head, int Link);

/// <summary>
/// Groups of nodes that closed links and active valves have parted from every fixed head. Unless wet outlets settle their level,
/// they are anchored faintly just past the head at which the link that should feed them changes state. A zone that can be fed
/// so reopens its link, and one that cannot shows the shortfall as flow through its anchor. No other node is ever touched.
/// </summary>
internal sealed class FloatingZones(Iterate iterate, HeldNodes held)
{
    private const double Nudge = 1;

    /// <summary>For each node, the lowest node of its zone if that floats, or −1.</summary>
    private readonly int[] zones = new int[iterate.Head.Length];
    private readonly List<int> floating = [];
    private readonly List<int> queue = [];

    public List<Anchor> Anchors { get; } = [];

    /// <summary>To be called when a link has changed state.</summary>
    public void Find()
    {
        floating.Clear();
        if (Array.TrueForAll(iterate.Switches, edge => iterate.Status[edge] == LinkStatus.Open) && !Array.Exists(iterate.Circuit.Demand, demand => demand < 0))
        {
            return;
        }

        Label(throughActiveValves: false);
        for (int node = 0; node < zones.Length; node++)
        {
            if (zones[node] >= 0)
            {
                floating.Add(node);
            }
        }
    }

    public void PlaceAnchors()
    {
        Anchors.Clear();
        if (floating.Count == 0)
        {
            return;
        }

        HashSet<int> settled = SettledByOutlets(), anchored = [];
        foreach (bool downstream in (ReadOnlySpan<bool>)[true, false])
        {
            int before = Anchors.Count;
            foreach (int edge in iterate.Switches)
            {
                (int inlet, int outlet) = iterate.Circuit.Passage[edge] == Passage.Backward ? (iterate.To[edge], iterate.From[edge]) : (iterate.From[edge], iterate.To[edge]);
                int node = downstream ? outlet : inlet;
                if (iterate.Status[edge] != LinkStatus.Open && zones[node] >= 0 && zones[inlet] != zones[outlet] && !settled.Contains(zones[node]) && !anchored.Contains(zones[node]))
                {
                    Anchors.Add(new Anchor(node, downstream ? SwitchingHead(edge, iterate.Head[inlet]) : iterate.Head[outlet] - Nudge, edge));
                }
            }

            anchored.UnionWith(Anchors.Skip(before).Select(anchor => zones[anchor.Node]));
        }
    }

    /// <summary>Marks the anchored zones that not even an active valve joins to a source. The zones must be found anew after this.</summary>
    public void MarkCutOff()
    {
        Array.Clear(iterate.NodeIsCutOff);
        if (Anchors.Count > 0)
        {
            Label(throughActiveValves: true);
            HashSet<int> cutOff = [.. Anchors.Select(anchor => zones[anchor.Node]).Where(zone => zone >= 0)];
            floating.ForEach(node => iterate.NodeIsCutOff[node] = cutOff.Contains(zones[node]));
        }
    }

    private double SwitchingHead(int edge, double inletHead) => (iterate.Status[edge], iterate.RegulationOf(edge)) switch
    {
        (LinkStatus.Active, _) => inletHead + Nudge,
        (_, Regulation.DownstreamHead) => Math.Min(inletHead, iterate.Circuit.Fitting[edge]!.Setting) - Nudge,
        _ => inletHead - Math.Min(iterate.LossAt(edge, 0), 0) - Nudge,
    };

    /// <summary>The zones that water enters and whose outlets answer to pressure.</summary>
    private HashSet<int> SettledByOutlets()
    {
        HashSet<int> fed = [], responsive = [];
        foreach (int node in floating)
        {
            _ = iterate.Circuit.Demand[node] < 0 && fed.Add(zones[node]);
            _ = iterate.DischargeSlope[node] > 0 && responsive.Add(zones[node]);
        }

        foreach (int edge in iterate.Switches)
        {
            _ = iterate.Status[edge] == LinkStatus.Active && fed.Add(zones[iterate.To[edge]]);
        }

        for (int line = 0; line < iterate.Ports.Length; line++)
        {
            _ = iterate.LineIsLive[line] && iterate.Ports[line].ShuntFrom + iterate.Ports[line].ShuntTo > 0 && responsive.Add(zones[iterate.From[iterate.Flow.Length + line]]);
        }

        fed.IntersectWith(responsive);
        return fed;
    }

    private void Label(bool throughActiveValves)
    {
        const int Unseen = -2;
        (Adjacency graph, double[] fixedHead, int edges) = (iterate.Neighbours, iterate.Circuit.FixedHead, iterate.Flow.Length);
        queue.Clear();
        for (int node = 0; node < zones.Length; node++)
        {
            bool grounded = !double.IsNaN(fixedHead[node]) || (!throughActiveValves && held.IsHeld(node));
            zones[node] = grounded || !iterate.NodeIsLive[node] ? -1 : Unseen;
            if (grounded)
            {
                queue.Add(node);
            }
        }

        for (int next = 0, seed = 0; next < queue.Count || seed < zones.Length;)
        {
            if (next == queue.Count)
            {
                if (zones[seed++] == Unseen)
                {
                    queue.Add(zones[seed - 1] = seed - 1);
                }

                continue;
            }

            int node = queue[next++];
            for (int at = graph.Starts[node]; at < graph.Starts[node + 1]; at++)
            {
                (int item, int other) = (graph.Items[at], graph.Neighbours[at]);
                if (zones[other] == Unseen && (item >= edges ? iterate.LineIsLive[item - edges]
                    : iterate.EdgeIsLive[item] && (iterate.Status[item] == LinkStatus.Open || (throughActiveValves && iterate.Status[item] == LinkStatus.Active))))
                {
                    zones[other] = zones[node];
                    queue.Add(other);
                }
            }
        }
    }
}
