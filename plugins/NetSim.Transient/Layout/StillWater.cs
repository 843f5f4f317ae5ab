using NetSim.Hydraulics;
using QuikGraph.Collections;

namespace NetSim.Transient;

/// <summary>
/// Gives a head to the nodes that no source reaches, for which the steady state has none. Each connected group of such
/// nodes is taken to have drained to its lowest opening: a demand, an outlet, or the inlet of an open irrigator. A
/// group with no opening is full to its highest point.
/// </summary>
internal static class StillWater
{
    /// <summary>Replaces every NaN in <c>heads</c>, which has one entry for each node of the network file.</summary>
    public static void FillIn(double[] heads, ExpandedNetwork expanded)
    {
        HashSet<int> openInlets = expanded.Irrigators.Where(expanded.IsRunning).Select(open => open.Inlet).ToHashSet();
        foreach (IGrouping<int, int> group in CutOffGroups(heads, expanded))
        {
            int[] openings = group.Where(IsOpening).ToArray();
            double head = openings.Length > 0 ? openings.Min(LevelOf) : group.Max(LevelOf);
            foreach (int node in group)
            {
                heads[node] = head;
            }
        }

        double LevelOf(int node) => expanded.Nodes[node].Elevation;

        bool IsOpening(int node) =>
            openInlets.Contains(node)
            || expanded.Network.Nodes[node] is Junction { Demand: > 0 } or Junction { Outlet: not null };
    }

    private static ILookup<int, int> CutOffGroups(double[] heads, ExpandedNetwork expanded)
    {
        var groups = new ForestDisjointSet<int>();
        List<int> cutOff = [];
        for (int node = 0; node < heads.Length; node++)
        {
            if (double.IsNaN(heads[node]))
            {
                cutOff.Add(node);
                groups.MakeSet(node);
            }
        }

        for (int link = 0; link < expanded.Network.Links.Count; link++)
        {
            ExpandedEdge edge = expanded.Edges[link];
            if (edge.Passage != Passage.None && double.IsNaN(heads[edge.From]) && double.IsNaN(heads[edge.To]))
            {
                groups.Union(edge.From, edge.To);
            }
        }

        return cutOff.ToLookup(groups.FindSet);
    }
}
