using NetSim.Hydraulics;

namespace NetSim.Branched;

/// <summary>The nodes that water reaches, each after the one that leads to it from a source.</summary>
internal sealed class TreeOrder
{
    private readonly Circuit circuit;
    private readonly int[] firstEnd;
    private readonly int[] nextEnd;

    public TreeOrder(Circuit circuit)
    {
        (this.circuit, firstEnd, nextEnd) = (circuit, new int[circuit.NodeCount], new int[2 * circuit.EdgeCount]);
        (Via, IsSupplied, IsTrapped) = (
            new int[circuit.NodeCount],
            new bool[circuit.NodeCount],
            new bool[circuit.NodeCount]
        );
        Array.Fill(firstEnd, -1);
        for (int end = 0; end < nextEnd.Length; end++)
        {
            int node = (end % 2 == 0 ? circuit.From : circuit.To)[end / 2];
            (nextEnd[end], firstEnd[node]) = (firstEnd[node], end);
        }
    }

    public List<int> Nodes { get; private set; } = [];

    /// <summary>The edge that leads to each node, or −1 at a root.</summary>
    public int[] Via { get; }

    public bool[] IsSupplied { get; private set; }

    /// <summary>Cut off with an inflow that nothing there can balance.</summary>
    public bool[] IsTrapped { get; }

    public void Trace(LinkStatus[] status)
    {
        int[] sources =
        [
            .. Enumerable.Range(0, circuit.NodeCount).Where(node => !double.IsNaN(circuit.FixedHead[node])),
        ];
        if (Array.Exists(circuit.Demand, demand => demand < 0))
        {
            // An inflow is a source too, if anything joins it to a fixed head.
            sources =
            [
                .. sources,
                .. Spread(sources, (edge, _) => circuit.Passage[edge] != Passage.None)
                    .Nodes.Where(node => circuit.Demand[node] < 0 && !IsTrapped[node]),
            ];
        }

        bool[] supplied = IsSupplied = Spread(sources, (edge, way) =>
            status[edge] != LinkStatus.Closed && (circuit.Passage[edge] & way) != 0
        ).Reached;
        Nodes = Spread(sources, (edge, _) =>
            status[edge] != LinkStatus.Closed && supplied[circuit.From[edge]] && supplied[circuit.To[edge]]
        ).Nodes;
    }

    private (List<int> Nodes, bool[] Reached) Spread(int[] sources, Func<int, Passage, bool> passes)
    {
        (List<int> nodes, bool[] reached, int next) = ([], new bool[circuit.NodeCount], 0);
        foreach (int source in sources.Where(source => !reached[source]))
        {
            (reached[source], Via[source]) = (true, -1);
            for (nodes.Add(source); next < nodes.Count; next++)
            {
                for (int end = firstEnd[nodes[next]]; end >= 0; end = nextEnd[end])
                {
                    int other = circuit.OtherEnd(end / 2, nodes[next]);
                    if (!reached[other] && passes(end / 2, end % 2 == 0 ? Passage.Forward : Passage.Backward))
                    {
                        (reached[other], Via[other]) = (true, end / 2);
                        nodes.Add(other);
                    }
                }
            }
        }

        return (nodes, reached);
    }
}
