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
    private readonly IsolatedZones zones = new(analysis.State, connections);
    private readonly ExpandedNetwork network = analysis.State.Expanded;

    public void Check()
    {
        List<IsolatedZone> isolated = zones.All();
        if (isolated.Count > 0)
        {
            WarnOfZones(isolated);
        }

        foreach (IrrigatorAnalysis irrigator in analysis.Irrigators)
        {
            if (irrigator.IsIsolated && !zones.IsIsolated(irrigator.Irrigator.Inlet))
            {
                // The inlet has a head, so the irrigator must start or end at an empty tank.
                int tank = zones.IsEmptyTank(irrigator.Irrigator.Inlet)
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
        return zones.IsEmptyTank(network.Circuit.From[link]) ? element.From : element.To;
    }

    private void WarnOfZones(List<IsolatedZone> isolated)
    {
        foreach (IGrouping<Barrier, IsolatedZone> alike in isolated.GroupBy(zone => zone.Barrier))
        {
            string reason = Explain(alike.Key, [.. alike.SelectMany(zone => zone.Links)]);
            foreach (IsolatedZone zone in alike)
            {
                WarnOfZone(zone, reason);
            }
        }
    }

    private void WarnOfZone(IsolatedZone zone, string reason)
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
}
