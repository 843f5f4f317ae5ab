namespace NetSim.Hydraulics;

/// <summary>Neighbouring outlets of a line that are alike, each with the same reach of pipe before it.</summary>
public sealed class LineRun
{
    internal LineRun(int start, int end, Reach reach, OutletLaw outlet, double origin)
    {
        Start = start;
        End = end;
        Reach = reach;
        Outlet = outlet;
        Origin = origin;
    }

    /// <summary>The index of the run's first outlet on the line.</summary>
    public int Start { get; }

    /// <summary>The index after the run's last outlet.</summary>
    public int End { get; }

    public int Count => End - Start;

    /// <summary>The pipe before each outlet.</summary>
    public Reach Reach { get; }

    /// <summary>The law of each outlet.</summary>
    public OutletLaw Outlet { get; }

    /// <summary>The distance at which outlet 0 would lie, if this run's spacing held all the way back to it.</summary>
    internal double Origin { get; }

    /// <summary>
    /// The distance from the line's inlet to an outlet of this run, by that outlet's index on the line.
    /// </summary>
    public double Distance(int outlet) => Origin + (outlet * Reach.Length);
}
