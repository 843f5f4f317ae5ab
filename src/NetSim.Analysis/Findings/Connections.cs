using NetSim.Hydraulics;

namespace NetSim.Analysis;

/// <summary>
/// The links and irrigators at each named node of a state, for tracing a finding back to its cause. The index is built
/// on first use, so a sound network never pays for it.
/// </summary>
internal sealed class Connections(SteadyAnalysis analysis)
{
    private const int EndOfList = -1;

    private readonly ExpandedNetwork network = analysis.State.Expanded;
    private readonly Circuit circuit = analysis.State.Expanded.Circuit;

    // The ends of links at each node form a linked list. Link i has the ends 2·i and 2·i + 1.
    private int[]? firstEndAtNode;
    private int[] nextEnd = [];

    private Dictionary<int, List<IrrigatorAnalysis>>? irrigatorsAtNode;

    public IEnumerable<int> LinksAt(int node)
    {
        firstEndAtNode ??= IndexLinks();
        for (int end = firstEndAtNode[node]; end != EndOfList; end = nextEnd[end])
        {
            yield return end / 2;
        }
    }

    /// <summary>The blocks and laterals that start or end at a node.</summary>
    public IReadOnlyList<IrrigatorAnalysis> IrrigatorsAt(int node)
    {
        irrigatorsAtNode ??= IndexIrrigators();
        return irrigatorsAtNode.GetValueOrDefault(node) ?? [];
    }

    /// <summary>Whether a node has a demand, an outlet, or an irrigator that is running.</summary>
    public bool WantsWater(int node) =>
        circuit.Demand[node] > 0
        || circuit.DrivenDemand?[node] is not null
        || circuit.Outlet[node] is not null
        || IrrigatorsAt(node).Any(irrigator => irrigator.IsRunning);

    public bool HasShutIrrigator(int node) => IrrigatorsAt(node).Any(irrigator => !irrigator.IsRunning);

    /// <summary>
    /// The directions that a link allows as it is set. A link that the solve has shut as stuck is one-way by nature.
    /// </summary>
    public Passage PassageOf(int link)
    {
        if (network.StuckCauseOf(link) is null)
        {
            return circuit.Passage[link];
        }

        return circuit.PumpOrValve[link]?.Passage == Passage.Backward ? Passage.Backward : Passage.Forward;
    }

    /// <summary>Whether a link is closed, stopped, or set to pass nothing.</summary>
    public bool IsShut(int link) =>
        network.NamedLinks[link] is { Mode: LinkMode.Closed } or FlowControlValve { Flow: 0, Mode: LinkMode.Automatic }
        || circuit.PumpOrValve[link]?.Passage == Passage.None;

    /// <summary>Whether a link, as it is set, would let water leave this node through it.</summary>
    public bool LetsWaterLeave(int link, int node)
    {
        Passage away = circuit.From[link] == node ? Passage.Forward : Passage.Backward;
        return (PassageOf(link) & away) != 0;
    }

    /// <summary>The nodes that can be reached from a start, the nearest first, beginning with the start.</summary>
    /// <param name="start">The index of a named node.</param>
    /// <param name="mayCross">
    /// Given a link and the node at its near end, whether the walk goes on along the link.
    /// </param>
    public IEnumerable<int> Walk(int start, Func<int, int, bool> mayCross)
    {
        HashSet<int> reached = [start];
        List<int> inOrder = [start];
        for (int index = 0; index < inOrder.Count; index++)
        {
            int node = inOrder[index];
            yield return node;
            foreach (int link in LinksAt(node))
            {
                int neighbour = circuit.OtherEnd(link, node);
                if (mayCross(link, node) && reached.Add(neighbour))
                {
                    inOrder.Add(neighbour);
                }
            }
        }
    }

    /// <summary>A link as a message names it, such as "pump P1" or "check valve K".</summary>
    public string NameOf(int link)
    {
        Link element = network.NamedLinks[link];
        string kind = element switch
        {
            Pipe { CheckValve: true, Mode: not LinkMode.Closed } => "check valve",
            Pipe => "pipe",
            Pump => "pump",
            _ => "valve",
        };
        return $"{kind} {element.Id}";
    }

    private int[] IndexLinks()
    {
        int[] firstEnds = new int[network.NamedNodes.Length];
        Array.Fill(firstEnds, EndOfList);
        nextEnd = new int[2 * network.NamedLinks.Length];

        // Each end goes to the front of its list, so going backwards leaves the lists in the network's order.
        for (int end = nextEnd.Length - 1; end >= 0; end--)
        {
            int node = end % 2 == 0 ? circuit.From[end / 2] : circuit.To[end / 2];
            nextEnd[end] = firstEnds[node];
            firstEnds[node] = end;
        }

        return firstEnds;
    }

    private Dictionary<int, List<IrrigatorAnalysis>> IndexIrrigators()
    {
        Dictionary<int, List<IrrigatorAnalysis>> index = [];
        foreach (IrrigatorAnalysis irrigator in analysis.Irrigators)
        {
            Add(irrigator.Irrigator.Inlet, irrigator);
            if (irrigator.Irrigator.FarNode is int farNode)
            {
                Add(farNode, irrigator);
            }
        }

        return index;

        void Add(int node, IrrigatorAnalysis irrigator)
        {
            index.TryAdd(node, []);
            index[node].Add(irrigator);
        }
    }
}
