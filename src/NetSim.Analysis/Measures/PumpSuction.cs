using NetSim.Hydraulics;

namespace NetSim.Analysis;

/// <summary>The net positive suction head (NPSH) that a running pump has, against what its maker asks for.</summary>
public static class PumpSuction
{
    /// <summary>The usual margin over a maker's NPSH, m.</summary>
    private const double SafetyMargin = 0.6;

    /// <summary>A level outside these bounds is not taken for a height above the sea, m.</summary>
    private const double LowestAltitude = -500;
    private const double HighestAltitude = 6000;

    /// <summary>The NPSH that a pump has, m.</summary>
    /// <param name="state">The solution.</param>
    /// <param name="duty">A pump that runs in that solution.</param>
    /// <param name="altitude">The pump's height above the sea, m, or null to take the pump's level.</param>
    public static double Available(ExpandedState state, PumpDuty duty, double? altitude)
    {
        Circuit circuit = state.Expanded.Circuit;
        double pumpLevel = circuit.Elevation[NodeAtPump(circuit, duty)];
        double pressure = state.Solution.Head(circuit.From[duty.Link]) - pumpLevel;
        return state.Expanded.Physics.Npsh(
            pressure,
            altitude ?? Math.Clamp(pumpLevel, LowestAltitude, HighestAltitude)
        );
    }

    /// <summary>
    /// The warning "cavitation", or null where the pump has NPSH to spare or gives no <see cref="Pump.Npsh"/>. It is
    /// also null for a borehole pump above the water, which has a warning of its own among the standard findings.
    /// </summary>
    /// <param name="state">The solution.</param>
    /// <param name="duty">A pump that runs in that solution.</param>
    /// <param name="altitude">The pump's height above the sea, m, or null to take the pump's level.</param>
    /// <param name="units">The units of the message.</param>
    public static Finding? Cavitation(ExpandedState state, PumpDuty duty, double? altitude, UnitSystem units)
    {
        if (duty.Pump.Npsh is not double required || AboveWater(state, duty, units) is not null)
        {
            return null;
        }

        double available = Available(state, duty, altitude);
        if (available >= required + SafetyMargin)
        {
            return null;
        }

        string message =
            $"Pump {duty.Pump.Id} has {Measure.Head.Format(available, units)} of NPSH, "
            + $"and needs {Measure.Head.Format(required, units)} "
            + $"with {Measure.Head.Format(SafetyMargin, units)} to spare. "
            + "Lower the pump, or shorten or widen its suction.";
        Circuit circuit = state.Expanded.Circuit;
        if (NodeAtPump(circuit, duty) == circuit.To[duty.Link])
        {
            message += $" The pump has no suction pipe, so it is taken to stand at the level of {duty.Pump.To}.";
        }

        return Finding.Warning("cavitation", duty.Pump.Id, message).WithCause("low suction", required - available);
    }

    /// <summary>
    /// The warning for a pump that hangs above the water of its source, or null. Only a depth shows that a pump is
    /// meant to be under water. Any other pump may lift its water by suction.
    /// </summary>
    internal static Finding? AboveWater(ExpandedState state, PumpDuty duty, UnitSystem units)
    {
        Circuit circuit = state.Expanded.Circuit;
        int source = circuit.From[duty.Link];
        if (!circuit.IsSource(source) || state.Expanded.NamedNodes[circuit.To[duty.Link]] is not Junction outlet)
        {
            return null;
        }

        double height = outlet.Elevation - state.Solution.Head(source);
        if (outlet.Depth is null || height <= Thresholds.VisiblePressure)
        {
            return null;
        }

        string message =
            $"Pump {duty.Pump.Id} stands at {outlet.Id}, {Measure.Length.Format(height, units)} above the water of "
            + $"{duty.Pump.From}. A submersible pump would run dry there, and these flows could not occur. "
            + $"Give {outlet.Id} a greater 'depth', or check the water level. "
            + "If the pump lifts by suction, give it a suction pipe.";
        return Finding.Warning("pump-above-water", duty.Pump.Id, message).WithCause("above water", height);
    }

    /// <summary>
    /// The node at whose level a pump stands: its inlet or, if it draws straight from a source, its outlet junction.
    /// </summary>
    private static int NodeAtPump(Circuit circuit, PumpDuty duty)
    {
        int inlet = circuit.From[duty.Link];
        int outlet = circuit.To[duty.Link];
        return circuit.IsSource(inlet) && !circuit.IsSource(outlet) ? outlet : inlet;
    }
}
