namespace NetSim.Looped;

/// <summary>How a solve ended.</summary>
/// <param name="Settled">The residuals are within tolerance, and no link wants to change state.</param>
/// <param name="Iterations">The number of Newton steps taken.</param>
/// <param name="Residuals">The residuals as they stood at the end. The next solve overwrites them.</param>
/// <param name="CyclingEdges">The edges that were still switching, where the solve has not settled.</param>
/// <param name="BlockedValves">
/// The active valves that cannot keep their settings because of the fixed demands beside them, such as a flow valve
/// that is set to less than the demand it feeds. Each comes with its flow, m³/s.
/// </param>
internal sealed record Outcome(
    bool Settled,
    int Iterations,
    Residuals Residuals,
    int[] CyclingEdges,
    (int Valve, double Flow)[] BlockedValves
)
{
    /// <summary>Whether a solve that has not settled had its residuals within the tolerances all the same.</summary>
    public bool MeetsTolerances { get; init; }

    /// <summary>Whether a solve that has not settled had stopped making progress.</summary>
    public bool IsStalled { get; init; }
}
