using System.Runtime.InteropServices;
using NetSim.Hydraulics;

namespace NetSim.Looped;

/// <summary>
/// Where each node and each connection lies in the matrix of a <see cref="NodalSystem"/>. The pattern has room for
/// every state that the links can take, so it is worked out once and serves solve after solve.
/// </summary>
internal sealed class NodalPattern
{
    /// <summary>
    /// The position of a node whose head is known, and the slot of a connection that ends at such a node. The word is
    /// that of electric circuits (see <see cref="ConductanceMatrix"/>), and has nothing to do with the terrain.
    /// </summary>
    public const int Ground = -1;

    private readonly NewtonGraph graph;

    /// <summary>The edges that were pressure valves when the pattern was built.</summary>
    private readonly HashSet<int> pressureValves;

    private NodalPattern(NewtonGraph graph, HashSet<int> pressureValves, FactorPattern factor, int[] positions)
    {
        this.graph = graph;
        this.pressureValves = pressureValves;
        Factor = factor;
        Positions = positions;
        Slots = FindSlots(graph.Topology, factor, positions);
    }

    public FactorPattern Factor { get; }

    /// <summary>Each node's position in the matrix, or <see cref="Ground"/> for a fixed head.</summary>
    public int[] Positions { get; }

    /// <summary>
    /// For each connection (an edge or a line), the index of its value in the matrix: see <c>FactorPattern.Slot</c>. It
    /// is <see cref="Ground"/> where an end has a fixed head or is a dead end.
    /// </summary>
    public int[] Slots { get; }

    public static NodalPattern Build(NewtonGraph graph, HeldNodes heldNodes)
    {
        // The matrix couples the two ends of each connection, and the further pairs of nodes that the valves add.
        List<int> from = [.. graph.Topology.From];
        List<int> to = [.. graph.Topology.To];
        HashSet<int> pressureValves = FindPressureValves(graph);
        foreach (int valve in pressureValves)
        {
            List<int> owners = PossibleEquationOwners(valve, pressureValves, graph.Topology.Adjacency, heldNodes);
            AddValvePairs(heldNodes.HeldEnd(valve), owners, graph.Topology.Adjacency, from, to);
        }

        int[] unknowns = NumberFreeNodes(graph.Circuit.FixedHead, out int unknownCount);
        Span<int> fromUnknowns = CollectionsMarshal.AsSpan(from);
        Span<int> toUnknowns = CollectionsMarshal.AsSpan(to);
        Renumber(fromUnknowns, unknowns);
        Renumber(toUnknowns, unknowns);
        FactorPattern factor = FactorPattern.Build(unknownCount, fromUnknowns, toUnknowns);

        // The same array serves for the positions, since the unknowns are not needed again.
        int[] positions = unknowns;
        Renumber(positions, factor.Positions);
        return new NodalPattern(graph, pressureValves, factor, positions);
    }

    /// <summary>
    /// False once a valve that was fixed open has been set to regulate: the pattern has no room for it.
    /// </summary>
    public bool CoversPressureValves()
    {
        foreach (int edge in graph.Live.SwitchableEdges)
        {
            if (graph.Circuit.IsPressureValve(edge) && !pressureValves.Contains(edge))
            {
                return false;
            }
        }

        return true;
    }

    private static HashSet<int> FindPressureValves(NewtonGraph graph)
    {
        HashSet<int> valves = [];
        for (int edge = 0; edge < graph.Topology.EdgeCount; edge++)
        {
            if (graph.Circuit.IsPressureValve(edge))
            {
                valves.Add(edge);
            }
        }

        return valves;
    }

    /// <summary>
    /// An active pressure valve holds the head of one node, whose continuity equation is then added to that of another
    /// node, the "owner". This lists the possible owners: the valve's other end, the other end of any valve that can
    /// hold that end, and so on.
    /// </summary>
    private static List<int> PossibleEquationOwners(
        int valve,
        HashSet<int> pressureValves,
        Adjacency adjacency,
        HeldNodes heldNodes
    )
    {
        List<int> owners = [heldNodes.OtherEnd(valve)];
        for (int next = 0; next < owners.Count; next++)
        {
            int owner = owners[next];
            for (int entry = adjacency.Starts[owner]; entry < adjacency.Starts[owner + 1]; entry++)
            {
                int connection = adjacency.Connections[entry];
                int neighbour = adjacency.Neighbours[entry];
                bool canHoldOwner = pressureValves.Contains(connection) && heldNodes.HeldEnd(connection) == owner;
                if (canHoldOwner && !owners.Contains(neighbour))
                {
                    owners.Add(neighbour);
                }
            }
        }

        return owners;
    }

    /// <summary>
    /// Couples each neighbour of a held node to each possible owner, since the neighbour's head appears in the held
    /// node's equation, and so in the owner's.
    /// </summary>
    private static void AddValvePairs(int heldNode, List<int> owners, Adjacency adjacency, List<int> from, List<int> to)
    {
        foreach (int owner in owners)
        {
            for (int entry = adjacency.Starts[heldNode]; entry < adjacency.Starts[heldNode + 1]; entry++)
            {
                int neighbour = adjacency.Neighbours[entry];
                if (neighbour != owner)
                {
                    from.Add(neighbour);
                    to.Add(owner);
                }
            }
        }
    }

    /// <summary>Gives each node with a free head the next number, and every other node <see cref="Ground"/>.</summary>
    private static int[] NumberFreeNodes(double[] fixedHead, out int count)
    {
        int[] numbers = new int[fixedHead.Length];
        count = 0;
        for (int node = 0; node < numbers.Length; node++)
        {
            bool isFree = double.IsNaN(fixedHead[node]);
            numbers[node] = isFree ? count++ : Ground;
        }

        return numbers;
    }

    /// <summary>
    /// Replaces each index with its new number. A negative index, which stands for a dead end or a node of known head,
    /// becomes <see cref="Ground"/>.
    /// </summary>
    private static void Renumber(Span<int> indices, int[] newNumbers)
    {
        foreach (ref int index in indices)
        {
            index = index < 0 ? Ground : newNumbers[index];
        }
    }

    private static int[] FindSlots(GraphTopology topology, FactorPattern factor, int[] positions)
    {
        int[] slots = new int[topology.From.Length];
        for (int connection = 0; connection < slots.Length; connection++)
        {
            int to = topology.To[connection];
            int row = to == Line.DeadEnd ? Ground : positions[to];
            int column = positions[topology.From[connection]];
            slots[connection] = row == Ground || column == Ground ? Ground : factor.Slot(row, column);
        }

        return slots;
    }
}
