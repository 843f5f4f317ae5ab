using NetSim.Analysis;
using NetSim.Hydraulics;
using NetSim.Sprinklers;

namespace NetSim.SprinklerDesign;

/// <summary>
/// What the finished network does with its real pump: the extremes over all of its sets, and whether any set fails.
/// Heads and pressures are in metres, and flows in m³/s.
/// </summary>
internal sealed class Confirmation
{
    /// <summary>A lateral that is short of its pressure by less than this still passes, m.</summary>
    private const double PressureTolerance = 1e-3;

    private Confirmation() { }

    /// <summary>
    /// The finding for a set that has no solution, or else for the first lateral that is short of pressure. It is null
    /// where every set passes.
    /// </summary>
    public Finding? Failure { get; private set; }

    /// <summary>The highest head just after the pump or the regulator.</summary>
    public double HighestHead { get; private set; } = double.MinValue;

    /// <summary>The least net positive suction head that the pump has.</summary>
    public double LeastNpsh { get; private set; } = double.MaxValue;

    /// <summary>The least of the laterals' mean pressures.</summary>
    public double LeastMeanPressure { get; private set; } = double.MaxValue;

    public double MostMeanPressure { get; private set; }

    public double LeastLateralFlow { get; private set; } = double.MaxValue;

    public double MostLateralFlow { get; private set; }

    /// <summary>The most that the whole system takes.</summary>
    public double PeakFlow { get; private set; }

    /// <summary>Solves every set of a session's network.</summary>
    public static Confirmation Of(ExpandedSession session, SolveContext context)
    {
        var confirmation = new Confirmation();
        foreach (Shift shift in session.Expanded.Network.Shifts)
        {
            session.SetShift(shift);
            ExpandedState state = session.Solve(context.Cancellation);
            if (!state.Convergence.Converged)
            {
                confirmation.Failure = state.Convergence.Causes[0];
                break;
            }

            confirmation.RecordPump(state);
            confirmation.RecordLaterals(state, shift, context.Units);
        }

        return confirmation;
    }

    private static Finding? FindShortfall(ExpandedState state, ExpandedIrrigator lateral, Shift shift, UnitSystem units)
    {
        // The margin of a lateral without water is NaN, which fails this test as it should.
        double margin = PressureTarget.Nominal.Margin(state, lateral);
        if (margin > -PressureTolerance)
        {
            return null;
        }

        string id = lateral.Element.Id;
        return Finding.Error(
            "not-confirmed",
            id,
            $"With the chosen pump, {id} is {Measure.Pressure.Format(-margin, units)} short of its pressure "
                + $"in {shift.Id}. Raise the allowance 'ageing', or lower 'main_velocity'."
        );
    }

    private void RecordPump(ExpandedState state)
    {
        double altitude = state.Expanded.Network.Nodes[SystemIds.PumpInlet].PressureLevel;
        double npsh = state.Expanded.Physics.Npsh(state.Pressure(SystemIds.PumpInlet), altitude);
        LeastNpsh = Math.Min(LeastNpsh, npsh);
        HighestHead = Math.Max(HighestHead, state.Head(SystemIds.Delivery));
    }

    private void RecordLaterals(ExpandedState state, Shift shift, UnitSystem units)
    {
        ExpandedNetwork network = state.Expanded;
        double systemFlow = 0;
        foreach (string id in shift.Run)
        {
            ExpandedIrrigator lateral = network.Irrigators[network.Network.Irrigators.IndexOf(id)];
            LateralProfile profile = LateralProfile.Of(state, lateral.Lines.Start);
            LeastMeanPressure = Math.Min(LeastMeanPressure, profile.MeanPressure);
            MostMeanPressure = Math.Max(MostMeanPressure, profile.MeanPressure);
            LeastLateralFlow = Math.Min(LeastLateralFlow, profile.Inflow);
            MostLateralFlow = Math.Max(MostLateralFlow, profile.Inflow);
            systemFlow += profile.Inflow;
            Failure ??= FindShortfall(state, lateral, shift, units);
        }

        PeakFlow = Math.Max(PeakFlow, systemFlow);
    }
}
