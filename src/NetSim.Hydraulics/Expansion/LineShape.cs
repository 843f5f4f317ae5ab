using System.Collections.Immutable;
using System.Runtime.InteropServices;

namespace NetSim.Hydraulics;

/// <summary>
/// The pipe, the outlets and the ground of a line, measured from its inlet. Equal rows of a block share one shape, so
/// a block of any size takes little memory.
/// </summary>
public sealed class LineShape
{
    private readonly LineRun[] runs;

    internal LineShape(LineRun[] runs, Reach? tail, double slope, Levels? rises)
    {
        this.runs = runs;
        Tail = tail;
        Slope = slope;
        Rises = rises;
        Count = runs[^1].End;
    }

    /// <summary>
    /// The outlets in order from the inlet, grouped into runs of like outlets. There is at least one run.
    /// </summary>
    public ImmutableArray<LineRun> Runs => ImmutableCollectionsMarshal.AsImmutableArray(runs);

    /// <summary>The pipe from the last outlet to the far node, or null for a dead end.</summary>
    public Reach? Tail { get; }

    /// <summary>
    /// The number of points at which water leaves the line: its outlets, plus one if the end is open for flushing.
    /// </summary>
    public int Count { get; }

    /// <summary>
    /// Whether the end of the pipe is open for flushing. The opening is then modelled as a last outlet.
    /// </summary>
    public bool EndIsOpen { get; private init; }

    /// <summary>The number of emitters or sprinklers.</summary>
    public int OutletCount => EndIsOpen ? Count - 1 : Count;

    /// <summary>Whether any of its outlets takes water in under suction.</summary>
    public bool AllowsBackflow => Array.Exists(runs, run => run.Outlet.Type.Backflow);

    /// <summary>The length of the pipe with its tail, m.</summary>
    public double Length => runs[^1].Distance(Count - 1) + (Tail?.Length ?? 0);

    /// <summary>The slope of the ground, as rise over length. It is used only if <see cref="Rises"/> is null.</summary>
    internal double Slope { get; }

    /// <summary>The rise at each outlet, where the ground is not one slope.</summary>
    internal Levels? Rises { get; }

    /// <summary>Points of the ground between outlets, which may lie higher than the outlets on either side.</summary>
    internal Crest[] Crests { get; init; } = [];

    /// <summary>Where the line lies on the plan, or null where that is not known.</summary>
    internal Placing? Placing { get; init; }

    /// <summary>How far the pipe at an outlet lies above the line's inlet, m.</summary>
    /// <param name="run">The run that has the outlet.</param>
    /// <param name="outlet">The outlet's index on the line.</param>
    public double Rise(LineRun run, int outlet)
    {
        // LineKernel does the same arithmetic on vectors, so both put an outlet at exactly the same level.
        return Rises?[outlet] ?? (Slope * run.Distance(outlet));
    }

    internal PlanPoint? PlaceOf(LineRun run, int outlet) => Placing?.At(run.Distance(outlet));

    /// <summary>Whether a run is the end of the pipe, opened for flushing, and so has no real outlet.</summary>
    internal bool IsOpenEnd(LineRun run) => run.Start == OutletCount;

    internal LineRun RunOf(int outlet) => Array.Find(runs, run => outlet < run.End)!;

    /// <summary>
    /// A copy of this shape with its dead end opened for flushing. The opening is one more outlet, at the same place
    /// and level as the last real outlet.
    /// </summary>
    internal LineShape WithOpenEnd(OutletLaw opening, Physics physics)
    {
        LineRun last = runs[^1];
        var noPipe = new Reach(last.Reach.Type, 0, 0, physics.Reach(last.Reach.Law, 0, 0));
        var end = new LineRun(Count, Count + 1, noPipe, opening, last.Distance(Count - 1));
        Levels? rises = Rises is null ? null : new Levels([.. Rises.Span, Rises[^1]]);
        return new LineShape([.. runs, end], null, Slope, rises)
        {
            Crests = Crests,
            Placing = Placing,
            EndIsOpen = true,
        };
    }
}
