using NetSim.Hydraulics;

namespace NetSim.DripStudies;

/// <summary>A block or a lateral that has been opened for flushing.</summary>
/// <param name="Irrigator">The block or the lateral.</param>
/// <param name="Lines">The indexes of the lines that are flushed. There are none where the manifold is flushed.</param>
/// <param name="Valves">Its flush valves. There are none where the lines are opened at their own ends.</param>
internal sealed record OpenedIrrigator(ExpandedIrrigator Irrigator, int[] Lines, FlushValve[] Valves)
{
    public string Id => Irrigator.Element.Id;

    public bool HasValves => Valves.Length > 0;

    /// <summary>At how many places the flushing water leaves.</summary>
    public int OpeningCount => HasValves ? Valves.Length : Lines.Length;
}

/// <summary>A valve that lets water out at the end of a manifold.</summary>
/// <param name="Node">The index of the node that the valve stands on.</param>
/// <param name="ManifoldArea">The area of the bore of the pipe that leads to the valve, m².</param>
internal sealed record FlushValve(int Node, double ManifoldArea);
