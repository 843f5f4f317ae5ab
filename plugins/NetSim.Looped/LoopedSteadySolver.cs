using NetSim.Analysis;
using NetSim.Hydraulics;

namespace NetSim.Looped;

/// <summary>The steady solver that every other solver gets, unless the user names another.</summary>
[ExportSteadySolver("looped")]
internal sealed class LoopedSteadySolver : CustomSteadySolver
{
    public override string Description => "Steady heads and flows on any topology, exact to the outlet.";

    /// <summary>How many lines go into one vector: 2, 4 or 8, or 0 for as many as the processor takes.</summary>
    public int Lanes { get; init; }

    /// <summary>
    /// A lateral that is written out junction by junction (a chain) is turned back into one line, but only if the
    /// network has at least this many outlets on junctions. With fewer, finding the chains costs more than it saves.
    /// </summary>
    public int LeastChained { get; init; } = 500;

    protected override SteadyMethod CreateMethod(ExpandedNetwork network, SteadyOptions options) =>
        new LoopedMethod(network, options, Lanes, LeastChained);
}
