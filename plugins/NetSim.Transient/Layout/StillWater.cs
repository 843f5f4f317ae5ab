using NetSim.Hydraulics;
using QuikGraph.Collections;

namespace NetSim.Transient;

/// <summary>
/// Gives a head to the nodes that no source reaches, for which the steady state has none. Each connected group of such
/// nodes is taken to have drained to its lowest opening: a demand, an outlet, a leak, or a nozzle of an open
/// irrigator. A group with no opening is full to its highest point.
/// </summary>
internal static class StillWater
{
    /// <summary>Replaces every NaN in <c>heads</c>, which has one entry for each node of the network file.</summary>
    public static void FillIn(double[] heads, ExpandedNetwork expanded)
    {
        ILookup<int, ExpandedIrrigator> openAtNode = expanded
            .Irrigators.Where(expanded.IsRunning)
            .ToLookup(open => open.Inlet);
        foreach (IGrouping<int, int> group in CutOffGroups(heads, expanded))
        {
            List<double> openings = group.Where(HasOpening).Select(LevelOf).ToList();
            openings.AddRange(group.SelectMany(node => openAtNode[node]).Select(open => LowestNozzle(expanded, open)));
            double head = openings.Count > 0 ? openings.Min() : group.Max(LevelOf);
            foreach (int node in group)
            {
                heads[node] = head;
            }
        }

        double LevelOf(int node) => expanded.Nodes[node].Elevation;

        bool HasOpening(int node) =>
            expanded.Nodes[node].Leak is not null
            || expanded.Network.Nodes[node] is Junction { Demand: > 0 } or Junction { Outlet: not null };
    }

    /// <summary>The level to which an irrigator drains when it has no supply, m.</summary>
    public static double LowestNozzle(ExpandedNetwork expanded, ExpandedIrrigator irrigator) =>
        irrigator
            .Lines.SelectMany(line => expanded.Lines[line].Outlets())
            .Min(outlet => outlet.Elevation + outlet.Law.Type.Riser);

    /// <summary>
    /// The law for an outlet above still water. With backflow, such an outlet would fill the drained pipe from nowhere.
    /// </summary>
    public static OutletLaw WithoutBackflow(OutletLaw law, Physics physics) =>
        law.Type.Backflow ? physics.OutletLawOf(law.Type with { Backflow = false }) : law;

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

        foreach (ExpandedIrrigator lateral in expanded.Irrigators.Where(expanded.IsRunning))
        {
            if (lateral.FarNode is int farNode && double.IsNaN(heads[lateral.Inlet]) && double.IsNaN(heads[farNode]))
            {
                groups.Union(lateral.Inlet, farNode);
            }
        }

        return cutOff.ToLookup(groups.FindSet);
    }
}
