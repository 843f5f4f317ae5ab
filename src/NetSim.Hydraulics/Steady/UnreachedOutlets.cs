namespace NetSim.Hydraulics;

/// <summary>
/// Finds the outlets that only backflow keeps wet. An outlet that allows backflow acts as a source under suction. If it
/// stands higher than the supply can lift, it holds shut the check valve, pump or PRV that should feed it. Its part of
/// the network then has pressures, although no water has ever got there.
/// <para>
/// The search works on zones. A zone is a set of nodes that two-way edges and lines join, so only one-way edges lead
/// from one zone to another.
/// </para>
/// </summary>
internal sealed class UnreachedOutlets
{
    private readonly Circuit circuit;
    private readonly SteadySolution solution;
    private readonly NodeSets zones;
    private readonly List<OneWayEdge> oneWayEdges = [];

    /// <summary>The zones that get water from a source or an inflow.</summary>
    private readonly HashSet<int> suppliedZones = [];

    /// <summary>For each other zone that can take water, the head above which it takes some, m.</summary>
    private readonly Dictionary<int, double> leastUsefulHeads = [];

    /// <summary>The zones that are not supplied, and have an outlet that allows backflow.</summary>
    private readonly HashSet<int> backflowZones = [];

    private UnreachedOutlets(Circuit circuit, SteadySolution solution)
    {
        this.circuit = circuit;
        this.solution = solution;
        zones = new NodeSets(circuit.NodeCount);
    }

    /// <summary>
    /// The closed one-way edges that lead from a supplied zone to outlets which are all out of the supply's reach.
    /// Where the supply could reach one outlet or demand behind an edge, that edge is not listed.
    /// </summary>
    public static List<int> FindFeeds(Circuit circuit, SteadySolution solution)
    {
        if (!AnyEdgeIsHeldShut(circuit, solution))
        {
            return [];
        }

        var search = new UnreachedOutlets(circuit, solution);
        search.FindZones();
        search.FindSuppliedZones();
        search.SurveyUnsuppliedZones();
        return search.UselessFeeds();
    }

    private static bool AnyEdgeIsHeldShut(Circuit circuit, SteadySolution solution)
    {
        Passage[] passage = circuit.Passage;
        for (int edge = 0; edge < passage.Length; edge++)
        {
            if (passage[edge] is Passage.Forward or Passage.Backward && solution.Status(edge) == LinkStatus.Closed)
            {
                return true;
            }
        }

        return false;
    }

    private void FindZones()
    {
        for (int edge = 0; edge < circuit.EdgeCount; edge++)
        {
            switch (circuit.Passage[edge])
            {
                case Passage.Both:
                    zones.Join(circuit.From[edge], circuit.To[edge]);
                    break;
                case Passage.Forward:
                    oneWayEdges.Add(new OneWayEdge(edge, circuit.From[edge], circuit.To[edge]));
                    break;
                case Passage.Backward:
                    oneWayEdges.Add(new OneWayEdge(edge, circuit.To[edge], circuit.From[edge]));
                    break;
            }
        }

        for (int index = 0; index < circuit.Lines.Length; index++)
        {
            Line line = circuit.Lines[index];
            if (circuit.LineIsOpen[index] && line.To != Line.DeadEnd)
            {
                zones.Join(line.From, line.To);
            }
        }
    }

    private void FindSuppliedZones()
    {
        for (int node = 0; node < circuit.NodeCount; node++)
        {
            if (circuit.IsSource(node) || circuit.Demand[node] < 0)
            {
                suppliedZones.Add(zones.SetOf(node));
            }
        }

        bool hasSpread = true;
        while (hasSpread)
        {
            hasSpread = false;
            foreach (OneWayEdge edge in oneWayEdges)
            {
                if (IsSupplied(edge.Upstream) && solution.Status(edge.Index) != LinkStatus.Closed)
                {
                    hasSpread |= suppliedZones.Add(zones.SetOf(edge.Downstream));
                }
            }
        }
    }

    private void SurveyUnsuppliedZones()
    {
        for (int node = 0; node < circuit.NodeCount; node++)
        {
            if (IsSupplied(node))
            {
                continue;
            }

            // A fixed demand is drawn at any pressure.
            if (circuit.Demand[node] > 0)
            {
                RecordUsefulHead(node, double.NegativeInfinity);
            }

            RecordOutlet(node, circuit.Outlet[node], circuit.Elevation[node]);
            RecordOutlet(node, circuit.DrivenDemand?[node], circuit.Elevation[node]);
            RecordOutlet(node, circuit.Leak?[node], circuit.Elevation[node]);
        }

        for (int line = 0; line < circuit.Lines.Length; line++)
        {
            if (circuit.LineIsOpen[line] && !IsSupplied(circuit.Lines[line].From))
            {
                RecordOutletsOf(circuit.Lines[line]);
            }
        }
    }

    private void RecordOutletsOf(Line line)
    {
        foreach (LineRun run in line.Shape.Runs)
        {
            for (int outlet = run.Start; outlet < run.End; outlet++)
            {
                RecordOutlet(line.From, run.Outlet, line.Elevation + line.Shape.Rise(run, outlet));
            }
        }
    }

    private void RecordOutlet(int node, OutletLaw? law, double elevation)
    {
        if (law is null)
        {
            return;
        }

        RecordUsefulHead(node, elevation + law.Type.Riser + law.OpeningPressure);
        if (law.Type.Backflow)
        {
            backflowZones.Add(zones.SetOf(node));
        }
    }

    private void RecordUsefulHead(int node, double head)
    {
        int zone = zones.SetOf(node);
        leastUsefulHeads[zone] = Math.Min(head, leastUsefulHeads.GetValueOrDefault(zone, double.PositiveInfinity));
    }

    private List<int> UselessFeeds()
    {
        List<int> feeds = [];
        foreach (OneWayEdge edge in oneWayEdges)
        {
            bool isHeldByBackflow = IsSupplied(edge.Upstream) && backflowZones.Contains(zones.SetOf(edge.Downstream));
            if (isHeldByBackflow && !DeliversAnything(edge, solution.Head(edge.Upstream), zonesPassed: []))
            {
                feeds.Add(edge.Index);
            }
        }

        return feeds;
    }

    /// <summary>Whether still water at this head before an edge would get to any outlet or demand behind it.</summary>
    private bool DeliversAnything(OneWayEdge edge, double headBefore, HashSet<int> zonesPassed)
    {
        int zone = zones.SetOf(edge.Downstream);
        if (suppliedZones.Contains(zone) || HeadAfter(edge, headBefore) is not double head || !zonesPassed.Add(zone))
        {
            return false;
        }

        if (head > leastUsefulHeads.GetValueOrDefault(zone, double.PositiveInfinity))
        {
            return true;
        }

        return oneWayEdges.Exists(next =>
            zones.SetOf(next.Upstream) == zone && DeliversAnything(next, head, zonesPassed)
        );
    }

    /// <summary>The head that an edge passes on at no flow, or null for a sustaining valve that stays shut.</summary>
    private double? HeadAfter(OneWayEdge edge, double headBefore)
    {
        if (circuit.PumpOrValve[edge.Index] is not { } link)
        {
            return headBefore;
        }

        return link.Regulation switch
        {
            Regulation.DownstreamHead => Math.Min(headBefore, link.Setting),
            Regulation.UpstreamHead when headBefore <= link.Setting => null,
            _ => headBefore - link.Law.Loss(0, out _),
        };
    }

    private bool IsSupplied(int node) => suppliedZones.Contains(zones.SetOf(node));

    /// <summary>An edge that lets water pass only from its upstream node to its downstream node.</summary>
    private sealed record OneWayEdge(int Index, int Upstream, int Downstream);
}
