namespace NetSim.Looped;

/// <summary>The step that solves the linearised equations. <see cref="StepTaker"/> takes all or part of it.</summary>
internal sealed class NewtonStep(GraphTopology topology)
{
    /// <summary>dH: the change of head at each node, m.</summary>
    public readonly double[] HeadStep = new double[topology.NodeCount];

    /// <summary>The flow in each edge after the whole step, m³/s.</summary>
    public readonly double[] NextFlow = new double[topology.EdgeCount];
}
