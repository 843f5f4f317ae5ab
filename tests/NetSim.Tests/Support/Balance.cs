namespace NetSim.Tests;

/// <summary>Checks a state of a network of plain links against continuity and the textbook laws.</summary>
internal sealed class Balance
{
    private const double Head = 1e-5;
    private const double Flow = 2e-9;

    /// <summary>The head at which the manual says that a pump of constant power closes, m.</summary>
    private const double StallingHead = 100_000;

    private readonly Network network;
    private readonly SteadyState state;
    private readonly ILookup<string, Link> linksAt;

    private Balance(Network network, SteadyState state)
    {
        this.network = network;
        this.state = state;
        linksAt = network
            .Links.SelectMany(link => new[] { (Node: link.From, Link: link), (Node: link.To, Link: link) })
            .ToLookup(end => end.Node, end => end.Link);
    }

    public static void Check(Network network, SteadyState state)
    {
        Assert.Empty(network.Irrigators);
        var balance = new Balance(network, state);
        foreach (var link in network.Links)
        {
            balance.CheckLink(link);
        }

        foreach (var junction in network.Nodes.OfType<Junction>().Where(junction => !balance.IsDry(junction.Id)))
        {
            balance.CheckJunction(junction);
        }
    }

    private void CheckJunction(Junction junction)
    {
        var arriving = linksAt[junction.Id]
            .Sum(link => link.To == junction.Id ? state.Flow(link.Id) : -state.Flow(link.Id));
        var taken = arriving - junction.Demand;

        // Where a law jumps, any flow between those just under and just over the pressure meets it.
        var least = Outflow(junction, state.Pressure(junction.Id) - Head);
        var most = Outflow(junction, state.Pressure(junction.Id) + Head);

        // A loss-free valve between two sources passes so much that the last bits of its flow exceed the tolerance.
        var allowed = Flow + (1e-15 * linksAt[junction.Id].Sum(link => Math.Abs(state.Flow(link.Id))));
        Assert.True(
            taken >= least - allowed && taken <= most + allowed,
            $"{junction.Id} takes {taken}, and its law gives {least} to {most}"
        );
    }

    /// <summary>What a junction's outlet and the leaks of its pipes give at a pressure.</summary>
    private double Outflow(Junction junction, double pressure)
    {
        var flow = 0.0;
        if (junction.Outlet is not null)
        {
            var type = network.OutletTypes[junction.Outlet];
            flow += Textbook.OutletFlow(type, pressure - type.Riser);
        }

        foreach (var pipe in linksAt[junction.Id].OfType<Pipe>())
        {
            var junctionEnds = new[] { pipe.From, pipe.To }.Count(id => network.Nodes[id] is Junction);
            flow += Textbook.Leakage(pipe, pressure) / junctionEnds;
        }

        return flow;
    }

    private void CheckLink(Link link)
    {
        var flow = state.Flow(link.Id);
        var status = state.Status(link.Id);
        var forward = PassesFrom(link, link.From);
        var backward = PassesFrom(link, link.To);
        That((forward || flow <= Flow) && (backward || flow >= -Flow), "flows the wrong way");
        if (link is Pump { Power: not null } pump && status == LinkStatus.Closed)
        {
            That(flow == 0 && (!forward || HasNoFlowForItsPower(pump)), "is closed, and could pump");
            return;
        }

        if (IsDry(link.From) || IsDry(link.To))
        {
            That(flow == 0, "flows to or from an isolated node");
            That(!CouldFeed(link, link.From) && !CouldFeed(link, link.To), "could feed the isolated node after it");
            return;
        }

        var drop = state.Head(link.From) - state.Head(link.To);
        var spare = drop - Loss(link, flow);
        var room = RoomToSetting(link);
        That(
            status switch
            {
                LinkStatus.Open => Math.Abs(spare) <= Head + (1e-6 * Math.Abs(flow)) + (1e-8 * Math.Abs(drop))
                    && room >= -Head,
                LinkStatus.Active => Math.Abs(room) <= Head && spare >= -Head,
                _ => flow == 0 && (!forward || spare <= Head || room <= Head) && (!backward || spare >= -Head),
            },
            $"is {status} with {spare} m to spare and room {room}"
        );

        void That(bool holds, string complaint) =>
            Assert.True(holds, $"{link.GetType().Name} {link.Id} at {flow} m3/s {complaint}");
    }

    /// <summary>How far a control valve is from having to throttle. A flow is scaled to compare with heads.</summary>
    private double RoomToSetting(Link link) =>
        link switch
        {
            { Mode: LinkMode.Open } => double.MaxValue,
            PressureReducingValve valve => valve.Pressure - state.Pressure(link.To),
            PressureSustainingValve valve => state.Pressure(link.From) - valve.Pressure,
            FlowControlValve valve => (valve.Flow - state.Flow(link.Id)) * Head / Flow,
            _ => double.MaxValue,
        };

    /// <summary>Whether water at one end of a link should have gone on to the dry node at its other end.</summary>
    private bool CouldFeed(Link link, string from)
    {
        if (IsDry(from) || HeadAfter(link, from, state.Head(from)) is not double head)
        {
            return false;
        }

        // An inflow that has no way out holds the links around it shut, and has no pressure to report.
        var fed = OtherEnd(link, from);
        var upstream = Reach(fed, (next, node) =>
            PassesFrom(next, OtherEnd(next, node)) && IsDry(OtherEnd(next, node))
        );
        if (upstream.Any(id => network.Nodes[id] is Junction { Demand: < 0 }))
        {
            return false;
        }

        // Outlets that allow backflow stay dry if the supply can reach none of the outlets around them.
        var dryPart = Reach(fed, (next, node) => next.Mode != LinkMode.Closed && IsDry(OtherEnd(next, node)));
        var hasBackflow = dryPart.Any(id => Outflow((Junction)network.Nodes[id], -StallingHead) < 0);
        return !hasBackflow || StillHeads(fed, head, IsDry).Any(still => MostTakenAt(still.Key, still.Value) > 0);
    }

    /// <summary>Whether a pump could not pass the flow at which its power gives the stalling head.</summary>
    private bool HasNoFlowForItsPower(Pump pump)
    {
        var before = Reach(pump.From, (link, node) => CouldSupply(link, OtherEnd(link, node)));
        if (IsDry(pump.From))
        {
            return true;
        }

        // Pumps side by side stall together, so the least flow is that of all the closed pumps.
        var leastFlow = network
            .Links.OfType<Pump>()
            .Where(other => other.Power is not null && state.Status(other.Id) == LinkStatus.Closed)
            .Sum(other => Math.Pow(other.Speed, 3) * other.Power.Value / (1000 * Textbook.G * StallingHead));
        var heads = StillHeads(pump.To, state.Head(pump.From) + StallingHead, _ => true);
        var dryDemand = heads.Keys.Where(IsDry).Sum(id => ((Junction)network.Nodes[id]).Demand);
        var drawnElsewhere = before
            .SelectMany(id => linksAt[id].Where(link => !before.Contains(OtherEnd(link, id))))
            .Sum(link => Math.Abs(state.Flow(link.Id)));
        var mostSupply = before.Sum(MostGivenAt) - drawnElsewhere;
        var mostTaken = heads.Sum(still => MostTakenAt(still.Key, still.Value));
        return mostTaken <= leastFlow || mostSupply <= Math.Max(leastFlow, dryDemand);
    }

    /// <summary>The most that a node could give under the strongest suction, less its fixed demand.</summary>
    private double MostGivenAt(string id) =>
        network.Nodes[id] is Junction junction
            ? -junction.Demand - Outflow(junction, -StallingHead)
            : double.PositiveInfinity;

    private bool CouldSupply(Link link, string from) =>
        !IsDry(from) && HeadAfter(link, from, state.Head(from)) is not null;

    /// <summary>The heads to which still water would fill the nodes that it may enter, from one node on.</summary>
    private Dictionary<string, double> StillHeads(string start, double head, Func<string, bool> mayEnter)
    {
        var heads = new Dictionary<string, double> { [start] = head };
        var waiting = new Queue<string>([start]);
        while (waiting.TryDequeue(out var node))
        {
            foreach (var link in linksAt[node].Where(_ => network.Nodes[node] is Junction))
            {
                var next = OtherEnd(link, node);
                if (!mayEnter(next) || HeadAfter(link, node, heads[node]) is not double after)
                {
                    continue;
                }

                var isHeldBack = after <= state.Head(next) + Head;
                if (!isHeldBack && heads.TryAdd(next, after))
                {
                    waiting.Enqueue(next);
                }
            }
        }

        return heads;
    }

    /// <summary>
    /// The head that a link passes on from one of its ends at no flow, or null if it passes nothing. A closed pump of
    /// constant power passes nothing, and has a check of its own.
    /// </summary>
    private double? HeadAfter(Link link, string from, double head)
    {
        var isStalled = link is Pump { Power: not null } && state.Status(link.Id) == LinkStatus.Closed;
        if (!PassesFrom(link, from) || isStalled)
        {
            return null;
        }

        return link switch
        {
            PressureReducingValve valve => Math.Min(head, network.Nodes[link.To].PressureLevel + valve.Pressure),
            PressureSustainingValve valve when head <= network.Nodes[from].PressureLevel + valve.Pressure + Head =>
                null,
            Pump { Power: not null } => head + StallingHead,
            _ => head - Loss(link, 0),
        };
    }

    /// <summary>The most that a node could take if water were offered to it at a head.</summary>
    private double MostTakenAt(string id, double head)
    {
        if (network.Nodes[id] is Junction junction)
        {
            return junction.Demand + Math.Max(Outflow(junction, head - junction.Elevation - Head), 0);
        }

        return head > state.Head(id) ? double.PositiveInfinity : 0;
    }

    /// <summary>The nodes that can be reached from one node, over the links that may be crossed from a node.</summary>
    private HashSet<string> Reach(string start, Func<Link, string, bool> mayCross)
    {
        HashSet<string> reached = [start];
        var waiting = new Queue<string>(reached);
        while (waiting.TryDequeue(out var node))
        {
            foreach (var link in linksAt[node].Where(link => mayCross(link, node)))
            {
                if (reached.Add(OtherEnd(link, node)))
                {
                    waiting.Enqueue(OtherEnd(link, node));
                }
            }
        }

        return reached;
    }

    private bool PassesFrom(Link link, string node)
    {
        var isOneWay =
            link
            is Pump
                or Pipe { CheckValve: true }
                or PressureReducingValve { Mode: LinkMode.Automatic }
                or PressureSustainingValve { Mode: LinkMode.Automatic };
        var isShut = link.Mode == LinkMode.Closed || link is Pump { Speed: 0 };
        var startsAtEmptyTank = network.Nodes[node] is Tank giving && giving.Level <= giving.MinLevel;
        var endsAtFullTank =
            network.Nodes[OtherEnd(link, node)] is Tank { MayOverflow: false } taking
            && taking.Level >= taking.MaxLevel;
        return !isShut && !startsAtEmptyTank && !endsAtFullTank && (node == link.From || !isOneWay);
    }

    private bool IsDry(string node) => double.IsNaN(state.Head(node));

    private static string OtherEnd(Link link, string node) => link.From == node ? link.To : link.From;

    private double Loss(Link link, double flow) =>
        link switch
        {
            Pipe pipe => Textbook.PipeLoss(
                network.TypeOf(pipe),
                network.Settings.Friction,
                pipe.Length,
                pipe.MinorLoss,
                flow
            ),
            Pump pump => -Textbook.PumpHead(pump, flow),
            LossCurveValve { Curve: [var one] } => one.Y * flow * Math.Abs(flow) / (one.X * one.X),
            LossCurveValve valve => Math.Sign(flow) * Textbook.Lines([default, .. valve.Curve], Math.Abs(flow)),
            _ => Math.Sign(flow)
                * ((BoredValve)link).MinorLoss
                * Textbook.VelocityHead(flow / ((link as ThrottleValve)?.Opening ?? 1), ((BoredValve)link).Diameter),
        };
}
