namespace NetSim.Looped;

/// <summary>The law of each edge, and of each node's outflows, as a value and a slope at the present state.</summary>
internal sealed class LinearisedLaws(GraphTopology topology)
{
    /// <summary>h: the head that each edge loses at its present flow if it is open, m.</summary>
    public readonly double[] Loss = new double[topology.EdgeCount];

    /// <summary>r: the rise of that loss with flow, s/m². It is above zero for every live edge.</summary>
    public readonly double[] LossSlope = new double[topology.EdgeCount];

    /// <summary>q: what each node's outlet, pressure-driven demand and leak draw at its present head, m³/s.</summary>
    public readonly double[] Discharge = new double[topology.NodeCount];

    /// <summary>g: the rise of that discharge with head, m²/s.</summary>
    public readonly double[] DischargeSlope = new double[topology.NodeCount];
}
