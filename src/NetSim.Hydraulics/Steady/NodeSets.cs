namespace NetSim.Hydraulics;

/// <summary>
/// Sorts nodes into sets that have been joined. It needs only one number for each node and no list of neighbours, which
/// matters in a model that has a junction for each of a million emitters.
/// </summary>
internal sealed class NodeSets
{
    /// <summary>Following these from any node leads to the node that stands for its set.</summary>
    private readonly int[] parents;

    public NodeSets(int nodeCount)
    {
        parents = new int[nodeCount];
        for (int node = 0; node < nodeCount; node++)
        {
            parents[node] = node;
        }
    }

    /// <summary>The node that stands for the set that this node is in.</summary>
    public int SetOf(int node)
    {
        while (parents[node] != node)
        {
            // Skipping a parent makes the way shorter for the next search.
            parents[node] = parents[parents[node]];
            node = parents[node];
        }

        return node;
    }

    public void Join(int first, int second) => parents[SetOf(second)] = SetOf(first);
}
