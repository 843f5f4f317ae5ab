using NetSim.Hydraulics;

namespace NetSim.Branched;

/// <summary>
/// The nodes that water reaches, listed from the roots outwards, so that each node comes after its parent: its
/// neighbour towards the root. A root is a source, or a node that the valves have cut off from every source and
/// that water still enters, as an inflow (a negative demand) or by the backflow of an outlet.
/// </summary>
internal sealed class TreeOrder
{
    /// <summary>Stands for the parent edge of a root. It is negative, as no edge's index is.</summary>
    public const int NoEdge = -1;

    private const int NoMoreEnds = -1;

    private readonly ExpandedNode[] nodes;
    private readonly ExpandedEdge[] edges;

    // The edge ends that meet at each node form a linked list in two arrays, so that no node needs an object of its
    // own. Edge e has the end 2e at its first node, and the end 2e + 1 at its second.
    private readonly int[] firstEndAtNode;
    private readonly int[] nextEnd;

    public TreeOrder(ExpandedNode[] nodes, ExpandedEdge[] edges)
    {
        this.nodes = nodes;
        this.edges = edges;
        ParentEdge = new int[nodes.Length];
        IsSupplied = new bool[nodes.Length];
        IsTrapped = new bool[nodes.Length];
        firstEndAtNode = new int[nodes.Length];
        nextEnd = new int[2 * edges.Length];
        LinkEnds();
    }

    /// <summary>Whether a search may cross an edge in a direction.</summary>
    private delegate bool CrossingTest(ExpandedEdge edge, Passage direction);

    /// <summary>The supplied nodes, from the roots outwards.</summary>
    public List<int> Nodes { get; private set; } = [];

    /// <summary>For each supplied node, the edge that leads to it from its root, or <see cref="NoEdge"/>.</summary>
    public int[] ParentEdge { get; }

    public bool[] IsSupplied { get; private set; }

    /// <summary>
    /// True for each node of a part that is cut off from every source and has an inflow whose water has nowhere to go.
    /// </summary>
    public bool[] IsTrapped { get; }

    /// <summary>Finds the supplied nodes and their order anew, with each edge in the given status.</summary>
    /// <param name="statuses">The status of each edge.</param>
    /// <param name="backflowNodes">The nodes at which outlets take water in under suction.</param>
    public void Trace(LinkStatus[] statuses, List<int> backflowNodes)
    {
        List<int> roots = Sources();
        roots.AddRange(InflowsJoinedTo(roots));
        roots.AddRange(WithinReachOf(roots, backflowNodes));

        // Water spreads only in the directions that the edges allow.
        bool[] isSupplied = new bool[nodes.Length];
        Search(roots, isSupplied, PassesWater);
        IsSupplied = isSupplied;

        // This second search, which gives the order, crosses edges in either direction, so that two sources that are
        // joined fall into one tree.
        Nodes = Search(roots, new bool[nodes.Length], JoinsSuppliedNodes);

        bool PassesWater(ExpandedEdge edge, Passage direction) =>
            statuses[edge.Index] != LinkStatus.Closed && (edge.Passage & direction) != Passage.None;

        bool JoinsSuppliedNodes(ExpandedEdge edge, Passage direction) =>
            statuses[edge.Index] != LinkStatus.Closed && isSupplied[edge.From] && isSupplied[edge.To];
    }

    private void LinkEnds()
    {
        Array.Fill(firstEndAtNode, NoMoreEnds);
        for (int end = 0; end < nextEnd.Length; end++)
        {
            ExpandedEdge edge = edges[end / 2];
            int node = end % 2 == 0 ? edge.From : edge.To;
            nextEnd[end] = firstEndAtNode[node];
            firstEndAtNode[node] = end;
        }
    }

    private List<int> Sources()
    {
        List<int> sources = [];
        foreach (ExpandedNode node in nodes)
        {
            if (node.IsSource)
            {
                sources.Add(node.Index);
            }
        }

        return sources;
    }

    /// <summary>
    /// The junctions with a negative demand that can supply water as a source does. Such a junction must not be
    /// trapped, and must be joined to a source, which gives it a head.
    /// </summary>
    private List<int> InflowsJoinedTo(List<int> sources)
    {
        if (!HasInflow())
        {
            return [];
        }

        List<int> joined = Search(sources, new bool[nodes.Length], (edge, _) => edge.Passage != Passage.None);
        return joined.FindAll(node => nodes[node].Demand < 0 && !IsTrapped[node]);
    }

    /// <summary>The candidates that the roots could supply if every valve opened, and that are not trapped.</summary>
    private List<int> WithinReachOf(List<int> roots, List<int> candidates)
    {
        if (candidates.Count == 0)
        {
            return [];
        }

        bool[] isReached = new bool[nodes.Length];
        Search(roots, isReached, (edge, direction) => (edge.Passage & direction) != Passage.None);
        return candidates.FindAll(node => isReached[node] && !IsTrapped[node]);
    }

    private bool HasInflow()
    {
        foreach (ExpandedNode node in nodes)
        {
            if (node.Demand < 0)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>
    /// Searches breadth first from each root that an earlier root has not reached, and sets <see cref="ParentEdge"/>.
    /// </summary>
    /// <returns>The nodes in the order in which they were reached.</returns>
    private List<int> Search(List<int> roots, bool[] isReached, CrossingTest mayCross)
    {
        List<int> reached = [];
        int visited = 0;
        foreach (int root in roots)
        {
            if (!isReached[root])
            {
                Add(root, NoEdge);
            }

            while (visited < reached.Count)
            {
                AddNeighbours(reached[visited]);
                visited++;
            }
        }

        return reached;

        void AddNeighbours(int node)
        {
            for (int end = firstEndAtNode[node]; end != NoMoreEnds; end = nextEnd[end])
            {
                ExpandedEdge edge = edges[end / 2];
                Passage direction = end % 2 == 0 ? Passage.Forward : Passage.Backward;
                int neighbour = edge.OtherEnd(node);
                if (!isReached[neighbour] && mayCross(edge, direction))
                {
                    Add(neighbour, edge.Index);
                }
            }
        }

        void Add(int node, int parentEdge)
        {
            isReached[node] = true;
            ParentEdge[node] = parentEdge;
            reached.Add(node);
        }
    }
}
