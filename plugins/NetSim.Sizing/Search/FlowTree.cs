using NetSim.Hydraulics;

namespace NetSim.Sizing;

/// <summary>A pattern of flows, with the tree along which most of the water goes. Each other link is a chord, and closes one loop.</summary>
internal sealed class FlowTree
{
    private readonly SearchSpace space;
    private readonly Circuit circuit;

    public FlowTree(SearchSpace space, double[] flows)
    {
        (this.space, circuit, Flows, Via) = (
            space,
            space.Job.Circuit,
            [.. flows],
            [.. Enumerable.Repeat(-2, space.Needs.Length)]
        );
        var next = new PriorityQueue<(int Node, int Link), double>(
            Enumerable
                .Range(0, Via.Length)
                .Where(node => !double.IsNaN(circuit.FixedHead[node]))
                .Select(node => ((node, -1), double.MinValue))
        );
        while (next.TryDequeue(out (int Node, int Link) step, out _))
        {
            if (Via[step.Node] != -2)
            {
                Chords.Add(step.Link);
                continue;
            }

            Via[step.Node] = step.Link;
            Nodes.Add(step.Node);
            foreach (int link in space.Ends[step.Node])
            {
                if (
                    circuit.OtherEnd(link, step.Node) is var other
                    && Via[other] == -2
                    && circuit.Passage[link] != Passage.None
                )
                {
                    next.Enqueue((other, link), -Towards(link, other));
                }
            }
        }
    }

    public double[] Flows { get; }

    /// <summary>Each after the one that feeds it.</summary>
    public List<int> Nodes { get; } = [];

    /// <summary>The link that feeds each node. It is negative at a source, and where nothing does.</summary>
    public int[] Via { get; }

    public List<int> Chords { get; } = [];

    public double Towards(int link, int node) => circuit.To[link] == node ? Flows[link] : -Flows[link];

    /// <summary>The head lost on the way to one of a link's ends.</summary>
    public double LossTo(int link, int node, int choice) =>
        (circuit.To[link] == node ? 1 : -1) * space.Loss(link, choice, Flows[link]);

    public IEnumerable<int> UpFrom(int node)
    {
        for (; Via[node] >= 0; node = circuit.OtherEnd(Via[node], node))
        {
            yield return node;
        }
    }

    /// <summary>Brings so much more water to one end of a chord through it, and so much less along the tree. Every node still balances.</summary>
    public void Push(double[] flows, int chord, int end, double more)
    {
        flows[chord] += circuit.To[chord] == end ? more : -more;
        foreach ((int start, double change) in new[] { (end, -more), (circuit.OtherEnd(chord, end), more) })
        {
            foreach (int node in UpFrom(start))
            {
                flows[Via[node]] += circuit.To[Via[node]] == node ? change : -change;
            }
        }
    }

    /// <summary>For each node, the least of some value over it and all that it feeds.</summary>
    public double[] LeastBeyond(double[] values)
    {
        double[] least = [.. values];
        for (int index = Nodes.Count - 1; index >= 0; index--)
        {
            if (Via[Nodes[index]] is int link and >= 0)
            {
                least[circuit.OtherEnd(link, Nodes[index])] = Math.Min(
                    least[circuit.OtherEnd(link, Nodes[index])],
                    least[Nodes[index]]
                );
            }
        }

        return least;
    }
}
