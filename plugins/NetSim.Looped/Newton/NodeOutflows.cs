using NetSim.Hydraulics;

namespace NetSim.Looped;

/// <summary>
/// One kind of outflow that depends on pressure, at each node that has it: the outlets, the pressure-driven demands
/// or the leaks. Each outflow's flow is stored as well as its node's head, because linearising a law takes both the
/// present pressure and the present estimate of the flow.
/// </summary>
/// <param name="laws">The law at each node, or null where the node has no such outflow.</param>
internal sealed class NodeOutflows(OutletLaw?[] laws)
{
    /// <summary>The present estimate of each flow, m³/s.</summary>
    private readonly double[] flows = new double[laws.Length];

    /// <summary>What each law gives at the present pressure, m³/s, and its slope, m²/s.</summary>
    private readonly double[] flowsByLaw = new double[laws.Length];
    private readonly double[] slopes = new double[laws.Length];

    public double FlowAt(int node) => laws[node] is null ? 0 : flows[node];

    /// <summary>Starts each outflow at its typical flow, and its node at the head that gives that flow.</summary>
    public void Start(NewtonGraph graph)
    {
        double[] elevation = graph.Circuit.Elevation;
        double[] head = graph.State.Head;
        for (int node = 0; node < laws.Length; node++)
        {
            if (laws[node] is { } law)
            {
                head[node] = elevation[node] + law.Type.Riser + law.TypicalPressure;
                flows[node] = law.TypicalFlow;
            }
        }
    }

    /// <summary>Adds the flow and the slope of each law to its node's discharge.</summary>
    public void Linearise(NewtonGraph graph)
    {
        double[] elevation = graph.Circuit.Elevation;
        double[] head = graph.State.Head;
        bool[] isLive = graph.Live.NodeIsLive;
        for (int node = 0; node < laws.Length; node++)
        {
            if (laws[node] is { } law && isLive[node])
            {
                double pressure = head[node] - elevation[node] - law.Type.Riser;
                double flowByLaw = law.Linearise(pressure, flows[node], out double slope);
                flowsByLaw[node] = flowByLaw;
                slopes[node] = slope;
                graph.Laws.Discharge[node] += flowByLaw;
                graph.Laws.DischargeSlope[node] += slope;
            }
        }
    }

    /// <summary>
    /// Moves each flow a fraction of the way to q + g·dH, where q and g are the flow and the slope of its linearised
    /// law, and dH is its node's step in head.
    /// </summary>
    public void Move(NewtonGraph graph, double stepFraction)
    {
        double[] headStep = graph.Step.HeadStep;
        bool[] isLive = graph.Live.NodeIsLive;
        for (int node = 0; node < laws.Length; node++)
        {
            if (laws[node] is not null && isLive[node])
            {
                double nextFlow = flowsByLaw[node] + (slopes[node] * headStep[node]);
                flows[node] += stepFraction * (nextFlow - flows[node]);
            }
        }
    }
}
