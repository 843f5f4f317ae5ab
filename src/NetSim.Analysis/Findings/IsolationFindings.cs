using NetSim.Hydraulics;

namespace NetSim.Analysis;

/// <summary>
/// Finds what no source reaches, and names what cuts it off. The nodes and irrigators that are cut off in the same way
/// are cases of one cause.
/// </summary>
internal sealed class IsolationFindings(
    SteadyAnalysis analysis,
    Connections connections,
    StillWater stillWater,
    FeederReach reach,
    FindingList findings
)
{
    private readonly ExpandedState state = analysis.State;
    private readonly ExpandedNetwork network = analysis.State.Expanded;

    /// <summary>
    /// What keeps the water from a zone. Where a zone has several barriers, the first in this list is named.
    /// </summary>
    private enum Barrier
    {
        EmptyTank,
        Closed,

        /// <summary>
        /// A pump or a one-way valve that faces the right way, and has too little pressure behind it.
        /// </summary>
        HeldShut,

        /// <summary>The zone has an inflow that its outlets cannot take, and that holds its way in shut.</summary>
        TrappedInflow,
        FacesAway,
        NoLink,
    }

    public void Check()
    {
        // The graph is costly to build, so it is asked for only if some node is isolated.
        if (HasIsolatedNode())
        {
            IEnumerable<Zone> zones = network.Network.Graph.ConnectedGroups(IsIsolated).Select(ZoneOf);
            foreach (IGrouping<Barrier, Zone> alike in zones.Where(zone => !IsIdle(zone)).GroupBy(zone => zone.Barrier))
            {
                string reason = Explain(alike.Key, [.. alike.SelectMany(zone => zone.Links)]);
                foreach (Zone zone in alike)
                {
                    WarnOfZone(zone, reason);
                }
            }
        }

        foreach (IrrigatorAnalysis irrigator in analysis.Irrigators)
        {
            if (irrigator.IsIsolated && !IsIsolated(irrigator.Irrigator.Inlet))
            {
                // The inlet has a head, so the irrigator must start or end at an empty tank.
                int tank = IsEmptyTank(irrigator.Irrigator.Inlet)
                    ? irrigator.Irrigator.Inlet
                    : irrigator.Irrigator.FarNode ?? irrigator.Irrigator.Inlet;
                WarnOfIrrigator(irrigator, Barrier.EmptyTank, ExplainEmptyTanks([network.NamedNodes[tank].Id]));
            }
        }
    }

    private static string ExplainEmptyTanks(string[] tanks) =>
        tanks.Length == 1
            ? $"Tank {tanks[0]} is empty: its level is at its min_level."
            : $"Tanks {Words.Some(tanks)} are empty: their levels are at their min_level.";

    private bool HasIsolatedNode()
    {
        for (int node = 0; node < network.NamedNodes.Length; node++)
        {
            if (IsIsolated(node))
            {
                return true;
            }
        }

        return false;
    }

    private bool IsIsolated(int node) => double.IsNaN(state.Pressure(node));

    private bool IsIsolated(string id) => double.IsNaN(state.Head(id));

    private bool IsEmptyTank(int node) => network.NamedNodes[node] is Tank tank && tank.Level <= tank.MinLevel;

    private Zone ZoneOf(string[] ids)
    {
        int[] nodes = Array.ConvertAll(ids, network.Network.Nodes.IndexOf);
        var zone = new Zone(ids, nodes, Barrier.NoLink, Links: []);
        foreach (int node in nodes)
        {
            foreach (int link in connections.LinksAt(node))
            {
                int outside = network.Circuit.OtherEnd(link, node);
                if (IsIsolated(outside))
                {
                    continue;
                }

                Barrier barrier = BarrierAt(link, outside);
                if (barrier < zone.Barrier)
                {
                    zone = zone with { Barrier = barrier, Links = [] };
                }

                if (barrier == zone.Barrier)
                {
                    zone.Links.Add(link);
                }
            }
        }

        if (zone.Barrier == Barrier.HeldShut && nodes.Sum(node => network.Circuit.Demand[node]) < 0)
        {
            return zone with { Barrier = Barrier.TrappedInflow };
        }

        bool mayHaveInnerBarrier = zone.Barrier == Barrier.HeldShut && nodes.Any(connections.WantsWater);
        return mayHaveInnerBarrier ? WithInnerBarrier(zone) : zone;
    }

    /// <summary>
    /// A pump stops when a valve beyond it is closed, and the pipes between them then have no pressure either. The true
    /// barrier of such a zone is that valve.
    /// </summary>
    private Zone WithInnerBarrier(Zone zone)
    {
        if (Downstream.IfBlocked(state, connections, zone.Links[0])?.Barrier is not int inner)
        {
            return zone;
        }

        return zone with
        {
            Barrier = connections.IsShut(inner) ? Barrier.Closed : Barrier.FacesAway,
            Links = [inner],
        };
    }

    /// <summary>Why no water enters a zone through a link whose outer end has water.</summary>
    private Barrier BarrierAt(int link, int outside)
    {
        if (connections.LetsWaterLeave(link, outside))
        {
            return Barrier.HeldShut;
        }

        bool startsOutside = network.Circuit.From[link] == outside;
        if (connections.IsShut(link) && (startsOutside || network.NamedLinks[link] is not Pump))
        {
            return Barrier.Closed;
        }

        return IsEmptyTank(outside) ? Barrier.EmptyTank : Barrier.FacesAway;
    }

    /// <summary>
    /// Whether a zone is without water by design: nothing in it wants water, and it leads to shut irrigators, or is fed
    /// by a pump or a valve that has stopped for want of a draw.
    /// </summary>
    private bool IsIdle(Zone zone)
    {
        bool isMistake = zone.Barrier is Barrier.NoLink or Barrier.FacesAway or Barrier.TrappedInflow;
        if (isMistake || zone.Nodes.Any(connections.WantsWater))
        {
            return false;
        }

        return zone.Barrier == Barrier.HeldShut
            || zone.Links.TrueForAll(link => network.NamedLinks[link] is Pump)
            || zone.Nodes.Any(connections.HasShutIrrigator);
    }

    private string Explain(Barrier barrier, int[] links)
    {
        string names = Words.Some(Array.ConvertAll(links, connections.NameOf));
        bool isOne = links.Length == 1;
        return barrier switch
        {
            Barrier.EmptyTank => ExplainEmptyTanks([.. links.Select(TankAtEndOf).Distinct()]),
            Barrier.Closed => $"The way is closed at {names}.",
            Barrier.HeldShut when isOne => reach.Explain(links[0]),
            Barrier.HeldShut => $"The pressure is too low for any water to pass {names}.",
            Barrier.TrappedInflow =>
                $"An inflow there has no way out, and holds {names} shut. Check the negative demands.",
            Barrier.FacesAway when isOne =>
                $"The way in is by {names}, which faces the other way. Check its 'from' and 'to'.",
            Barrier.FacesAway => $"The ways in are by {names}, which face the other way. Check their 'from' and 'to'.",
            _ => "No link leads there from a reservoir or a tank. Look for a missing pipe.",
        };
    }

    private string TankAtEndOf(int link)
    {
        Link element = network.NamedLinks[link];
        return IsEmptyTank(network.Circuit.From[link]) ? element.From : element.To;
    }

    private void WarnOfZone(Zone zone, string reason)
    {
        if (zone.Barrier == Barrier.HeldShut)
        {
            // This marks the pumps before the barrier, so that they get no findings of their own for having no flow.
            stillWater.TraceDryOutlet(network.Circuit.From[zone.Links[0]]);
        }

        // Any irrigator counts for more than a zone of nodes, and so gives the merged finding its message.
        double magnitude = zone.Nodes.Any(connections.WantsWater) ? 0 : -1;
        string message = $"No source reaches {Words.Some(zone.Ids)}, so there is no pressure there. {reason}";
        Finding ofNodes = Finding.Warning("isolated", zone.Ids[0], message) with { Elements = [.. zone.Ids] };
        findings.Add(ofNodes.WithCause(zone.Barrier.ToString(), magnitude));

        foreach (int node in zone.Nodes)
        {
            foreach (IrrigatorAnalysis irrigator in connections.IrrigatorsAt(node))
            {
                if (irrigator.IsIsolated && irrigator.Irrigator.Inlet == node)
                {
                    WarnOfIrrigator(irrigator, zone.Barrier, reason);
                }
            }

            if (network.NamedNodes[node] is Junction { Demand: not 0 } junction)
            {
                string unmet =
                    $"The demand of {findings.Flow(junction.Demand)} at {junction.Id} is not met: "
                    + "the junction is isolated.";
                findings.Warn("unmet-demand", "isolated", junction.Id, junction.Demand, unmet);
            }
        }
    }

    private void WarnOfIrrigator(IrrigatorAnalysis irrigator, Barrier barrier, string reason)
    {
        string outlets = Words.Count(irrigator.Installed, "outlet");
        string message = $"{irrigator.Id} is isolated from every source, and no water reaches its {outlets}. {reason}";
        findings.Warn("isolated", barrier.ToString(), irrigator.Id, irrigator.Installed, message);
    }

    /// <summary>Isolated nodes that are joined to each other, and the links at which the water is stopped.</summary>
    private sealed record Zone(string[] Ids, int[] Nodes, Barrier Barrier, List<int> Links);
}
