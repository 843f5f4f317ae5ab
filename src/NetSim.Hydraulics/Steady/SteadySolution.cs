namespace NetSim.Hydraulics;

/// <summary>
/// Heads and flows over an <see cref="ExpandedNetwork"/>, by the indexes of its nodes, edges and lines. A steady
/// method can fill in a <see cref="HeadsAndFlows"/>, or derive from this class to read from arrays of its own.
/// </summary>
public abstract class SteadySolution
{
    /// <summary>NaN where no source reaches the node.</summary>
    public abstract double Head(int node);

    /// <summary>The flow of the outlet that stands on a node, or zero.</summary>
    public abstract double OutletFlow(int node);

    /// <summary>The flow of a node's pressure-driven demand, or zero if the node has none.</summary>
    public abstract double DrivenDemand(int node);

    /// <summary>The flow of a node's leak, or zero if the node has none.</summary>
    public virtual double Leakage(int node) => 0;

    /// <summary>Positive from the edge's first node to its second.</summary>
    public abstract double Flow(int edge);

    public abstract LinkStatus Status(int edge);

    /// <summary>Reads a line of outlets. It may be called from several threads at once.</summary>
    /// <param name="line">The line's index.</param>
    /// <param name="heads">
    /// Gets the head at each outlet. Its length is the line's <see cref="LineShape.Count"/>.
    /// </param>
    /// <param name="flows">
    /// Gets the flow in the reach before each outlet, and then the flow that leaves the far end. Its length is one more
    /// than that of <c>heads</c>.
    /// </param>
    /// <returns>False, with nothing written, where the line is shut or no source reaches it.</returns>
    public abstract bool ReadLine(int line, Span<double> heads, Span<double> flows);
}
