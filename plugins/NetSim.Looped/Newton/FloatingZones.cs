using NetSim.Hydraulics;

namespace NetSim.Looped;

/// <summary>A stiff tie from a node to a head far below or far above the whole network.</summary>
internal sealed record Pin(int Node, double Head, bool IsLow)
{
    public const double Conductance = 1;
}

/// <summary>
/// Groups of nodes that closed links and active valves have parted from every fixed head. Wet outlets may settle such a zone's
/// level. Otherwise it would sink or rise without limit, so it is pinned far below or above everything else. That opens any link
/// that can relieve it; if none can, the pin carries the shortfall. No other node is ever touched, and closed links never leak.
/// </summary>
internal sealed class FloatingZones(Iterate iterate, HeldNodes held)
{
    private const int Grounded = -1;

    /// <summary>Beyond the lift of any real pump, m.</summary>
    private const double Far = 50_000;

    /// <summary>A zone whose flows in and out differ by less is in balance, m³/s.</summary>
    private const double Balanced = 1e-11;

    /// <summary>For each node, the first node of its zone if that floats.</summary>
    private readonly int[] zones = new int[iterate.Head.Length];
    private readonly List<int> floating = [];
    private readonly List<int> queue = [];
    private readonly Dictionary<int, Pin> pins = [];

    public IReadOnlyCollection<Pin> Pins => pins.Values;

    /// <summary>Pins every zone that no water enters, even where its draining outlets have left it some level.</summary>
    public bool DrainsUnfed { get; set; }

    /// <summary>To be called when a link has changed state.</summary>
    public void Find()
    {
        floating.Clear();
        if (!iterate.HasInflow && Array.TrueForAll(iterate.Switches, edge => iterate.Status[edge] == LinkStatus.Open))
        {
            return;
        }

        Label();
        for (int node = 0; node < zones.Length; node++)
        {
            if (zones[node] != Grounded)
            {
                floating.Add(node);
            }
        }
    }

    public void Unpin()
    {
        if (pins.Count > 0)
        {
            pins.Clear();
            Array.Clear(iterate.NodeIsCutOff);
        }
    }

    /// <summary>Pins the zones that the step, solved without pins, gives no sensible level. True if there are any.</summary>
    public bool PinRunaways()
    {
        if (floating.Count == 0)
        {
            return false;
        }

        (HashSet<int> fed, HashSet<int> responsive, Dictionary<int, double> surplus) = (Fed(), Responsive(), Surplus());
        double low = iterate.Circuit.Elevation.Min() - Far,
            high = iterate.Circuit.Elevation.Concat(iterate.Circuit.FixedHead).Max() + Far;
        foreach (int node in floating.Where(node => zones[node] == node))
        {
            bool? isLow =
                !responsive.Contains(node)
                    ? (Math.Abs(surplus[node]) > Balanced ? surplus[node] < 0 : !fed.Contains(node))
                : iterate.NextHead(node) < low || (DrainsUnfed && !fed.Contains(node)) ? true
                : iterate.NextHead(node) > high ? false
                : null;
            if (isLow is bool sinks)
            {
                pins[node] = new Pin(node, sinks ? low : high, sinks);
            }
        }

        floating.ForEach(node => iterate.NodeIsCutOff[node] = pins.ContainsKey(zones[node]));
        return pins.Count > 0;
    }

    /// <summary>
    /// A zone that is short of water has none to pass on, and one with too much can take no more. Within a pinned zone the flows
    /// depend on where the pin is, so they make no valve active.
    /// </summary>
    public bool Forbids(int edge, LinkStatus next)
    {
        (int inlet, int outlet) =
            iterate.Circuit.Passage[edge] == Passage.Backward
                ? (iterate.To[edge], iterate.From[edge])
                : (iterate.From[edge], iterate.To[edge]);
        return pins.Count > 0
            && (
                iterate.Status[edge] == LinkStatus.Closed
                    ? pins.GetValueOrDefault(zones[inlet]) is { IsLow: true }
                        || pins.GetValueOrDefault(zones[outlet]) is { IsLow: false }
                    : next == LinkStatus.Active && pins.ContainsKey(zones[inlet])
            );
    }

    /// <summary>The active valves at pinned zones, whose settings the fixed demands there contradict.</summary>
    public int[] BlockedValves() =>
        pins.Count == 0
            ? []
            : Array.FindAll(iterate.Switches, edge =>
                iterate.Status[edge] == LinkStatus.Active
                && (
                    iterate.NodeIsCutOff[iterate.From[edge]]
                        ? !pins[zones[iterate.From[edge]]].IsLow
                        : iterate.NodeIsCutOff[iterate.To[edge]]
                )
            );

    private HashSet<int> Fed() =>
        [
            .. floating.Where(node => iterate.Circuit.Demand[node] < 0).Select(node => zones[node]),
            .. iterate
                .Switches.Where(edge => iterate.Status[edge] == LinkStatus.Active)
                .Select(edge => zones[iterate.To[edge]]),
        ];

    /// <summary>The zones whose outlets answer to pressure.</summary>
    private HashSet<int> Responsive() =>
        [
            .. floating.Where(node => iterate.DischargeSlope[node] > 0).Select(node => zones[node]),
            .. Enumerable
                .Range(0, iterate.Ports.Length)
                .Where(line =>
                    iterate.LineIsLive[line] && iterate.Ports[line].ShuntFrom + iterate.Ports[line].ShuntTo > 0
                )
                .Select(line => zones[iterate.From[iterate.Flow.Length + line]]),
        ];

    /// <summary>The net flow into each zone, where its outlets do not answer to pressure.</summary>
    private Dictionary<int, double> Surplus()
    {
        var surplus = new Dictionary<int, double>();
        floating.ForEach(node => Add(node, -iterate.Circuit.Demand[node] - iterate.Discharge[node]));
        foreach (int edge in iterate.Switches.Where(edge => iterate.Status[edge] == LinkStatus.Active))
        {
            Add(iterate.From[edge], -iterate.NextFlow[edge]);
            Add(iterate.To[edge], iterate.NextFlow[edge]);
        }

        foreach (int line in Enumerable.Range(0, iterate.Ports.Length).Where(line => iterate.LineIsLive[line]))
        {
            Add(iterate.From[iterate.Flow.Length + line], -iterate.Ports[line].Discharge);
        }

        return surplus;

        void Add(int node, double flow) => surplus[zones[node]] = surplus.GetValueOrDefault(zones[node]) + flow;
    }

    private void Label()
    {
        const int Unseen = -2;
        (Adjacency graph, double[] fixedHead, int edges) = (
            iterate.Neighbours,
            iterate.Circuit.FixedHead,
            iterate.Flow.Length
        );
        queue.Clear();
        for (int node = 0; node < zones.Length; node++)
        {
            bool grounded = !double.IsNaN(fixedHead[node]) || held.IsHeld(node);
            zones[node] = grounded || !iterate.NodeIsLive[node] ? Grounded : Unseen;
            if (grounded)
            {
                queue.Add(node);
            }
        }

        for (int next = 0, seed = 0; next < queue.Count || seed < zones.Length; )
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
                if (
                    zones[other] == Unseen
                    && (
                        item >= edges
                            ? iterate.LineIsLive[item - edges]
                            : iterate.EdgeIsLive[item] && iterate.Status[item] == LinkStatus.Open
                    )
                )
                {
                    zones[other] = zones[node];
                    queue.Add(other);
                }
            }
        }
    }
}
