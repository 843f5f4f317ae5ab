namespace NetSim.Looped;

/// <summary>
/// Finds the groups of nodes that take part in the solve (live nodes), but that closed links and active valves have
/// separated from every known head. Nothing outside such a group sets its heads, so it is said to float. A group is
/// identified by the index of its first node.
/// </summary>
internal sealed class FloatingGroups(NewtonGraph graph, HeldNodes heldNodes)
{
    private const int NotFloating = -1;
    private const int NotYetSeen = -2;

    private readonly GraphTopology topology = graph.Topology;
    private readonly LiveParts live = graph.Live;
    private readonly LinkStatus[] status = graph.State.Status;
    private readonly int[] groups = new int[graph.Topology.NodeCount];
    private readonly List<int> queue = [];

    /// <summary>The nodes of all the floating groups, in order.</summary>
    public List<int> Nodes { get; } = [];

    /// <summary>
    /// The group of a node, or a negative number where the node does not float. It is up to date only while
    /// <see cref="Nodes"/> is not empty.
    /// </summary>
    public int GroupOf(int node) => groups[node];

    /// <summary>Finds the groups again. It must be called whenever a link has changed state.</summary>
    public void Update()
    {
        Nodes.Clear();

        // Without inflows every live node was traced from a fixed head, so none floats while all the links are open.
        if (!live.HasInflow && AllLinksAreOpen())
        {
            return;
        }

        QueueKnownHeads();
        SpreadFromQueue();
        for (int node = 0; node < groups.Length; node++)
        {
            if (groups[node] == NotYetSeen)
            {
                groups[node] = node;
                queue.Add(node);
                SpreadFromQueue();
            }

            if (groups[node] != NotFloating)
            {
                Nodes.Add(node);
            }
        }
    }

    private bool AllLinksAreOpen() => Array.TrueForAll(live.SwitchableEdges, edge => status[edge] == LinkStatus.Open);

    private void QueueKnownHeads()
    {
        double[] fixedHead = graph.Circuit.FixedHead;
        for (int node = 0; node < groups.Length; node++)
        {
            bool headIsKnown = !double.IsNaN(fixedHead[node]) || heldNodes.IsHeld(node);
            groups[node] = headIsKnown || !live.NodeIsLive[node] ? NotFloating : NotYetSeen;
            if (headIsKnown)
            {
                queue.Add(node);
            }
        }
    }

    /// <summary>
    /// Spreads the group of each queued node to every node that open edges and lines join to it, and empties the queue.
    /// </summary>
    private void SpreadFromQueue()
    {
        Adjacency adjacency = topology.Adjacency;
        for (int next = 0; next < queue.Count; next++)
        {
            int node = queue[next];
            for (int entry = adjacency.Starts[node]; entry < adjacency.Starts[node + 1]; entry++)
            {
                int neighbour = adjacency.Neighbours[entry];
                if (groups[neighbour] != NotYetSeen)
                {
                    continue;
                }

                int connection = adjacency.Connections[entry];
                bool isOpen = topology.IsEdge(connection)
                    ? live.EdgeIsLive[connection] && status[connection] == LinkStatus.Open
                    : live.LineIsLive[topology.LineOf(connection)];
                if (isOpen)
                {
                    groups[neighbour] = groups[node];
                    queue.Add(neighbour);
                }
            }
        }

        queue.Clear();
    }
}
