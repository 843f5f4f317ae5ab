using NetSim.Hydraulics;

namespace NetSim.Looped;

/// <summary>
/// The data that the steps of <see cref="NewtonSolver"/> share, in parts that change at different rates. The graph is
/// the circuit's nodes, edges and lines, without the outlets along the lines.
/// <para>
/// The loops over nodes and edges copy the circuit's arrays to locals first, because code that is compiled ahead of
/// time cannot inline a getter from another assembly.
/// </para>
/// </summary>
internal sealed class NewtonGraph
{
    /// <summary>What joins what. It never changes.</summary>
    public readonly GraphTopology Topology;

    /// <summary>
    /// The parameters: levels, demands, laws and settings. The caller may change them between solves.
    /// </summary>
    public readonly Circuit Circuit;

    /// <summary>What takes part in a solve. It changes when the caller opens or shuts something.</summary>
    public readonly LiveParts Live;

    /// <summary>The unknowns. Each iteration moves them, and the next solve may start from them.</summary>
    public readonly GraphState State;

    /// <summary>The laws at the present state, worked out again in each iteration.</summary>
    public readonly LinearisedLaws Laws;

    /// <summary>The Newton step: the changes to the heads and flows that those laws call for.</summary>
    public readonly NewtonStep Step;

    public NewtonGraph(Circuit circuit, LinePort[] ports)
    {
        Topology = new GraphTopology(circuit);
        Circuit = circuit;
        Live = new LiveParts(circuit, Topology);
        State = new GraphState(circuit, ports);
        Laws = new LinearisedLaws(Topology);
        Step = new NewtonStep(Topology);
    }

    /// <summary>The head at a node after the whole step, m.</summary>
    public double NextHead(int node) => State.Head[node] + Step.HeadStep[node];
}
