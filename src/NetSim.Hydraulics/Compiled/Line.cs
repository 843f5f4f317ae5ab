namespace NetSim.Hydraulics;

/// <summary>A lateral, or one row of a block.</summary>
/// <param name="From">The node at its inlet.</param>
/// <param name="To">The node at its far end, or −1 for a dead end.</param>
/// <param name="Shape">Its pipe and outlets, which equal rows share.</param>
/// <param name="Elevation">The level from which the shape's rises are measured.</param>
/// <param name="FarShare">The share of its water that is expected to enter at the far end, to start a solve from.</param>
internal readonly record struct Line(int From, int To, LineShape Shape, double Elevation, double FarShare);

/// <summary>Outlets that are alike, each with a like reach of pipe before it.</summary>
/// <param name="Start">The index of the first.</param>
/// <param name="End">The index after the last.</param>
/// <param name="Reach">The pipe before each.</param>
/// <param name="Outlet">The law of each.</param>
/// <param name="Origin">Outlet i lies at Origin + i × the reach's length.</param>
internal sealed record LineRun(int Start, int End, Reach Reach, OutletLaw Outlet, double Origin)
{
    public double Distance(int outlet) => Origin + (outlet * Reach.Length);
}

internal sealed class LineShape(LineRun[] runs, Reach? tail, double slope, Levels? rises)
{
    public System.Collections.Immutable.ImmutableArray<LineRun> Runs =>
        System.Runtime.InteropServices.ImmutableCollectionsMarshal.AsImmutableArray(runs);

    /// <summary>The pipe past the last outlet, where the far end is joined to a node.</summary>
    public Reach? Tail => tail;

    public double Slope => slope;

    /// <summary>The rise at each outlet, where the ground is not one slope.</summary>
    public Levels? Rises => rises;

    /// <summary>The points of its profile, which may lie higher than the outlets on either side.</summary>
    public Crest[] Crests { get; init; } = [];

    public Placing? Placing { get; init; }

    /// <summary>The last "outlet" is the end of the pipe, opened for flushing.</summary>
    public bool EndIsOpen { get; init; }

    public int Count { get; } = runs[^1].End;

    public int OutletCount => Count - (EndIsOpen ? 1 : 0);

    public double Length => runs[^1].Distance(Count - 1) + (tail?.Length ?? 0);

    public PlanPoint? PlaceOf(LineRun run, int outlet) => Placing?.At(run.Distance(outlet));

    /// <summary>The vector kernel does the same arithmetic, so both see an outlet at the same level.</summary>
    public double Rise(LineRun run, int outlet) => rises?[outlet] ?? (slope * run.Distance(outlet));
}
