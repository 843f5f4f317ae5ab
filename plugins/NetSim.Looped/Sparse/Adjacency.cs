namespace NetSim.Looped;

/// <summary>
/// The connections at each node of a graph, in compressed rows. The entries of node n run from Starts[n] up to, but not
/// including, Starts[n + 1], in the order of the connections.
/// </summary>
internal sealed class Adjacency
{
    public readonly int[] Starts;

    /// <summary>The connection of each entry.</summary>
    public readonly int[] Connections;

    /// <summary>
    /// The node at the other end of each entry, or the node itself where the connection has no other end.
    /// </summary>
    public readonly int[] Neighbours;

    private Adjacency(int[] starts, int entryCount)
    {
        Starts = starts;
        Connections = new int[entryCount];
        Neighbours = new int[entryCount];
    }

    /// <summary>
    /// Connection i joins <paramref name="from"/>[i] and <paramref name="to"/>[i]. A negative end is no node.
    /// </summary>
    public static Adjacency Build(int nodeCount, ReadOnlySpan<int> from, ReadOnlySpan<int> to)
    {
        // Node n's entries are counted in starts[n + 2], so the running sum leaves the node's start in starts[n + 1].
        // AddEntry advances that element with each entry, until it holds the start of node n + 1, as it should. So no
        // second array of cursors is needed.
        int[] starts = new int[nodeCount + 2];
        CountEnds(from, starts);
        CountEnds(to, starts);
        for (int index = 2; index < starts.Length; index++)
        {
            starts[index] += starts[index - 1];
        }

        var adjacency = new Adjacency(starts, entryCount: starts[^1]);
        for (int connection = 0; connection < from.Length; connection++)
        {
            adjacency.AddEntry(from[connection], connection, to[connection]);
            adjacency.AddEntry(to[connection], connection, from[connection]);
        }

        return adjacency;
    }

    private static void CountEnds(ReadOnlySpan<int> ends, int[] starts)
    {
        foreach (int node in ends)
        {
            if (node >= 0)
            {
                starts[node + 2]++;
            }
        }
    }

    private void AddEntry(int node, int connection, int otherEnd)
    {
        if (node >= 0)
        {
            int entry = Starts[node + 1]++;
            Connections[entry] = connection;
            Neighbours[entry] = otherEnd >= 0 ? otherEnd : node;
        }
    }
}
