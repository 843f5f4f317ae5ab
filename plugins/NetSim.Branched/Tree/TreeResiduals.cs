namespace NetSim.Branched;

/// <summary>How far the heads and flows of a tree are from meeting its laws.</summary>
internal sealed class TreeResiduals
{
    /// <summary>The most by which an edge, or a whole line of outlets, misses its law of loss, m.</summary>
    public double Head { get; private set; }

    /// <summary>The most by which a node misses continuity, or the outlets of a line miss their laws, m³/s.</summary>
    public double Flow { get; private set; }

    /// <summary>What arrives at all the outlets and demands, less what their laws take, m³/s.</summary>
    public double MassBalance { get; set; }

    public void RecordHeadError(double error) => Head = Math.Max(Head, Math.Abs(error));

    public void RecordFlowError(double error) => Flow = Math.Max(Flow, Math.Abs(error));
}
