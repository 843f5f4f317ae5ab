using NetSim.Hydraulics;

namespace NetSim.Looped;

/// <summary>The present estimate of the solution: the graph's heads, flows and link states.</summary>
internal sealed class GraphState
{
    /// <summary>H: the head at each node, m.</summary>
    public readonly double[] Head;

    /// <summary>Q: the flow in each edge, positive from its start to its end, m³/s.</summary>
    public readonly double[] Flow;

    /// <summary>Whether each edge is open, closed, or active, which is to say regulating.</summary>
    public readonly LinkStatus[] Status;

    /// <summary>
    /// True for each node that took part in the solve until links that closed or became active cut it off, so that its
    /// group needs a <see cref="HeadTie"/>. The heads and flows at such nodes mean nothing.
    /// </summary>
    public readonly bool[] NodeIsCutOff;

    /// <summary>
    /// Each line, reduced to a linear relation between its two ends. The heads and flows along the lines are in <see
    /// cref="LineSet"/>.
    /// </summary>
    public readonly LinePort[] Ports;

    /// <summary>The outlets that stand on nodes.</summary>
    public readonly NodeOutflows Outlets;

    /// <summary>The demands that depend on pressure. Null where no demand does.</summary>
    public readonly NodeOutflows? DrivenDemands;

    /// <summary>The leaks. Null where nothing leaks.</summary>
    public readonly NodeOutflows? Leaks;

    public GraphState(Circuit circuit, LinePort[] ports)
    {
        Head = new double[circuit.NodeCount];
        Flow = new double[circuit.EdgeCount];
        Status = new LinkStatus[circuit.EdgeCount];
        NodeIsCutOff = new bool[circuit.NodeCount];
        Ports = ports;
        Outlets = new NodeOutflows(circuit.Outlet);
        if (circuit.DrivenDemand is { } demandLaws)
        {
            DrivenDemands = new NodeOutflows(demandLaws);
        }

        if (circuit.Leak is { } leakLaws)
        {
            Leaks = new NodeOutflows(leakLaws);
        }
    }
}
