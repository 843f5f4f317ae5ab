using NetSim.Analysis;
using NetSim.Hydraulics;
using NetSim.Sprinklers;

namespace NetSim.SprinklerDesign;

/// <summary>What the finished network does in every set: the extremes over its laterals, and the first that falls short.</summary>
internal sealed class Confirmation
{
    public Confirmation(Network network, SteadySession session, SolveContext context)
    {
        foreach (Shift shift in network.Shifts)
        {
            session.SetShift(shift);
            var state = (ExpandedState)session.Solve(context.Cancellation);
            if (!state.Convergence.Converged)
            {
                Failure = state.Convergence.Causes[0];
                return;
            }

            (Head, Npsh) = (
                Math.Max(Head, state.Head(SystemLayout.Delivery)),
                Math.Min(
                    Npsh,
                    state.Expanded.Physics.Npsh(
                        state.Pressure(SystemLayout.Suction),
                        network.Nodes[SystemLayout.Suction].Datum
                    )
                )
            );
            double flow = 0;
            foreach (
                ExpandedIrrigator zone in shift.Run.Select(id =>
                    state.Expanded.Irrigators[network.Irrigators.IndexOf(id)]
                )
            )
            {
                (var lateral, double margin) = (
                    new LateralProfile(state, zone.Lines.Start),
                    PressureTarget.Nominal.Margin(state, zone)
                );
                (LeastMean, MostMean, flow) = (
                    Math.Min(LeastMean, lateral.Mean),
                    Math.Max(MostMean, lateral.Mean),
                    flow + lateral.Inflow
                );
                (LeastFlow, MostFlow) = (Math.Min(LeastFlow, lateral.Inflow), Math.Max(MostFlow, lateral.Inflow));
                Failure ??=
                    margin > -1e-3
                        ? null
                        : Finding.Error(
                            "not-confirmed",
                            zone.Element.Id,
                            $"With the chosen pump, {zone.Element.Id} is {Measure.Pressure.Format(-margin, context.Units)} short of its pressure in {shift.Id}. Raise the allowance 'ageing', or lower 'main_velocity'."
                        );
            }

            PeakFlow = Math.Max(PeakFlow, flow);
        }
    }

    public Finding? Failure { get; }

    /// <summary>The highest at the start of the main.</summary>
    public double Head { get; } = double.MinValue;

    /// <summary>The least that the pump has.</summary>
    public double Npsh { get; } = double.MaxValue;

    public double LeastMean { get; } = double.MaxValue;

    public double MostMean { get; }

    /// <summary>Of one lateral.</summary>
    public double LeastFlow { get; } = double.MaxValue;

    public double MostFlow { get; }

    /// <summary>Of the whole system.</summary>
    public double PeakFlow { get; }
}
