namespace NetSim.Hydraulics;

/// <summary>Heads and flows over a circuit, as any steady solver leaves them.</summary>
internal abstract class SteadySolution
{
    /// <summary>NaN where no source reaches.</summary>
    public abstract double Head(int node);

    /// <summary>The flow of the outlet that stands on a node.</summary>
    public abstract double OutletFlow(int node);

    /// <summary>What a demand that depends on pressure draws.</summary>
    public abstract double DrivenDemand(int node);

    public abstract double Flow(int edge);

    public abstract LinkStatus Status(int edge);

    /// <summary>
    /// The head at each outlet, and the flow in the reach before each and then in the tail. False, with nothing written, where
    /// the line is shut or isolated. It may be called from several threads at once.
    /// </summary>
    public abstract bool ReadLine(int line, Span<double> heads, Span<double> flows);
}
