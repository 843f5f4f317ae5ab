using NetSim.Analysis;
using NetSim.Hydraulics;
using NetSim.Sprinklers;

namespace NetSim.SprinklerDesign;

/// <summary>Finds the set that needs the most head, and the pump for it.</summary>
internal sealed record PumpChoice(HeadBudget Budget, string Set, string Lateral)
{
    /// <summary>Rounded up as a catalogue would have it. Null where the source needs no pump.</summary>
    public CurvePoint? Duty =>
        Budget.DesignHead > 0
            ? new(Math.Ceiling(Math.Round(Flow * 1e5, 3)) / 1e5, Math.Ceiling(Budget.DesignHead * 10) / 10)
            : null;

    /// <summary>The most that any set takes at the head that it needs.</summary>
    private double Flow { get; init; }

    /// <summary>Of the regulator that takes off what a high source has to spare.</summary>
    public double Setting(Brief brief) =>
        Math.Max(Math.Ceiling((brief.Source.Head + Budget.DesignHead - brief.PumpLevel) * 10) / 10, 0);

    /// <summary>Null where some set has no solution.</summary>
    public static PumpChoice? For(SystemLayout system, SteadySolver steady, SolveContext context)
    {
        Network network = system.Build(pump: null);
        (SteadySession session, Reservoir source) = (
            steady.Prepare(network),
            network.Nodes.OfType<Reservoir>().Single()
        );
        (PumpChoice? worst, double added, double flow, ExpandedState? state) = (null, 0, 0, null);
        foreach ((int set, Shift shift) in network.Shifts.Index())
        {
            context.Progress?.Report(
                new SolveProgress("finding the worst position") { Fraction = (double)set / network.Shifts.Count }
            );
            session.SetShift(shift);
            added = HeadSearch.Least(
                head =>
                {
                    session.Change(source with { Head = source.Head + head });
                    state = (ExpandedState)session.Solve(context.Cancellation);
                    return state.Convergence.Converged
                        ? system.Needs(set).Min(need => state.Pressure(need.Node) - need.Pressure)
                        : double.NaN;
                },
                added
            ) ?? double.NaN;
            if (double.IsNaN(added))
            {
                return null;
            }

            (string lateral, string node, _) = system
                .Needs(set)
                .MinBy(need => state!.Pressure(need.Node) - need.Pressure);
            var budget = new HeadBudget(
                state!,
                SystemLayout.WayTo(network, node),
                network.Nodes.IndexOf(node),
                pump: -1,
                PumpAllowances.Of(context.Options),
                suctionLinks: 1
            );
            (worst, flow) = (
                budget.DesignHead > (worst?.Budget.DesignHead ?? double.MinValue)
                    ? new PumpChoice(budget, shift.Id, lateral)
                    : worst,
                Math.Max(flow, budget.Flow)
            );
        }

        return worst! with
        {
            Flow = flow,
        };
    }
}
