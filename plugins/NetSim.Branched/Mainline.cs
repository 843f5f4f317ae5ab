using NetSim.Analysis;
using NetSim.Hydraulics;
using NetSim.Sprinklers;

namespace NetSim.Branched;

/// <summary>The main of one solution: each take-off's need, the head of the pump term by term, and the pumps' suction.</summary>
internal sealed class Mainline(SolveContext context, ExpandedState state, TakeOffs takeOffs)
{
    /// <summary>The usual margin over a maker's NPSH, m.</summary>
    private const double SuctionMargin = 0.6;

    /// <summary>A take-off that lacks this share of its pressure gives 5 % less water.</summary>
    private const double Shortfall = 0.1;

    public static SolverOption<double> Altitude { get; } =
        SolverOption
            .Quantity(
                "altitude",
                Dimension.Length,
                null,
                "Of the pumps above the sea, for their suction. Their elevation by default."
            )
            .Where(height => height is > -500 and < 6000, "must be from -500 m to 6000 m.");

    /// <summary>The links by which water comes to a node from a source.</summary>
    public static int[] WayTo(ExpandedState state, int node, out int source)
    {
        (TreeOrder order, Circuit circuit, List<int> way) = (
            ((TreeState)state.Solution).Order,
            state.Expanded.Circuit,
            []
        );
        ILookup<int, int> feeding = Enumerable
            .Range(0, state.Expanded.NamedLinks.Length)
            .Where(link => state.Solution.Flow(link) != 0)
            .ToLookup(link => (state.Solution.Flow(link) > 0 ? circuit.To : circuit.From)[link]);
        for (source = node; double.IsNaN(circuit.FixedHead[source]); source = circuit.OtherEnd(way[^1], source))
        {
            int link = feeding[source]
                .OrderByDescending(link => Math.Abs(state.Solution.Flow(link)))
                .FirstOrDefault(order.Via[source]);
            if (link < 0 || (way.Count > 0 && link == way[^1]))
            {
                source = -1;
                break;
            }

            way.Add(link);
        }

        return [.. Enumerable.Reverse(way)];
    }

    /// <param name="pump">The link whose head to account for, or null for the first pump on the way.</param>
    public SolverResult Result(int? pump)
    {
        (TakeOff[] running, TakeOff? critical, int source) = (takeOffs.Running, takeOffs.Critical(state), -1);
        int[] way = critical is null ? [] : WayTo(state, critical.Node, out source);
        HeadBudget? budget =
            source < 0
                ? null
                : new HeadBudget(
                    state,
                    way,
                    critical!.Node,
                    pump ?? way.FirstOrDefault(link => state.Expanded.NamedLinks[link] is Pump, -1),
                    PumpAllowances.Of(context.Options)
                );
        (PumpDuty Duty, double Available)[] suctions =
        [
            .. PumpDuty.All(state).Where(duty => duty.IsRunning).Select(duty => (duty, AvailableNpsh(duty.Link))),
        ];
        Table needs = new(
            "takeoffs",
            running.Length,
            Column.Text("id", row => running[row].Id),
            Column.Text("node", row => state.Expanded.NamedNodes[running[row].Node].Id),
            Column.Number("needed_head", Measure.Head, row => running[row].Needed) with
            {
                IsDetail = true,
            },
            Column.Number("needed_pressure", Measure.Pressure, row =>
                running[row].Needed - state.Expanded.Circuit.Elevation[running[row].Node]
            ),
            Column.Number("pressure", Measure.Pressure, row => state.Pressure(running[row].Node)),
            Column.Number("margin", Measure.Pressure, row => running[row].Margin(state)),
            Column.Text("critical", row => running[row] == critical ? "yes" : "no")
        );
        Table suction = new(
            "suction",
            suctions.Length,
            Column.Text("id", row => suctions[row].Duty.Pump.Id),
            Column.Number("npsh_available", Measure.Head, row => suctions[row].Available) with
            {
                Label = "NPSH available",
            },
            Column.Number("npsh_required", Measure.Head, row => suctions[row].Duty.Pump.Npsh ?? double.NaN) with
            {
                Label = "NPSH required",
            }
        )
        {
            IsDetail = suctions.All(found => found.Duty.Pump.Npsh is null),
        };
        return new SolverResult
        {
            Summary = [new("critical", critical?.Id), .. budget?.Summary ?? []],
            Tables = [needs.Snapshot(), .. budget?.Tables ?? [], suction],
            Findings =
            [
                .. running
                    .Where(takeOff =>
                        takeOff.Margin(state)
                        < -Shortfall * (takeOff.Needed - state.Expanded.Circuit.Elevation[takeOff.Node])
                    )
                    .Take(1000)
                    .Select(Short),
                .. budget?.Findings(context.Units) ?? [],
                .. suctions
                    .Where(found => found.Available < found.Duty.Pump.Npsh + SuctionMargin)
                    .Select(found =>
                        Finding.Warning(
                            "cavitation",
                            found.Duty.Pump.Id,
                            $"Pump {found.Duty.Pump.Id} has {Measure.Head.Format(found.Available, context.Units)} of NPSH, and needs {Measure.Head.Format(found.Duty.Pump.Npsh!.Value, context.Units)} with {Measure.Head.Format(SuctionMargin, context.Units)} to spare. Lower the pump, or shorten or widen its suction."
                        )
                    ),
            ],
            Charts = context.WantsCharts && source >= 0 && way.Length > 0 ? [Profile(way, source, critical!)] : [],
        };
    }

    private Finding Short(TakeOff takeOff) =>
        Finding.Warning(
            "pressure-short",
            takeOff.Id,
            $"{takeOff.Id} has {Measure.Pressure.Format(-takeOff.Margin(state), context.Units)} less than it needs. "
                + (
                    context.Network.Shifts.Count > 0 && state.Expanded.Shift is null
                        ? "Everything is open at once: choose what runs with --shift."
                        : "The option 'mean_pressure' finds the head that would mend it."
                )
        );

    /// <summary>A pump that draws straight from a source stands at the level of its delivery.</summary>
    private double AvailableNpsh(int pump)
    {
        (Circuit circuit, int from) = (state.Expanded.Circuit, state.Expanded.Circuit.From[pump]);
        double level = circuit.Elevation[double.IsNaN(circuit.FixedHead[from]) ? from : circuit.To[pump]];
        return state.Expanded.Physics.Npsh(
            state.Solution.Head(from) - level,
            context.Options.IsGiven(Altitude) ? context.Options.Get(Altitude) : level
        );
    }

    private LineChart Profile(int[] way, int source, TakeOff critical)
    {
        (Circuit circuit, List<(double Distance, int Node)> points) = (state.Expanded.Circuit, [(0, source)]);
        Array.ForEach(way, link =>
            points.Add(
                (points[^1].Distance + (circuit.Pipe[link]?.Length ?? 0), circuit.OtherEnd(link, points[^1].Node))
            )
        );
        return new LineChart
        {
            Title = $"From {state.Expanded.NamedNodes[source].Id} to {critical.Id}",
            Group = "The main",
            X = new("distance", Measure.Length),
            Y = new("level", Measure.Head),
            Series =
            [
                new(
                    "head",
                    [.. points.Select(point => new CurvePoint(point.Distance, state.Solution.Head(point.Node)))]
                ),
                new(
                    "ground",
                    [.. points.Select(point => new CurvePoint(point.Distance, circuit.Elevation[point.Node]))]
                )
                {
                    Style = SeriesStyle.Dashed,
                },
                new(
                    "needed",
                    [
                        .. points.Join(
                            takeOffs.Running,
                            point => point.Node,
                            takeOff => takeOff.Node,
                            (point, takeOff) => new CurvePoint(point.Distance, takeOff.Needed)
                        ),
                    ]
                )
                {
                    Style = SeriesStyle.Points,
                },
            ],
        };
    }
}
