using NetSim.Hydraulics;

namespace NetSim.Transient;

/// <summary>
/// One end by which a zone is fed. Between it and the mean outlet, the head falls by Offset + Friction·Q|Q| + Mass·dQ/dt.
/// The whole resistance is its pressure over the square of its flow, which sizes a valve that halves the flow when half open.
/// </summary>
internal sealed record ZoneEnd(
    int Node,
    double Flow,
    double Friction,
    double Offset,
    double Mass,
    double Impedance,
    double WholeResistance
);

/// <summary>The outlets of one law, as so many at one level.</summary>
internal sealed record OutletGroup(OutletLaw Law, double Nozzle, double Count, double Flow);

/// <summary>
/// A block or a lateral as one joint behind its inlet. The joint has the flow-weighted mean head of the outlets and the storage of all
/// the pipe, and the column that leads to it has the same friction and kinetic energy as that pipe.
/// </summary>
internal sealed record LumpedZone(ZoneEnd[] Ends, double Head, double Storage, OutletGroup[] Outlets)
{
    /// <summary>Null where no water moves in it.</summary>
    public static LumpedZone? Of(ExpandedState state, ExpandedIrrigator zone, Func<PipeType, double> waveSpeed)
    {
        (Circuit circuit, double storage, double energy, double headSum, double through) = (
            state.Expanded.Circuit,
            0,
            0,
            0,
            0
        );
        (Dictionary<OutletLaw, (double Flow, double Pressure)> groups, Dictionary<Reach, double> packs) = ([], []);
        for (int edge = zone.Edges.Start; edge < zone.Edges.End; edge++)
        {
            Add(circuit.Pipe[edge]!, 1, Math.Pow(state.Solution.Flow(edge), 2));
        }

        foreach (int line in Enumerable.Range(zone.Lines.Start, zone.Lines.Count))
        {
            (LineShape shape, OutletState[] outlets) = (circuit.Lines[line].Shape, state.Outlets(line));
            foreach (LineRun run in double.IsNaN(outlets[0].Head) ? [] : shape.Runs)
            {
                (double flow, double pressure, double squares) = (0, 0, 0);
                foreach (OutletState outlet in outlets.AsSpan(run.Start..run.End))
                {
                    double given = Math.Max(outlet.Flow, 0);
                    (flow, pressure, headSum, squares) = (
                        flow + given,
                        pressure + (given * outlet.Pressure),
                        headSum + (given * outlet.Head),
                        squares + (outlet.PipeFlow * outlet.PipeFlow)
                    );
                }

                groups[run.Outlet] = (
                    groups.GetValueOrDefault(run.Outlet).Flow + flow,
                    groups.GetValueOrDefault(run.Outlet).Pressure + pressure
                );
                Add(run.Reach, run.End - run.Start, squares);
            }

            through = zone.Element is Lateral { To: not null } ? outlets[^1].PipeFlow - outlets[^1].Flow : 0;
        }

        (double total, int inlet) = (groups.Values.Sum(group => group.Flow), zone.Inlet);
        (int Node, double Flow)[] ends = zone.Element is Lateral { To: not null }
            ? [(inlet, total + through), (circuit.Lines[zone.Lines.Start].To, -through)]
            : [(inlet, total)];
        double head = total > 0 ? headSum / total : ends.Average(end => state.Solution.Head(end.Node)),
            inflows = ends.Sum(end => end.Flow * end.Flow);
        return !(inflows > 1e-24)
            ? null
            : new LumpedZone(
                [.. ends.Select(End)],
                head,
                storage,
                [
                    .. groups
                        .Where(group => group.Value.Flow > 0)
                        .Select(group =>
                            group.Value.Pressure / group.Value.Flow is var pressure
                                ? new OutletGroup(
                                    group.Key,
                                    head - pressure,
                                    group.Value.Flow / Math.Max(group.Key.Flow(pressure, out _), 1e-30),
                                    group.Value.Flow
                                )
                                : null!
                        ),
                ]
            );

        void Add(Reach reach, int count, double squaredFlows)
        {
            storage +=
                count
                * (
                    packs.TryGetValue(reach, out double pack)
                        ? pack
                        : packs[reach] = Si.Gravity * reach.Law.Area * reach.Length / Math.Pow(waveSpeed(reach.Type), 2)
                );
            energy += Physics.Inertance(reach.Length, reach.Law.Area) * squaredFlows;
        }

        ZoneEnd End((int Node, double Flow) end)
        {
            Reach first =
                zone.Element is Block
                    ? circuit.Pipe[zone.Edges.Start]!
                    : circuit.Lines[zone.Lines.Start].Shape.Runs[0].Reach;
            double fall = state.Solution.Head(end.Node) - head,
                size = Math.Max(Math.Abs(end.Flow), 0.2 * Math.Sqrt(inflows)),
                friction = Math.Abs(fall) / (size * size);
            return new ZoneEnd(
                end.Node,
                end.Flow,
                friction,
                fall - (friction * end.Flow * Math.Abs(end.Flow)),
                energy / inflows,
                Physics.Impedance(waveSpeed(first.Type), first.Law.Area),
                Math.Max(state.Pressure(end.Node), 1) / (size * size)
            );
        }
    }

    /// <summary>The same zone, measured at level zero, standing drained at an inlet. One that is open but dry waits for the head to rise.</summary>
    public LumpedZone AtRest(int inlet, Circuit circuit, double[]? headsIfOpen)
    {
        double lowest = Outlets.Min(group => group.Nozzle) + circuit.Elevation[inlet],
            head = headsIfOpen?[inlet] ?? lowest,
            lift = circuit.Elevation[inlet] + Math.Max(head - lowest, 0);
        return new LumpedZone(
            [Ends[0] with { Node = inlet, Flow = 0, Offset = 0 }],
            head,
            Storage,
            [.. Outlets.Select(group => group with { Nozzle = group.Nozzle + lift, Flow = 0 })]
        );
    }
}
