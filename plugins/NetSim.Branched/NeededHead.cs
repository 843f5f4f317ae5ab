using NetSim.Analysis;
using NetSim.Hydraulics;

namespace NetSim.Branched;

/// <summary>
/// The other direction: finds the head that gives the critical take-off just its wanted pressure, and leaves the session running on
/// it. The head is that of the first pump that feeds all the take-offs or, without one, is added to the source's.
/// </summary>
internal sealed class NeededHead(SolveContext context, ExpandedSession session, TakeOffs takeOffs)
{
    private readonly ExpandedNetwork compiled = session.Expanded;
    private Finding[] causes = [];
    private int source;

    /// <summary>The link, or −1 for none.</summary>
    public int Pump { get; private set; } = -1;

    /// <summary>The shift that needs the most.</summary>
    public Shift? Worst { get; private set; }

    public double Head { get; private set; } = double.NegativeInfinity;

    /// <summary>Returns why there is no such head, or nothing.</summary>
    public Finding[] Find(Shift?[] shifts)
    {
        if (!Locate(shifts))
        {
            return causes;
        }

        foreach (Shift? shift in shifts)
        {
            session.SetShift(shift);
            if (takeOffs.Running.Any(takeOff => takeOff.IsWanted))
            {
                double head = HeadSearch.Least(Margin, double.IsFinite(Head) ? Head : 0) ?? double.NaN;
                if (double.IsNaN(head))
                {
                    return causes.Length > 0 ? causes : [Unreachable(shift)];
                }

                (Head, Worst) = head > Head ? (head, shift) : (Head, Worst);
            }
        }

        Apply(Head);
        return [];
    }

    /// <summary>The head, and how the network's own pump compares at that flow.</summary>
    public SolverResult Result(ExpandedState state)
    {
        (Pump? pump, UnitSystem units) = (Pump < 0 ? null : (Pump)compiled.NamedLinks[Pump], context.Units);
        double flow = pump is null ? 0 : state.Solution.Flow(Pump),
            gives = pump is null ? double.NaN : Gives(pump.Speed);
        double speed =
            pump is null || Head <= 0
                ? double.NaN
                : (HeadSearch.Least(percent => Gives(Math.Max(percent, 0.1) / 100) - Head, 100) ?? double.NaN) / 100;
        return new SolverResult
        {
            Summary =
            [
                new("needed_head", Measure.Head, Head)
                {
                    Label = pump is null ? "head to add" : "pump head needed",
                    LowerIsBetter = true,
                },
                new("inlet_head", Measure.Head, state.Solution.Head(pump is null ? source : compiled.Circuit.To[Pump]))
                {
                    LowerIsBetter = true,
                },
                new("pump_gives", Measure.Head, gives),
                new("needed_speed", Measure.Percent, speed) { LowerIsBetter = true },
            ],
            Findings =
                pump is null
                    ?
                    [
                        Finding.Info(
                            "head-assumed",
                            compiled.NamedNodes[source].Id,
                            $"The results are for {compiled.NamedNodes[source].Id} at the head that is needed, {Measure.Head.Format(Math.Abs(Head), units)} {(Head > 0 ? "above" : "below")} its own."
                        ),
                    ]
                : Head <= 0
                    ?
                    [
                        Finding.Info(
                            "head-assumed",
                            pump.Id,
                            $"No pump is needed: without {pump.Id} there is {Measure.Head.Format(-Head, units)} to spare. The results are for that head taken off."
                        ),
                    ]
                : gives < Head - 1e-3
                    ?
                    [
                        Finding.Warning(
                            "pump-too-small",
                            pump.Id,
                            $"The results are for the {Measure.Head.Format(Head, units)} that is needed. At {Measure.Flow.Format(flow, units)} pump {pump.Id} gives only {Measure.Head.Format(Math.Max(gives, 0), units)}."
                        ),
                    ]
                :
                [
                    Finding.Info(
                        "head-assumed",
                        pump.Id,
                        $"The results are for the {Measure.Head.Format(Head, units)} that is needed, and not for the curve of pump {pump.Id}."
                    ),
                ],
        };

        double Gives(double share) => -PumpLaws.Of(pump! with { Speed = share }, compiled.Physics).Loss(flow, out _);
    }

    private bool Locate(Shift?[] shifts)
    {
        (HashSet<int> sources, int[]? shared) = ([], null);
        foreach (Shift? shift in shifts)
        {
            session.SetShift(shift);
            ExpandedState state = session.Solve(context.Cancellation);
            TreeOrder order = ((TreeState)state.Solution).Order;
            int[] served = new int[compiled.Circuit.NodeCount];
            TakeOff[] wanted = Array.FindAll(takeOffs.Running, takeOff => takeOff.IsWanted);
            if (
                Array.Find(wanted, takeOff => !order.IsSupplied[takeOff.Node] || double.IsNaN(takeOff.Needed)) is
                { } lost
            )
            {
                causes =
                [
                    Finding.Error(
                        "target-not-met",
                        lost.Id,
                        $"No head gives {lost.Id} the wanted pressure: "
                            + (double.IsNaN(lost.Needed) ? "its own pipe is far too narrow." : "no source reaches it.")
                    ),
                ];
                return false;
            }

            Array.ForEach(wanted, takeOff => served[takeOff.Node]++);
            foreach (int node in Enumerable.Reverse(order.Nodes).Where(node => order.Via[node] >= 0))
            {
                served[compiled.Circuit.OtherEnd(order.Via[node], node)] += served[node];
            }

            sources.UnionWith(
                order.Nodes.Where(node => wanted.Length > 0 && !double.IsNaN(compiled.Circuit.FixedHead[node]))
            );
            int[] pumps =
            [
                .. order
                    .Nodes.Where(node => served[node] == wanted.Length)
                    .Select(node => order.Via[node])
                    .Where(link => link >= 0 && link < compiled.NamedLinks.Length && compiled.NamedLinks[link] is Pump),
            ];
            shared = wanted.Length == 0 ? shared : [.. (shared ?? pumps).Intersect(pumps)];
        }

        if (sources.Count != 1 || context.Network.Controls.Count > 0)
        {
            throw new InputException(
                sources.Count == 0
                    ? "a wanted pressure needs a running outlet or a demand to be for, and there is none."
                : sources.Count > 1
                    ? $"a wanted pressure needs one source, and there are {Words.Some([.. sources.Select(node => compiled.NamedNodes[node].Id)])}. Take the others out."
                : "a wanted pressure cannot be found while controls may change the links. Take them out with --set controls=~."
            );
        }

        (source, Pump) = (sources.Single(), shared!.FirstOrDefault(-1));
        return true;
    }

    private void Apply(double head)
    {
        if (Pump >= 0)
        {
            session.SetPumpHead(Pump, head);
        }
        else
        {
            session.SetSourceHead(source, head + compiled.NamedNodes[source].FixedHead!.Value);
        }
    }

    private double Margin(double head)
    {
        Apply(head);
        ExpandedState state = session.Solve(context.Cancellation);
        causes = [.. state.Convergence.Causes];
        return !state.Convergence.Converged
            ? double.NaN
            : takeOffs
                .Running.Where(takeOff => takeOff.IsWanted)
                .Min(takeOff => double.MaxNumber(takeOff.Margin(state), -100));
    }

    private Finding Unreachable(Shift? shift)
    {
        Apply(HeadSearch.MostHead / 2);
        ExpandedState state = session.Solve(context.Cancellation);
        TakeOff? critical = takeOffs.Critical(state);
        string[] valves = critical is null
            ? []
            :
            [
                .. Mainline
                    .WayTo(state, critical.Node, out _)
                    .Where(link => state.Solution.Status(link) == LinkStatus.Active)
                    .Select(link => compiled.NamedLinks[link].Id),
            ];
        return Finding.Error(
            "target-not-met",
            critical?.Id,
            $"No head gives {critical?.Id} the wanted pressure{(shift is null ? "" : $" in shift {shift.Id}")}"
                + (
                    valves.Length > 0
                        ? $": valve {valves[^1]} holds it {Measure.Pressure.Format(-critical!.Margin(state), context.Units)} short. Raise the valve's setting."
                        : ". Widen the pipes that lead to it."
                )
        );
    }
}
