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
    /// The live nodes that links have cut off during the solve, so that they need a <see cref="HeadTie"/>. Their heads
    /// and flows mean nothing.
    /// </summary>
    public readonly bool[] NodeIsCutOff;

    /// <summary>
    /// Each line as the graph sees it. The heads and flows along the lines are in <see cref="LineSet"/>.
    /// </summary>
    public readonly LinePort[] Ports;

    /// <summary>The outlets that stand on nodes.</summary>
    public readonly NodeOutflows Outlets;

    /// <summary>The demands that depend on pressure. Null where no demand does.</summary>
    public readonly NodeOutflows? DrivenDemands;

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
    }
}
