namespace NetSim.Looped;

/// <summary>For each node, the items that touch it, in compressed rows.</summary>
internal sealed class Adjacency
{
    public readonly int[] Starts;
    public readonly int[] Items;

    /// <summary>The other end of each item, or the node itself where the item has none.</summary>
    public readonly int[] Neighbours;

    /// <summary>Item i joins <paramref name="from"/>[i] and <paramref name="to"/>[i]. A negative end is no node.</summary>
    public Adjacency(int nodes, ReadOnlySpan<int> from, ReadOnlySpan<int> to)
    {
        Starts = new int[nodes + 2];
        for (int item = 0; item < from.Length; item++)
        {
            Count(from[item]);
            Count(to[item]);
        }

        for (int node = 2; node < Starts.Length; node++)
        {
            Starts[node] += Starts[node - 1];
        }

        (Items, Neighbours) = (new int[Starts[^1]], new int[Starts[^1]]);
        for (int item = 0; item < from.Length; item++)
        {
            Place(item, from[item], to[item]);
            Place(item, to[item], from[item]);
        }
    }

    private void Count(int node)
    {
        if (node >= 0)
        {
            Starts[node + 2]++;
        }
    }

    private void Place(int item, int node, int other)
    {
        if (node >= 0)
        {
            int at = Starts[node + 1]++;
            (Items[at], Neighbours[at]) = (item, other >= 0 ? other : node);
        }
    }
}
