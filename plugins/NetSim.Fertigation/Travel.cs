using System.Collections.Immutable;

namespace NetSim.Fertigation;

/// <summary>The times, in seconds, at which fertiliser comes to the first and the last outlet of a block, and has left them all.</summary>
internal sealed record Delivery(
    string Id,
    double First,
    double Reach,
    double Clear,
    double LeastStrength,
    string? LastOutlet
)
{
    /// <summary>The time to clear (Y) against distance (X), along the row that clears last.</summary>
    public ImmutableArray<CurvePoint> LastRow { get; init; }
}

/// <summary>Follows fertiliser down the flows of a steady state, from point to point and then along each row.</summary>
internal sealed class Travel
{
    /// <summary>A smaller flow is rounding, and not water on its way, m³/s.</summary>
    private const double Still = 1e-10;

    private readonly SteadyState state;
    private readonly double trace;
    private readonly List<Stream> streams = [];
    private readonly Dictionary<int, Front> fronts = [];

    public Travel(Network network, SteadyState state, int[] injectors, double trace)
    {
        (this.state, this.trace) = (state, trace);
        foreach (Link link in network.Links)
        {
            double flow = state.Flow(link.Id);
            Add(
                network.Nodes.IndexOf(link.From),
                network.Nodes.IndexOf(link.To),
                flow,
                link is Pipe pipe ? Front.Transit(pipe.Length, network.TypeOf(pipe).Diameter, flow) : 0
            );
        }

        foreach (Irrigator irrigator in network.Irrigators)
        {
            foreach (ReachState reach in state.Manifolds(irrigator.Id))
            {
                Add(reach.From, reach.To, reach.Flow, Front.Transit(reach.Length, reach.Diameter, reach.Flow));
            }

            foreach (RowState row in state.Rows(irrigator.Id))
            {
                AddIfPassedThrough(row);
            }
        }

        foreach (
            (int point, Node node) in network
                .Nodes.Index()
                .Where(node => node.Item is not Junction || injectors.Contains(node.Index))
        )
        {
            fronts[point] = injectors.Contains(point) ? Front.Injected : Front.None;
        }

        Spread(network);
    }

    /// <summary>Null where it is shut or cut off.</summary>
    public Delivery? To(Irrigator irrigator, CancellationToken cancellation)
    {
        var delivery = new Delivery(irrigator.Id, double.NaN, double.NaN, double.NaN, double.NaN, null)
        {
            LastRow = [],
        };
        foreach (RowState row in state.Rows(irrigator.Id))
        {
            cancellation.ThrowIfCancellationRequested();
            OutletState[] outlets = row.Outlets();
            (Front[] along, int last) = (double.IsNaN(outlets[0].Head) ? [] : Along(row, outlets), -1);
            (double first, double reach, double clear, double strength) = (
                delivery.First,
                delivery.Reach,
                delivery.Clear,
                delivery.LeastStrength
            );
            foreach (
                (int index, Front front) in along
                    .Select((front, index) => outlets[index].Flow > Still ? front : Front.None)
                    .Index()
            )
            {
                last = front.Clears > double.MaxNumber(clear, -1) ? index : last;
                (first, reach) = (double.MinNumber(first, front.Arrives), double.MaxNumber(reach, front.Arrives));
                (clear, strength) = (double.MaxNumber(clear, front.Clears), double.MinNumber(strength, front.Strength));
            }

            delivery = delivery with { First = first, Reach = reach, Clear = clear, LeastStrength = strength };
            delivery =
                last < 0
                    ? delivery
                    : delivery with
                    {
                        LastOutlet = FormattableString.Invariant(
                            $"row {row.Row}{(row.Side == 2 ? " of side 2" : "")}, outlet {last + 1}"
                        ),
                        LastRow =
                        [
                            .. outlets.Zip(along, (outlet, front) => new CurvePoint(outlet.Distance, front.Clears)),
                        ],
                    };
        }

        return double.IsNaN(delivery.LeastStrength) ? null : delivery;
    }

    /// <summary>The time through the reach before an outlet.</summary>
    private static double Transit(OutletState[] outlets, int index) =>
        Front.Transit(
            outlets[index].Distance - (index == 0 ? 0 : outlets[index - 1].Distance),
            outlets[index].PipeDiameter,
            outlets[index].PipeFlow
        );

    private void Add(int from, int to, double flow, double seconds)
    {
        if (Math.Abs(flow) > Still)
        {
            streams.Add(flow > 0 ? new Stream(from, to, flow, seconds) : new Stream(to, from, -flow, seconds));
        }
    }

    /// <summary>In a closed layout, water may run right through a row and on into others.</summary>
    private void AddIfPassedThrough(RowState row)
    {
        if (row.Tail is { } tail && row.Outlets() is var outlets && (tail.Flow > Still || outlets[0].PipeFlow < -Still))
        {
            Add(
                row.From,
                tail.To,
                tail.Flow > Still ? tail.Flow : outlets[0].PipeFlow,
                Enumerable.Range(0, outlets.Length).Sum(index => Transit(outlets, index))
                    + Front.Transit(tail.Length, tail.Diameter, tail.Flow)
            );
        }
    }

    /// <summary>A point is settled once every stream into it is.</summary>
    private void Spread(Network network)
    {
        ILookup<int, Stream> into = streams.ToLookup(stream => stream.To),
            from = streams.ToLookup(stream => stream.From);
        Dictionary<int, int> waiting = into.Where(point => !fronts.ContainsKey(point.Key))
            .ToDictionary(point => point.Key, point => point.Count());
        for (
            var settled = new Queue<int>(from.Select(point => point.Key).Where(point => !waiting.ContainsKey(point)));
            settled.TryDequeue(out int point);

        )
        {
            foreach (
                int next in from[point]
                    .Select(stream => stream.To)
                    .Where(next => waiting.ContainsKey(next) && --waiting[next] == 0)
            )
            {
                double inflow =
                    next < network.Nodes.Count && network.Nodes[next] is Junction junction
                        ? Math.Max(-junction.Demand, 0)
                        : 0;
                fronts[next] = Front.Mix(
                    [
                        (Front.None, inflow),
                        .. into[next].Select(stream => (At(stream.From).After(stream.Seconds), stream.Flow)),
                    ],
                    trace
                );
                settled.Enqueue(next);
            }
        }

        if (waiting.Where(point => point.Value > 0).Select(point => point.Key).Order().ToArray() is [var stuck, ..])
        {
            throw new InputException(
                $"water runs round a loop through a pump, at or before {network.Nodes.ElementAtOrDefault(stuck)?.Id ?? "a block"}, so fertiliser would never quite clear. Close the bypass for this run."
            );
        }
    }

    private Front At(int point) => fronts.GetValueOrDefault(point, Front.None);

    /// <summary>Each outlet takes its water from the inlet or from the far end, and the one at the divide from both.</summary>
    private Front[] Along(RowState row, OutletState[] outlets)
    {
        (var along, Front front, int divide) = (new Front[outlets.Length], At(row.From), -1);
        Array.Fill(along, Front.None);
        while (divide + 1 < outlets.Length && outlets[divide + 1].PipeFlow > Still)
        {
            along[++divide] = front = front.After(Transit(outlets, divide));
        }

        if (row.Tail is { Flow: < -Still } tail)
        {
            (front, double flow) = (
                At(tail.To).After(Front.Transit(tail.Length, tail.Diameter, tail.Flow)),
                -tail.Flow
            );
            for (int index = outlets.Length - 1; index >= 0 && flow > Still; index--)
            {
                along[index] =
                    index == divide
                        ? Front.Mix([(along[index], outlets[index].PipeFlow), (front, flow)], trace)
                        : front;
                (front, flow) = (front.After(Transit(outlets, index)), -outlets[index].PipeFlow);
            }
        }

        return along;
    }

    private sealed record Stream(int From, int To, double Flow, double Seconds);
}
