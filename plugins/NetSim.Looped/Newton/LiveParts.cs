using NetSim.Hydraulics;

namespace NetSim.Looped;

/// <summary>
/// Traces what water can reach, given what the caller has shut and which way the one-way links face. Those nodes, edges
/// and lines are live. The rest take no part in a solve.
/// </summary>
internal sealed class LiveParts(Circuit circuit, GraphTopology topology)
{
    public readonly bool[] NodeIsLive = new bool[topology.NodeCount];
    public readonly bool[] EdgeIsLive = new bool[topology.EdgeCount];
    public readonly bool[] LineIsLive = new bool[topology.LineCount];

    private int? tracedRevision;

    /// <summary>The live edges that can change state: one-way links and regulating valves.</summary>
    public int[] SwitchableEdges { get; private set; } = [];

    /// <summary>Whether water enters the network at some junction, as a negative demand.</summary>
    public bool HasInflow { get; private set; }

    /// <summary>
    /// Whether the last trace still holds. It is false before the first trace, and after the caller has opened or shut
    /// something.
    /// </summary>
    public bool IsUpToDate => tracedRevision == circuit.Revision;

    public void Trace()
    {
        MarkSources();
        Spread(NodeIsLive, ignoreDirection: false, linkStates: null);
        MarkEdges();
        MarkLines();
        tracedRevision = circuit.Revision;
    }

    /// <summary>
    /// The nodes that water can reach without passing a link that the solve has closed. Outlets that allow backflow
    /// count as sources here, since they settle the heads around them as a source does.
    /// </summary>
    public bool[] NodesReachedWith(LinkStatus[] linkStates)
    {
        double[] fixedHead = circuit.FixedHead;
        double[] demand = circuit.Demand;
        bool[] reached = new bool[topology.NodeCount];
        for (int node = 0; node < reached.Length; node++)
        {
            bool hasFixedHead = !double.IsNaN(fixedHead[node]);
            reached[node] = hasFixedHead || (NodeIsLive[node] && demand[node] < 0);
        }

        foreach (int node in NodesWithBackflow())
        {
            reached[node] = true;
        }

        Spread(reached, ignoreDirection: false, linkStates);
        return reached;
    }

    /// <summary>The live nodes that have an outlet which allows backflow, or that feed a line with one.</summary>
    public List<int> NodesWithBackflow()
    {
        OutletLaw?[] outlets = circuit.Outlet;
        List<int> nodes = [];
        for (int node = 0; node < outlets.Length; node++)
        {
            if (NodeIsLive[node] && outlets[node] is { Type.Backflow: true })
            {
                nodes.Add(node);
            }
        }

        for (int line = 0; line < LineIsLive.Length; line++)
        {
            if (LineIsLive[line] && circuit.Lines[line].Shape.AllowsBackflow)
            {
                nodes.Add(topology.InletOf(line));
            }
        }

        return nodes;
    }

    private void MarkSources()
    {
        double[] fixedHead = circuit.FixedHead;
        double[] demand = circuit.Demand;
        bool hasInflow = false;
        for (int node = 0; node < NodeIsLive.Length; node++)
        {
            bool hasFixedHead = !double.IsNaN(fixedHead[node]);
            NodeIsLive[node] = hasFixedHead;
            hasInflow |= demand[node] < 0;
        }

        HasInflow = hasInflow;
        if (!hasInflow)
        {
            return;
        }

        // An inflow (a negative demand) supplies water as a source does, but has a pressure only where something joins
        // it to a fixed head.
        bool[] joinsFixedHead = [.. NodeIsLive];
        Spread(joinsFixedHead, ignoreDirection: true, linkStates: null);
        for (int node = 0; node < NodeIsLive.Length; node++)
        {
            NodeIsLive[node] |= joinsFixedHead[node] && demand[node] < 0;
        }
    }

    private void MarkEdges()
    {
        Passage[] passage = circuit.Passage;
        var switchable = new List<int>();
        for (int edge = 0; edge < passage.Length; edge++)
        {
            bool isShut = passage[edge] == Passage.None;
            bool isLive = !isShut && NodeIsLive[topology.From[edge]] && NodeIsLive[topology.To[edge]];
            EdgeIsLive[edge] = isLive;
            if (isLive && (passage[edge] != Passage.Both || circuit.RegulationOf(edge) != Regulation.None))
            {
                switchable.Add(edge);
            }
        }

        SwitchableEdges = switchable.ToArray();
    }

    private void MarkLines()
    {
        bool[] lineIsOpen = circuit.LineIsOpen;
        for (int line = 0; line < LineIsLive.Length; line++)
        {
            LineIsLive[line] = lineIsOpen[line] && NodeIsLive[topology.InletOf(line)];
        }
    }

    /// <summary>Marks, breadth first, every node that can be reached from the nodes that are already marked.</summary>
    /// <param name="reached">The mark of each node.</param>
    /// <param name="ignoreDirection">Whether a one-way link may be crossed backwards.</param>
    /// <param name="linkStates">Where these are given, a link that is closed in them may not be crossed.</param>
    private void Spread(bool[] reached, bool ignoreDirection, LinkStatus[]? linkStates)
    {
        Passage[] passage = circuit.Passage;
        bool[] lineIsOpen = circuit.LineIsOpen;
        Adjacency adjacency = topology.Adjacency;
        int[] queue = new int[reached.Length];
        int queued = 0;
        for (int node = 0; node < reached.Length; node++)
        {
            if (reached[node])
            {
                queue[queued++] = node;
            }
        }

        for (int next = 0; next < queued; next++)
        {
            int node = queue[next];
            for (int entry = adjacency.Starts[node]; entry < adjacency.Starts[node + 1]; entry++)
            {
                int neighbour = adjacency.Neighbours[entry];
                if (reached[neighbour])
                {
                    continue;
                }

                int connection = adjacency.Connections[entry];
                bool canCross;
                if (topology.IsEdge(connection))
                {
                    Passage direction = topology.From[connection] == node ? Passage.Forward : Passage.Backward;
                    Passage anyOf = ignoreDirection ? Passage.Both : direction;
                    bool isClosed = linkStates is not null && linkStates[connection] == LinkStatus.Closed;
                    canCross = (passage[connection] & anyOf) != 0 && !isClosed;
                }
                else
                {
                    canCross = lineIsOpen[topology.LineOf(connection)];
                }

                if (canCross)
                {
                    reached[neighbour] = true;
                    queue[queued++] = neighbour;
                }
            }
        }
    }
}
