namespace NetSim.Formats;

/// <summary>The links of an EPANET file. Each array is in the order of the index.</summary>
/// <param name="Index">The ids.</param>
/// <param name="Links">The pipes, then the pumps, and then the valves.</param>
/// <param name="FromNodes">The index of the node at which each link starts.</param>
/// <param name="ToNodes">The index of the node at which each link ends.</param>
internal sealed record InpLinks(InpElementIndex Index, Link[] Links, int[] FromNodes, int[] ToNodes)
{
    /// <summary>The links that have these indexes, numbered again from 0.</summary>
    public InpLinks Only(List<int> indexes) =>
        new(
            Index.Only(indexes),
            [.. indexes.Select(link => Links[link])],
            [.. indexes.Select(link => FromNodes[link])],
            [.. indexes.Select(link => ToNodes[link])]
        );
}
