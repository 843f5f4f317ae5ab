namespace NetSim.Hydraulics;

/// <summary>
/// A network with its circuit. The named nodes and links come first in the circuit, in the network's order, then each zone's.
/// Changes alter the circuit and the copies held here, never the network.
/// </summary>
internal sealed class ExpandedNetwork
{
    private readonly LawCache laws;

    public ExpandedNetwork(Network network)
    {
        (Network, Physics) = (network, new Physics(network.Settings));
        (Nodes, Links, Zones) = (
            network.Nodes.ToArray(),
            network.Links.ToArray(),
            new ExpandedIrrigator[network.Irrigators.Count]
        );
        laws = new LawCache(network, Physics);
        (int nodes, int edges, int lines) = (Nodes.Length, Links.Length, 0);
        for (int index = 0; index < Zones.Length; index++)
        {
            ExpandedIrrigator zone = Zones[index] = ExpandedIrrigator.After(
                network,
                network.Irrigators[index],
                nodes,
                edges,
                lines
            );
            (nodes, edges, lines) = (zone.Nodes.End, zone.Edges.End, zone.Lines.End);
        }

        Circuit = new Circuit(nodes, edges, new Line[lines])
        {
            DrivenDemand = network.Settings.PressureDriven is null ? null : new OutletLaw?[nodes],
        };
        Array.Fill(Circuit.FixedHead, double.NaN);
        network.LinkFrom.CopyTo(Circuit.From, 0);
        network.LinkTo.CopyTo(Circuit.To, 0);
        for (int node = 0; node < Nodes.Length; node++)
        {
            CompileNode(node);
        }

        for (int link = 0; link < Links.Length; link++)
        {
            CompileLink(link);
        }

        foreach (ExpandedIrrigator zone in Zones)
        {
            new ZoneLayout(network, Circuit, laws, zone).Lay();
        }

        SetShift(null);
    }

    public Network Network { get; }

    public Physics Physics { get; }

    public Circuit Circuit { get; }

    public Node[] Nodes { get; }

    public Link[] Links { get; }

    public ExpandedIrrigator[] Zones { get; }

    public Shift? Shift { get; private set; }

    private HashSet<string>? Running { get; set; }

    public bool IsRunning(ExpandedIrrigator zone) =>
        !zone.Irrigator.Closed && Running?.Contains(zone.Irrigator.Id) != false;

    public void SetShift(Shift? shift)
    {
        if (shift == Shift && Circuit.Revision > 0)
        {
            return;
        }

        Running = shift is null ? null : [.. shift.Run.Select(id => Network.Irrigators[id].Id)];
        Shift = shift;
        OpenPassages();
    }

    public int Change(Link changed)
    {
        int link = Network.Links.Require(changed.Id);
        if (
            changed.GetType() != Links[link].GetType()
            || changed.From != Links[link].From
            || changed.To != Links[link].To
        )
        {
            throw new ArgumentException(
                $"The link '{changed.Id}' must keep its kind and its ends. Prepare a new network to change those.",
                nameof(changed)
            );
        }

        Network.CheckChange(changed);
        Replace(link, changed);
        return link;
    }

    /// <summary>Puts a valid copy of a link in its place.</summary>
    public void Replace(int link, Link changed)
    {
        (Passage passage, Regulation? regulation) = (Circuit.Passage[link], Circuit.PumpOrValve[link]?.Regulation);
        Links[link] = changed;
        CompileLink(link);
        Circuit.Passage[link] = PassageOf(link);
        Circuit.Revision +=
            passage != Circuit.Passage[link] || regulation != Circuit.PumpOrValve[link]?.Regulation ? 1 : 0;
    }

    public int Change(Node changed)
    {
        int node = Network.Nodes.Require(changed.Id);
        if (
            changed.GetType() != Nodes[node].GetType()
            || (changed as Junction)?.Outlet != (Nodes[node] as Junction)?.Outlet
            || (
                changed is Reservoir reservoir
                    ? reservoir.Elevation != ((Reservoir)Nodes[node]).Elevation
                    : changed.Datum != Nodes[node].Datum
            )
        )
        {
            throw new ArgumentException(
                $"The node '{changed.Id}' must keep its kind, elevation and outlet. Prepare a new network to change those.",
                nameof(changed)
            );
        }

        Network.CheckChange(changed);
        bool wasInflow = Circuit.Demand[node] < 0;
        Nodes[node] = changed;
        CompileNode(node);
        if (changed is Tank || wasInflow != Circuit.Demand[node] < 0)
        {
            OpenPassages();
        }

        return node;
    }

    private void CompileNode(int node)
    {
        Circuit.Elevation[node] = Nodes[node].Datum;
        switch (Nodes[node])
        {
            case Junction junction:
                OutletLaw? driven =
                    junction.Demand > 0 && Network.Settings.PressureDriven is { } law
                        ? OutletLaw.OfDemand(junction.Demand, law)
                        : null;
                Circuit.Demand[node] = driven is null ? junction.Demand : 0;
                Circuit.DrivenDemand?[node] = driven;
                Circuit.Outlet[node] = junction.Outlet is null ? null : laws.Outlet(junction.Outlet);
                break;
            case var source:
                Circuit.FixedHead[node] = source.FixedHead ?? double.NaN;
                break;
        }
    }

    private void CompileLink(int link)
    {
        if (Links[link] is Pipe pipe)
        {
            Circuit.Pipe[link] = laws.Reach(pipe);
        }
        else
        {
            Circuit.PumpOrValve[link] = PumpOrValve.Of(
                Links[link],
                Physics,
                Circuit.Elevation[Circuit.From[link]],
                Circuit.Elevation[Circuit.To[link]]
            );
        }
    }

    private void OpenPassages()
    {
        Circuit.Revision++;
        for (int link = 0; link < Links.Length; link++)
        {
            Circuit.Passage[link] = PassageOf(link);
        }

        foreach (ExpandedIrrigator zone in Zones)
        {
            bool running = IsRunning(zone);
            for (int edge = zone.Edges.Start; edge < zone.Edges.End; edge++)
            {
                Circuit.Passage[edge] = running ? AllowedByTanks(edge) : Passage.None;
            }

            for (int line = zone.Lines.Start; line < zone.Lines.End; line++)
            {
                Circuit.LineIsOpen[line] =
                    running && !IsEmptyTank(Circuit.Lines[line].From) && !IsEmptyTank(Circuit.Lines[line].To);
            }
        }
    }

    private Passage PassageOf(int link) =>
        Links[link].Mode == LinkMode.Closed
            ? Passage.None
            : AllowedByTanks(link)
                & (
                    Circuit.PumpOrValve[link]?.Passage
                    ?? (((Pipe)Links[link]).CheckValve ? Passage.Forward : Passage.Both)
                );

    private Passage AllowedByTanks(int edge)
    {
        (int from, int to) = (Circuit.From[edge], Circuit.To[edge]);
        return double.IsNaN(Circuit.FixedHead[from]) && double.IsNaN(Circuit.FixedHead[to])
            ? Passage.Both
            : (IsEmptyTank(from) || IsFullTank(to) ? Passage.None : Passage.Forward)
                | (IsEmptyTank(to) || IsFullTank(from) ? Passage.None : Passage.Backward);
    }

    private bool IsEmptyTank(int node) =>
        (uint)node < Nodes.Length && Nodes[node] is Tank tank && tank.Level <= tank.MinLevel;

    private bool IsFullTank(int node) =>
        (uint)node < Nodes.Length && Nodes[node] is Tank { MayOverflow: false } tank && tank.Level >= tank.MaxLevel;
}
