using NetSim.Hydraulics;

namespace NetSim.Looped;

/// <summary>Reads what the valves of a circuit regulate.</summary>
internal static class CircuitValves
{
    /// <summary>
    /// What the valve on an edge regulates. It is <see cref="Regulation.None"/> for any edge but a regulating valve.
    /// </summary>
    public static Regulation RegulationOf(this Circuit circuit, int edge) =>
        circuit.PumpOrValve[edge]?.Regulation ?? Regulation.None;

    /// <summary>The head in m, or the flow in m³/s, that a regulating valve holds.</summary>
    public static double SettingOf(this Circuit circuit, int valve) => circuit.PumpOrValve[valve]!.Setting;

    /// <summary>Whether an edge is a pressure-reducing or a pressure-sustaining valve.</summary>
    public static bool IsPressureValve(this Circuit circuit, int edge) =>
        circuit.RegulationOf(edge) is Regulation.DownstreamHead or Regulation.UpstreamHead;
}
